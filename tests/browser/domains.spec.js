// The abstract domains, their views, and inferred invariants.

import { test } from "./hosts.js";
import { expect, written } from "./stepper.js";

test("intervals that stand in for too many concrete states do not bear their name", async ({ stepper }) => {
  await stepper.example("signs");
  await expect(stepper.pane("versus").locator("th")).toHaveText(["Line", "signs", "intervals in place of concrete"]);
  await stepper.press("Français");
  await expect(stepper.pane("versus").locator("th").nth(1)).toHaveText("signes");
});

test("each domain's example loses an alarm that the other keeps", async ({ stepper }) => {
  const names = ["collecting", "signs", "constants", "parity", "congruences", "intervals", "reduced-product", "octagons", "polyhedra"];
  for (const name of [...names, "partition", "rate-limiter", "nested-bounds", "mccarthy"]) {
    await stepper.example(name);
    await expect(stepper.pane("versus").locator(".footer"), name).toContainText("removes an alarm on line");
    await expect(stepper.root.locator(".problems .warning"), name).toHaveCount(0);
  }
});

test("two domains follow the cursor and their menus, and a link keeps them", async ({ stepper, page }) => {
  await stepper.example("octagons");
  const versus = stepper.pane("versus");
  await stepper.press("Step", 2);
  await expect(stepper.now("versus")).toContainText("i ≤ n");
  await versus.getByLabel("against").last().selectOption("polyhedra");
  await expect(versus.locator(".footer")).toContainText("Neither domain is found to be more precise");
  await versus.getByLabel("Domain", { exact: true }).selectOption("signs");
  const link = await written(stepper, "Share a link", "Link");
  await stepper.example("sum");
  await page.goto(link);
  await expect(versus.locator(".footer")).toContainText("“polyhedra” removes an alarm on line 6");
});

test("the iterates climb the Hasse diagram, by keyboard", async ({ stepper, page }) => {
  await stepper.example("signs");
  const lattice = stepper.pane("lattice");
  await expect(lattice.locator(".diagram rect")).toHaveCount(8);
  await stepper.press("Next iterate");
  await expect(lattice.locator(".footer")).toContainText(/reached the element >\s0/);
  await page.keyboard.press("Enter");
  await expect(lattice.locator(".footer")).toContainText(/reached the element ≠\s0/);
  await lattice.getByLabel("Operation").selectOption("sub");
  await expect(lattice.locator("table").last().locator("th").first()).toHaveText("−");
});

test("the plot has three regions around its dots, and names what widening drops", async ({ stepper }) => {
  await stepper.example("polyhedra");
  const plot = stepper.pane("plot");
  await expect(plot.locator(".region")).toHaveCount(3);
  await expect(plot.locator(".footer")).toContainText("d ≤ 3t");
  await stepper.press("Next iterate", 2);
  await expect(plot.locator(".footer")).toContainText("Widening the polyhedron dropped");
  await plot.getByLabel("Axes").fill("t, nobody");
  await expect(plot).toContainText("There is no variable nobody");
});

test("the analyser walks the graph and its equations", async ({ stepper }) => {
  await stepper.example("control-flow");
  await expect(stepper.pane("system").locator("tbody tr")).toHaveCount(6);
  await stepper.press("The analyser’s next point", 2);
  await expect(stepper.now("system")).toContainText("x = 0");
  await stepper.press("The analyser’s next point", 4);
  await expect(stepper.pane("graph").locator(".footer")).toContainText("the analyser widens");
  await expect(stepper.now("system")).toContainText("x ∈ [0, +∞]");
});

test("going backwards gives the inputs that can fail", async ({ stepper }) => {
  await stepper.example("backward");
  const backward = stepper.pane("backward");
  await expect(backward.locator(".footer")).toContainText(/only if it starts with (low = high − 3|high = low \+ 3)/);
  await backward.getByLabel("To line").fill("3");
  await expect(backward.locator(".footer")).toContainText("reach line 3 only if it starts with low ≤ high");
  await backward.getByLabel("To line").fill("99");
  await expect(backward).toContainText("No statement starts on line 99");
});

test("the sum of the top n is safe under its assumption, and not under a weaker one", async ({ stepper }) => {
  await stepper.example("safe-sum");
  const effects = stepper.pane("effects");
  await expect(effects.locator(".footer")).toContainText("the size is tied to a value");
  await expect(effects.locator(".footer")).toContainText("No stack that meets the assumption can fail");
  await effects.getByLabel("Assume").fill("depth >= top and depth >= 1");
  await expect(effects).toContainText("Ω?");
});

test("a suggested invariant is inserted, proved, and can be undone", async ({ stepper, page }) => {
  await stepper.example("infer-squares");
  await stepper.press("Suggest an invariant");
  await expect(stepper.pane("conditions").locator(".footer")).toContainText("s = i × i");
  await stepper.press("Insert into the program");
  await expect(stepper.editor).toContainText("variant n - i");
  await expect(page.locator(".verdict")).toContainText("Valid");
  await stepper.editor.press("ControlOrMeta+z");
  await expect(stepper.editor).not.toContainText("variant");
});

test("asking for an invariant of a wrong program gives a run", async ({ stepper }) => {
  await stepper.example("infer-phases");
  await stepper.type("i := 0; while i < n do i := i + 1; if i = 7777 then bad := 1 fi od; assert i < 7777");
  await stepper.press("Suggest an invariant");
  await expect(stepper.pane("conditions").locator(".footer")).toContainText("Invalid");
});

test("an element compares domains in French, and a locked one offers no insertion", async ({ page, hosts }) => {
  const loop = "assume n >= 0; i := 0; while i &lt; n do i := i + 1 od; assert i = n";
  await hosts.visit(`${hosts.script}<petit-pas lang="fr" panes="versus,conditions" domain="octagons" partition against="signs" infer readonly>${loop}</petit-pas>`);
  await expect(page.locator(".view-versus")).toContainText("« octogones, avec partition » supprime une alarme");
  await expect(page.locator(".view-conditions")).toContainText("i ≤ n");
  await expect(page.getByRole("button", { name: "Insérer dans le programme" })).toHaveCount(0);
  const answers = await page.evaluate(async (source) => {
    const { analyze, verify } = await import(document.querySelector("script[src]").src);
    return [(await analyze(source, { domain: "polyhedra", reach: 1 })).alarms, (await verify(source, { infer: true })).inferred];
  }, loop.replace("&lt;", "<"));
  expect(answers).toEqual([[], [{ line: 1, invariant: "i <= n", variant: null }]]);
});
