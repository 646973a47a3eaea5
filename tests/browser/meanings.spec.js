// Denotations, equivalence, symbolic execution and machine integers.

import { test } from "./hosts.js";
import { expect, written } from "./stepper.js";

test("the iterates fill in one at a time, as a table, a graph and cases", async ({ stepper }) => {
  await stepper.example("loop-meaning");
  await expect(stepper.now("denotation").first()).toContainText("= ⊥");
  await expect(stepper.pane("table").locator(".bad")).toHaveCount(2);
  await stepper.press("Next iterate", 4);
  await expect(stepper.pane("table").locator(".changed")).toHaveText(["(0, 3)"]);
  await expect(stepper.pane("iterates").locator(".ring")).toHaveCount(1);
  await expect(stepper.pane("cases").locator("tbody tr")).toHaveText(["sx = 0", /y \+ 1.*x = 1$/, /y \+ 3.*x = 2$/, "⊥elsewhere"]);
});

test("three semantics agree at every step, and on a deep recursion", async ({ stepper }) => {
  await stepper.example("three-semantics");
  await stepper.press("Step", 3);
  await expect(stepper.now("agreement")).toContainText("{n ↦ 4, r ↦ 2} = {n ↦ 4, r ↦ 6}");
  await stepper.type("func f(k) do if k = 0 then return 0 fi; return 1 + f(k - 1) od y := f(90000)");
  await expect(stepper.pane("agreement").locator("tr").nth(2)).toContainText("{y ↦ 90000}");
  await expect(stepper.pane("agreement").locator(".footer")).toContainText("give the same final state");
});

test("a difference loads into both programs, and the second is kept in drafts and links", async ({ stepper, page }) => {
  await stepper.example("hoisting");
  const [equivalence, second] = [stepper.pane("equivalence"), page.getByRole("textbox", { name: "Second program" })];
  await stepper.press("Load this input into both");
  await expect(equivalence.locator(".changed")).toHaveCount(2);
  await second.fill("for n do");
  await expect(equivalence).toContainText("The second program has an error");
  await expect(stepper.pane("second").locator(".error")).toContainText("Line 1, column 9: Expected a statement");
  await second.fill("for n do t := a * a; r := t + r od");
  await expect(equivalence).toContainText("Unknown");
  await second.fill("skip; for n do t := a * a; r := r + t od");
  await expect(equivalence).toContainText("Equivalent on every input");
  const link = await written(stepper, "Share a link", "Link");
  await page.reload();
  await expect(second).toContainText("skip; for n");
  await stepper.example("sum");
  await page.goto(link);
  await expect(second).toContainText("skip; for n");
});

test("the tree grows, follows the run, and loads a witness by mouse or keyboard", async ({ stepper, page }) => {
  await stepper.example("paths");
  const paths = stepper.pane("paths");
  await stepper.press("End");
  await expect(paths.locator(".footer")).toContainText("is taken when x0 = 6");
  await expect(paths.locator("rect.is-gone")).toHaveCount(2);
  await paths.locator(".diagram > span", { hasText: "division by zero" }).locator("button").click();
  await stepper.press("End");
  await expect(stepper.status).toContainText("This run faults on line 5: division by zero");
  await stepper.press("Next node", 3);
  await expect(paths.locator("rect")).toHaveCount(3);
  await stepper.press("Next node", 6);
  await paths.getByRole("button", { name: "Load this run" }).press("Enter");
  await expect(page.getByLabel("Input x")).toHaveValue("7");
  await expect(page.locator(".problems")).toContainText("Line 5: division by zero, from");
});

test("coverage is painted for listed tests and generated ones, which export", async ({ stepper, page }) => {
  await stepper.example("coverage");
  await expect(page.locator(".cm-line .missed")).toHaveText(["year % 400 = 0"]);
  await stepper.pane("coverage").getByLabel("Tests").fill("yaer=1");
  await expect(stepper.pane("coverage")).toContainText("which the main program does not have");
  await stepper.pane("coverage").getByLabel("Tests").fill("");
  await expect(stepper.pane("coverage")).toContainText("4/4 statements, 4/4 branches and 6/6 outcomes");
  await expect(page.locator(".cm-line :is(.missed, .partly)")).toHaveCount(0);
  await stepper.pane("coverage").getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await page.getByRole("button", { name: /Save.*CSV/ }).click();
  const table = Buffer.concat(await (await (await download).createReadStream()).toArray()).toString();
  expect(table).toMatch(/^year,\(choices\),\(outcome\)\r\n(-?\d+,\[\],done\r\n){4}$/);
});

test("a function's domain, and three tools on one program", async ({ stepper }) => {
  await stepper.example("root-domain");
  await expect(stepper.now("function")).toHaveText("35 ≤ x ≤ 9");
  await stepper.pane("function").getByLabel("Function or expression").fill("sqrt(x");
  await expect(stepper.pane("function")).toContainText("The expression cannot be read");
  await stepper.example("three-tools");
  await expect(stepper.pane("findings").locator("tbody tr")).toHaveText([/line 3not seenalarmimpossible/, /line 6not seenalarm\{x ↦ /]);
});

test("the midpoint overflows on its input, wraps on request, and is proved once repaired", async ({ stepper, page }) => {
  await stepper.example("midpoint");
  await stepper.pane("findings").getByRole("button", { name: "Load" }).click();
  await stepper.press("End");
  await expect(stepper.status).toContainText("does not fit in 32 bits");
  await page.getByLabel("On overflow").selectOption("wrap");
  await stepper.press("Step");
  await expect(stepper.value("mid")).toContainText("−1073741824");
  await stepper.example("midpoint-repaired");
  await expect(page.locator(".verdict")).toContainText("Valid");
});

test("an element explores endless paths within its budget, and the engines answer", async ({ page, hosts }) => {
  const program = "while x != 1 do if x % 2 = 0 then x := x / 2 else x := 3 * x + 1 fi od";
  await hosts.visit(`${hosts.script}<petit-pas panes="paths,equivalence" max-paths="6" input="x=1" second="x := 2">${program}</petit-pas>`);
  await expect(page.locator(".view-paths .footer")).toContainText("The tree is not complete");
  await expect(page.locator(".view-equivalence")).toContainText("Different");
  const answers = await page.evaluate(async () => {
    const { denote, equiv, paths } = await import(document.querySelector("script[src]").src);
    const [iterate, same, tree] = [await denote("while x do x := 0 od", { iterate: 1, input: { x: 1 } }), await equiv("x := x", ""), await paths("x := -x", { intBits: 8 })];
    return [iterate.defined, same.verdict, tree.findings];
  });
  expect(answers).toEqual([false, "equivalent", [{ kind: "overflow", line: 1, input: { x: "-128" }, choices: [] }]]);
});
