// Contracts: their conditions, their proofs and their weakest preconditions.

import { execFileSync } from "node:child_process";
import { test } from "./hosts.js";
import { expect, written } from "./stepper.js";

test("a broken contract shows its run under the program, with no other pane", async ({ stepper, page }) => {
  await stepper.type("requires n >= 0\nensures r = n * 2\nr := 0;\nwhile n > 0 do r := r + 2; n := n - 1 od");
  await expect(page.locator(".problems")).toContainText("Invalid: from {n ↦ 1}");
  await stepper.press("Load this run");
  await expect(stepper.pane("program").locator(".inputs input")).toHaveValue("1");
  await stepper.type("ensures r = 1\nr := 2; R := r");
  await expect(stepper.pane("program").locator(".problems p")).toHaveText([/^Invalid/, /^Load this run/, /“R”/]);
});

test("the postcondition moves up one statement at a time, and a link keeps the place", async ({ stepper, page }) => {
  await stepper.example("add-five");
  const wp = stepper.pane("wp");
  await stepper.press("Move the postcondition up");
  await expect(wp.locator(".footer")).toContainText("The computation starts at the end");
  await page.keyboard.press("Enter");
  await expect(stepper.now("wp")).toContainText(["{x ≥ 3}", "{x + 5 ≥ 8}", "x := x + 5"]);
  await wp.getByLabel("Postcondition", { exact: true }).fill("x = y");
  await expect(wp).toContainText("{x + 5 = y}");
  await wp.getByLabel("Postcondition", { exact: true }).fill("x >");
  await expect(wp).toContainText("The postcondition cannot be read");
  await wp.getByLabel("Postcondition", { exact: true }).fill("x < 0");
  await expect(wp).toContainText("{x ≤ −6}");
  const link = await written(stepper, "Share a link", "Link");
  await stepper.example("gauss");
  await page.goto(link);
  await expect(wp).toContainText("{x + 5 < 0}");
});

test("wp and wlp differ on a loop that never ends, and their iterates are drawn", async ({ stepper }) => {
  await stepper.example("endless");
  await expect(stepper.pane("wp").locator("tr").first()).toHaveText("{false}");
  await stepper.pane("wp").getByLabel("wlp").check();
  await expect(stepper.pane("wp").locator("tr").first()).toHaveText("{x ≥ 2}");
  await stepper.example("countdown");
  await stepper.press("Next iterate", 3);
  await expect(stepper.now("table")).toContainText("x = 1 ∨ x = 0");
  await expect(stepper.pane("iterates").locator(".square.shaded")).toHaveCount(3);
});

test("a law that fails comes with its state", async ({ stepper }) => {
  await stepper.example("coin");
  await expect(stepper.pane("laws").locator(".bad")).toHaveCount(1);
  await expect(stepper.pane("laws").locator(".footer")).toContainText("From {x ↦ 0}, every run ends in P or in Q");
});

test("the verdict follows the text, and says whether the program or the proof is at fault", async ({ stepper, page }) => {
  await stepper.example("gauss");
  await expect(page.locator(".verdict")).toContainText("Valid");
  await expect(stepper.pane("conditions").locator("tr")).toContainText(["holds on entry", "is kept by the body", "the variant decreases", "implies the postcondition"]);
  await stepper.type("{n >= 0} i := 0; while i < n invariant i >= 0 do i := i + 1 od {i = n}");
  await stepper.pane("conditions").getByLabel("Total correctness").uncheck();
  await expect(stepper.pane("conditions").locator(".footer")).toContainText("the invariant of the loop on line 1 is too weak");
  await expect(page.locator('.cm-line[data-holds="false"]')).toHaveCount(1);
  await stepper.type("{n >= 0} i := 0; while i < n invariant i != 1 do i := i + 2 od {i >= n}");
  await expect(stepper.pane("conditions").locator(".footer")).toContainText(/It leads to \{.*i ↦ 1.*\}, where i ≠ 1 is false/);
  await stepper.type("{n >= 0} i := 0; while i < n invariant i <= n and i < 1 do i := i + 1 od {i = n}");
  await expect(stepper.pane("conditions").locator(".footer")).toContainText(/head in \{i ↦ 1.*\}, where the invariant on line 1 is false/);
  await stepper.press("Next turn", 2);
  await expect(page.locator(".cm-line .fails").first()).toBeVisible();
});

test("a counterexample loads with its choices, and its run breaks the postcondition", async ({ stepper, page }) => {
  await stepper.example("real-bug");
  await stepper.type("{x > 40} y := x + any(0, 9) {y != 49 or x != 42}");
  await expect(page.locator(".verdict")).toContainText("Invalid");
  await stepper.press("Load this run");
  await expect(page.getByLabel("Input x")).toHaveValue("42");
  await stepper.press("End");
  await expect(stepper.value("y")).toContainText("49");
  await expect(stepper.pane("state")).toContainText("is false here");
});

test("a proof has three forms, which follow the cursor", async ({ stepper, page }) => {
  await stepper.example("swap");
  const proof = stepper.pane("proof");
  await expect(proof.locator(".footer")).toContainText("The checker accepts all");
  await expect(stepper.now("proof")).toContainText("z := x");
  await stepper.press("Step");
  for (const form of ["list", "annotated", "tree"]) {
    await proof.getByLabel("Form").selectOption(form);
    await expect(stepper.now("proof")).toContainText("x := y");
  }
  await proof.locator("button.rule").first().click();
  await expect(page.locator(".general-form")).toBeVisible();
});

test("a hard formula ends in unknown, and the editor takes keys meanwhile", async ({ stepper, page }) => {
  await stepper.type("{x > 0 and y > 0 and z > 0} skip {x * x * x + y * y * y != z * z * z}");
  await page.keyboard.type(" // Fermat");
  await expect(stepper.editor).toContainText("// Fermat");
  await expect(page.locator(".verdict")).toContainText("Unknown", { timeout: 30_000 });
});

test("the conditions export as SMT-LIB", async ({ stepper, page }) => {
  await stepper.example("euclid");
  await stepper.pane("conditions").locator(".export").first().click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: /Save.*SMT-LIB/ }).click();
  const script = await (await (await download).createReadStream()).toArray();
  expect(new Set(execFileSync("z3", ["-in"], { input: Buffer.concat(script) }).toString().trim().split("\n"))).toEqual(new Set(["unsat"]));
});

test("an element proves in French, and the engines verify", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}<petit-pas lang="fr" panes="conditions,wp" total post="x = 1">{x >= 0} while x > 0 invariant x >= 0 variant x do x := x - 1 od {x = 0}</petit-pas>`);
  await expect(page.locator(".view-conditions")).toContainText("le variant décroît");
  await expect(page.locator(".view-wp tr").last()).toHaveText("{x = 1}");
  const answers = await page.evaluate(async () => {
    const { wp, verify } = await import(document.querySelector("script[src]").src);
    return [(await wp("x := x + 5", { post: "x >= 8" })).formula, (await verify("{true} y := 1 / x {true}")).counterexample.input];
  });
  expect(answers).toEqual(["x ≥ 3", { x: "0" }]);
});
