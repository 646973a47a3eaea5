import { expect, test } from "./stepper.js";

test("Kleene and widening stand side by side, and step on their own", async ({ stepper }) => {
  await stepper.example("narrowing");
  await expect(stepper.pane("iterates")).toContainText(/Kleene: 101 iterates.*Widening: 3 iterates/);
  await expect(stepper.pane("table").locator(".changed")).toHaveText(["+∞", "100"]);
  await stepper.press("Next iterate", 2);
  await expect(stepper.now("table")).toHaveText("X1[0, 1]∇ widen[0, +∞]");
  await expect(stepper.pane("iterates")).toContainText("The upper bound of x grew from 0 to 1, so widening sends it to +∞.");
  await expect(stepper.pane("iterates").locator("rect")).toHaveCount(4);
  await expect(stepper.counter).toHaveText(/^Step 0 /);
});

test("each example's note is true: its option brings or removes the alarm", async ({ stepper, page }) => {
  const alarms = page.locator(".problems .warning");
  await stepper.press("Settings");
  for (const example of ["gcd", "narrowing"]) {
    await stepper.example(example);
    await expect(alarms).toHaveCount(0);
  }
  await page.getByLabel("Narrowing", { exact: true }).uncheck();
  await expect(alarms).toHaveText("Line 5: the analysis cannot prove this assertion.");

  for (const [example, option, value] of [["threshold", "Thresholds", "20"], ["dice", "Unroll", "3"]]) {
    await stepper.example(example);
    await expect(alarms).toHaveCount(1);
    await page.getByLabel(option).fill(value);
    await expect(alarms).toHaveCount(0);
  }
});

test("without convergence nothing is claimed", async ({ stepper, page }) => {
  await stepper.press("Settings");
  await page.getByLabel("Widening", { exact: true }).uncheck();
  await expect(page.locator(".problems")).toContainText("has not converged after 1000 iterates, so no invariant is claimed");
  await expect(stepper.value("i")).toContainText("unknown");
  await expect(page.locator("[data-invariant]")).toHaveCount(0);
});

test("the loop can be chosen, and dead code is struck out", async ({ stepper }) => {
  await stepper.type("a := 0; while a < 3 do a := a + 1 od;\nb := 9; while b > 5 do b := b - 1 od;\nif a > b then c := 1 fi");
  await stepper.pane("table").getByLabel("Loop").selectOption("Line 2");
  await expect(stepper.pane("table").locator(".changed")).toHaveText(["−∞", "5"]);
  await expect(stepper.editor.locator(".dead-code").first()).toContainText("c :=");
});
