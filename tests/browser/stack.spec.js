// The stack machine, through the same page, links and embeds as IMP.

import { test } from "./hosts.js";
import { Stepper, expect } from "./stepper.js";

test("a typed stack program steps both ways, and every view follows", async ({ stepper, page }) => {
  await stepper.type("dup 3 pick + swpa");
  await page.getByLabel("Language").selectOption("rpl");
  await stepper.press("Read my text as: Stack machine");
  await stepper.add("relation");
  await stepper.press("Write “swap”");
  await expect(stepper.status).toContainText("“dup” needs one element, but the stack has 0");
  await page.getByLabel("Initial stack").fill("5 : (−3) : ε");
  await expect(stepper.counter).toHaveText("Step 0 of 5");
  await stepper.press("Step", 4);
  await stepper.press("Back");
  const rows = stepper.pane("stack").locator("tbody tr");
  await expect(rows).toHaveText(["popped3−3pushed", "55", "55", "copied−3−3", "εε"]);
  await expect(stepper.now("steps")).toContainText("pick");
  await expect(stepper.now("relation")).toContainText("n0 : n1 : p ↦ n0 : (n0 + n1) : n1 : p");
  await expect(stepper.pane("effects").locator(".footer")).toContainText("D = [−1, −1] + [0, 0] = [−1, −1]");
  await page.getByLabel("Show the working").check();
  await expect(stepper.pane("effects").locator("tbody tr").first()).toContainText("[1, 1] + [0, 0] = [1, 1]");
  await stepper.show(3, "symbolic");
  await expect(stepper.now("symbolic")).toContainText("{1}");
  await stepper.show(4, "domains");
  await expect(stepper.pane("domains").locator(".changed")).toHaveCount(2);
  await page.reload();
  await expect(stepper.counter).toHaveText("Step 3 of 5");
  await page.getByLabel("Initial stack").fill("5 x");
  await expect(page.locator(".problems")).toContainText("“x” is not an integer");
});

test("a claim is judged, and a link keeps it", async ({ stepper, page, context }) => {
  await stepper.example("holes");
  const [galois, claim] = [stepper.pane("galois"), page.getByLabel("Your (D, E)")];
  const shaded = await galois.locator(".shaded").count();
  await galois.getByLabel("Domain").selectOption("sets");
  await expect(galois.locator(".shaded")).toHaveCount(shaded - 8);
  const verdicts = {
    "({-1,": "Write D and E as two sets",
    "({-1,1}, {0})": "it is the best",
    "([-1,1], [0,0])": "the best pair of intervals",
    "([-1,2], nat)": "sound, but not the best",
    "({1}, {0})": "the stack 0 : ε goes from size 1 to 0, but −1 is not in D",
  };
  for (const [text, verdict] of Object.entries(verdicts)) {
    await claim.fill(text);
    await expect(galois.locator(".footer")).toContainText(verdict);
  }
  await stepper.press("Share a link");
  const other = await context.newPage();
  await other.goto(await page.locator("dialog textarea").first().inputValue());
  await expect(new Stepper(other).pane("galois").locator(".cross").first()).toBeAttached();
});

test("the frame property is tried, and a loop has its iterates", async ({ stepper, page }) => {
  await stepper.example("bottom");
  await page.getByLabel("Add at the bottom").fill("42");
  await expect(stepper.pane("frame").locator("tbody tr").first()).toContainText("42 : 1 : 4 : 8 : 42 : ε");
  await expect(stepper.pane("frame")).toContainText("The frame property fails here");
  await stepper.example("sum-of-top");
  await stepper.press("Next turn", 2);
  await expect(stepper.pane("iterates")).toContainText("this turn began with D = −1");
  await expect(stepper.pane("table").locator("tbody tr").nth(2)).toContainText("[−2, 0][0, 4]∇ widen[−∞, 0][0, +∞]");
  await stepper.pane("relation").getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await stepper.press("Save as LaTeX");
  expect((await download).suggestedFilename()).toBe("relation.tex");
});

test("the editor goes to a fault far down", async ({ stepper }) => {
  await stepper.example("add-eight");
  await stepper.type(`0\n${"1 +\n".repeat(120)}+ + +`);
  await stepper.seek(10);
  await expect(stepper.editor.locator(".now")).toBeInViewport();
  await stepper.press("End");
  await expect(stepper.editor.locator(".now-line")).toHaveText("+ + +");
  await expect(stepper.editor.locator(".now-line")).toBeInViewport();
});

test("an endless push meets the limit, and the page stays usable", async ({ stepper, page }) => {
  await page.locator("input[type=file]").setInputFiles({ name: "p.rpl", mimeType: "text/plain", buffer: Buffer.from("1 while [ 1 1 ]") });
  await stepper.press("End");
  await expect(stepper.status).toContainText("more than the limit of 1,000,000 cells");
  await stepper.press("Back");
  await expect(stepper.pane("stack")).toContainText("999,994 more");
  const download = page.waitForEvent("download");
  await stepper.press("Save as a file");
  expect((await download).suggestedFilename()).toBe("program.rpl");
});

test("an element and the engines take the stack machine", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}<petit-pas language="rpl" stack="1 4 8" step="end" panes="stack,galois" claim="({1}, {0,1})">3 * swap 2 * 5</petit-pas>`);
  await expect(page.locator(".view-galois")).toContainText("it is the best");
  const answers = await page.evaluate(async () => {
    const { rpl } = await import(document.querySelector("script[src]").src);
    const [{ stack }, run, relation, analysis] = await Promise.all([
      document.querySelector("petit-pas").ready,
      rpl.run("-", { stack: [1, 4n, "8"] }),
      rpl.denote("dup *"),
      rpl.analyze("8 +", { domain: "best" }),
    ]);
    return [stack, run.stack, relation.cases[0].to, analysis.errors];
  });
  expect(answers).toEqual([["5", "8", "3", "8"], ["3", "8"], "n₀² : p", "{0}"]);
});
