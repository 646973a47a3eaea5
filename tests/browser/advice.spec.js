// Each verdict, alarm and option says what to do next, in the panes that are open.

import { expect, test } from "./stepper.js";

test("a loop with no invariant is named beside the program, and the suggestion proves it", async ({ stepper, page }) => {
  await stepper.type("requires n >= 0\nensures s = 2 * n\ni := 0; s := 0;\nwhile i < n do i := i + 1; s := s + 2 od");
  await expect(page.locator(".advice")).toContainText("the loop on line 4 has no invariant");
  await expect(stepper.editor.locator(".cm-lintRange-warning")).toHaveText("while");
  await stepper.press("Suggest an invariant");
  await page.locator(".advice .fix", { hasText: "Insert" }).click();
  await expect(page.locator(".verdict")).toHaveText(/^Valid/);
  await page.keyboard.press("ControlOrMeta+z");
  await expect(page.locator(".advice")).toContainText("has no invariant");
});

test("a counterexample names the call and the false conjunct, and loads at the step of the breach", async ({ stepper, page }) => {
  await stepper.type("func f(a, b) requires a >= 0 and b > 2 do return a od\nx := 1; y := f(x, x + 1); z := 0");
  await expect(page.locator(".advice")).toContainText("For the call f(1, 2), b > 2 is false.");
  await stepper.press("Load this run");
  await expect(stepper.counter).toHaveText(/^Step 2 of/);
  await expect(stepper.pane("state")).toContainText("f(1, 2)");
});

test("inputs that break the precondition are said to, and the analysis can start from it", async ({ stepper, page }) => {
  await stepper.type("requires n > 4\nensures m > 0\nm := n");
  await expect(page.getByLabel("Input n")).not.toHaveValue("");
  await page.getByLabel("Input n").fill("2");
  await expect(page.locator(".problems")).toContainText("n > 4 is false");
  await stepper.press("Use inputs that meet it");
  await expect(page.locator(".problems p")).toHaveCount(0);
  await expect(stepper.value("n")).toContainText("[−∞, +∞]");
  await stepper.press("Settings");
  await page.getByLabel("Start from the precondition").check();
  await expect(stepper.value("n")).toContainText("[5, +∞]");
});

test("an alarm is confirmed by a run, removed by another analysis, or left in doubt", async ({ stepper, page }) => {
  const problems = page.locator(".problems");
  await stepper.type("y := 10 / (x - 7)");
  await expect(problems).toContainText("The alarm is a true one");
  await stepper.press("Load this run");
  await expect(page.getByLabel("Input x")).toHaveValue("7");
  await expect(page.locator(".ending.reached.fault")).toBeVisible();
  await stepper.type("y := x; z := 10 / (y - x + 1)");
  await expect(problems).toContainText("The alarm is a false one: with the domain");
  await stepper.press("Use this analysis");
  await expect(problems.locator("p")).toHaveCount(0);
  await stepper.type("i := 0; while i * i < 1000000 do i := i + 1 od; z := 1 / (i - 999)");
  await expect(problems).toContainText("may be a false one");
});

test("a setting that changes nothing says why", async ({ stepper, page }) => {
  await stepper.type("i := 0; while i < 5 do i := i + 1 od");
  await stepper.press("Settings");
  await page.getByLabel("Widening", { exact: true }).uncheck();
  await expect(page.locator(".no-effect").first()).toContainText("Widening (the invariants are the same as with the default)");
  await expect(stepper.pane("iterates")).toContainText("Widening is off");
  await stepper.type("x := 1");
  await expect(page.locator(".no-effect").first()).toContainText("(this program has no loop)");
});

test("the table of a denotation's iterates has rows where they differ", async ({ stepper }) => {
  await stepper.type("i := 0; while i < 100 do i := i + 1 od");
  await stepper.pane("table").getByLabel("Iterates of").selectOption("denotation");
  await expect(stepper.pane("table").locator("tbody td:first-child")).toContainText(["98", "99", "100"]);
});

test("the rule lab says that a rule matched but for its side condition", async ({ stepper, page }) => {
  await page.getByLabel("Language", { exact: true }).selectOption("pl");
  await stepper.type("% rule: big\nsize(N, big) :- N > 9.\n?- size(3, S).");
  await expect(stepper.pane("answers")).toContainText("The conclusion of big matches, but its side condition 3 > 9 fails.");
});
