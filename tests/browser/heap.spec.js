// The heap: its picture, its collectors and its types.

import { test } from "./hosts.js";
import { expect } from "./stepper.js";

const cells = (stepper) => stepper.pane("heap").locator("figure tbody tr");

test("a collection is marked iterate by iterate, then swept, and no cell moves", async ({ stepper, page }) => {
  await stepper.example("cycle");
  const heap = stepper.pane("heap");
  const placeOf = async (number) => (await heap.locator(`.diagram msub:has(mi:text-is("a")):has(mn:text-is("${number}"))`).boundingBox()).y;
  await stepper.seek(12);
  await expect(heap.locator(".footer")).toContainText("The heap has 5 cells, of which 2 are garbage");
  await expect(heap.locator("rect.is-faint")).toHaveCount(4);
  const place = await placeOf(5);
  await stepper.press("Step");
  await stepper.press("Next iterate", 3);
  await expect(stepper.now("table")).toContainText("{a3, a4, null}");
  await expect(cells(stepper)).toHaveText([/a2\)$/, /a1\)$/, /B1$/, /B2$/, /null\)$/]);
  await stepper.press("Step");
  await expect(heap.locator("rect.is-gone")).toHaveCount(4);
  await expect(heap.locator(".footer")).toContainText("The collector frees 2 cells and keeps 3");
  expect(await placeOf(5)).toBe(place);
  await stepper.press("Back", 2);
  await page.getByLabel("Hide garbage").check();
  await expect(cells(stepper)).toHaveCount(3);
  await page.getByLabel("Only cells reached from").fill("u");
  await expect(cells(stepper)).toHaveText(["u → a5 ↦ (null, null)"]);
});

test("the machine names its rules by number, and WRONG names the value", async ({ stepper, page }) => {
  await stepper.type("new x; if x then skip fi");
  await expect(stepper.pane("state").locator("figure")).toBeAttached();
  await stepper.pane("steps").getByLabel("Semantics").selectOption("machine");
  await stepper.press("End");
  await expect(stepper.pane("steps").locator("button.rule")).toHaveText(["4", "11", "7"]);
  await expect(stepper.pane("steps")).toContainText("the condition “x” is a1");
  await stepper.now("steps").locator("button.rule").click();
  await expect(page.locator(".general-form")).toContainText("WRONG");
  await page.reload();
  await expect(stepper.now("steps")).toContainText("WRONG");
});

test("the two collectors follow one cursor, with their laws and their plot", async ({ stepper }) => {
  await stepper.example("churn");
  await stepper.press("End");
  await expect(stepper.pane("collectors").locator(".footer")).toContainText("7 under min, 1 under max. Reachable in both: 1.");
  await expect(stepper.pane("collectors").locator(".footer .math", { hasText: "✓" })).toHaveCount(6);
  await expect(stepper.pane("cells").locator(".dot")).toHaveCount(2);
});

test("inference steps through its equations, and a clash points at both places", async ({ stepper, page }) => {
  await stepper.example("list-of-lists");
  await stepper.press("End");
  await expect(cells(stepper).last()).toContainText("list(list(int))");
  await expect(stepper.pane("heap")).toContainText("Δ, Γ ⊨ ρ, μ holds");
  await stepper.press("Next equation", 3);
  await expect(page.locator(".pointed")).toHaveText(["a.1 := 1"]);
  await expect(stepper.pane("equations").locator(".footer")).toContainText("{τa ↦ list(int), α2 ↦ int, α1 ↦ int}");
  await stepper.pane("typing").getByRole("button", { name: "t-set-first" }).click();
  await expect(stepper.pane("typing")).toContainText("Γ ⊢ 1 : int");
  await stepper.type("skip; x := true;\ny := x;\nnew y");
  await expect(page.locator(".pointed")).toHaveText(["true", "new y"]);
  await expect(stepper.pane("typing")).toContainText("both bool, by “true” on line 1, and list(…), by “new y” on line 3");
});

test("a list of a million cells is marked, drawn and dropped", async ({ stepper }) => {
  await stepper.example("cycle");
  await stepper.type("l := null; for 1000000 do new c; c.2 := l; l := c od; gc; l := null; c := null; gc");
  await stepper.press("End");
  await expect(stepper.pane("heap")).toContainText("The collector frees 1,000,000 cells and keeps 0", { timeout: 60_000 });
  await stepper.press("Back", 4);
  await expect(stepper.pane("heap")).toContainText("999,997 cells");
  await expect(stepper.pane("table")).toContainText("B1000000 is the fixed point");
});

test("an element shows the heap of every frame, and the engines infer types", async ({ page, hosts }) => {
  const program = "func f(p) do new q; q.2 := p; return q od new x; y := f(x)";
  await hosts.visit(`${hosts.script}<petit-pas panes="heap,steps" semantics="machine" step="6" typing>${program}</petit-pas>`);
  await expect(page.locator("figure tbody tr")).toHaveText(["f.p, x → a1 ↦ (null, null)list('a)", "f.q → a2 ↦ (null, null)list('a)"]);
  const context = await page.evaluate(async () => (await (await import(document.querySelector("script[src]").src)).types("y := x.1")).context);
  expect(context).toEqual({ x: "list('a)", y: "'a" });
});
