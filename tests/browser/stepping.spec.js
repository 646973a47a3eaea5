import { expect, test } from "./stepper.js";

const FACTORIAL = "y := 1;\nwhile not (x = 1) do\n  y := y * x;\n  x := x - 1\nod";

test("it opens on a worked example, with every pane on the same step", async ({ stepper }) => {
  await expect(stepper.counter).toHaveText("Step 12 of 45");
  await expect(stepper.editor.locator(".now").first()).toContainText("i := i +");
  await expect(stepper.now("steps")).toContainText("⟨(i := i + 1; s := s + i); W, {i ↦ 2, s ↦ 3}⟩if-true");
  await expect(stepper.now("tree")).toHaveText("⟨i := i + 1, σ6⟩ ⇓ σ7");
  await expect(stepper.value("i")).toContainText("2 ∈ [0, 9]");
  await expect(stepper.editor.locator(".cm-line").nth(2)).toHaveAttribute("data-invariant", "i ∈ [1, 10]");
  await expect(stepper.pane("iterates")).toContainText("this turn began with i = 2");
});

test("a typed program steps forwards and backwards", async ({ stepper, page }) => {
  await stepper.type(FACTORIAL);
  await page.getByLabel("Input x").fill("3");
  await expect(stepper.counter).toHaveText("Step 0 of 12");
  await stepper.show(5, "derivation");
  await stepper.show(6, "rules");
  await stepper.press("Step", 4);
  await expect(stepper.pane("steps")).toContainText("y takes the value of y * x, which is 3, since y was 1 and x = 3.");
  await expect(stepper.value("y").locator(".changed")).toHaveText("3");
  await expect(stepper.pane("derivation").locator(".body .rule")).toHaveText(["assign", "seq-done", "seq-step"]);
  await expect(stepper.pane("rules").locator(".is-now .rule").first()).toHaveText("assign");
  await stepper.press("Back");
  await expect(stepper.pane("steps")).toContainText("The condition not (x = 1) holds, since x = 3, so the run enters the body.");
  await expect(stepper.value("y")).toContainText("y1");
  await stepper.press("End");
  await expect(stepper.now("steps")).toContainText("{x ↦ 1, y ↦ 6}");
  await expect(stepper.pane("tree")).toContainText("The tree is complete");
  await stepper.press("Start");
  await expect(stepper.counter).toHaveText("Step 0 of 12");
});

test("keys, the slider and Play move the cursor, but not from inside the editor", async ({ stepper, page }) => {
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(stepper.counter).toHaveText("Step 14 of 45");
  await stepper.editor.click();
  await page.keyboard.press("ArrowLeft");
  await stepper.settled();
  await expect(stepper.counter).toHaveText("Step 14 of 45");
  await stepper.seek(42);
  await expect(stepper.counter).toHaveText("Step 42 of 45");
  await stepper.press("Play");
  await expect(stepper.counter).toHaveText("Step 45 of 45");
  await expect(page.getByRole("button", { name: "Play" })).toBeVisible();
});

test("jumps: next turn, a line, a change, and hidden bookkeeping", async ({ stepper, page }) => {
  await stepper.press("Next turn");
  await expect(stepper.counter).toHaveText("Step 14 of 45");
  await page.locator(".cm-lineNumbers .cm-gutterElement", { hasText: "4" }).click();
  await expect(stepper.counter).toHaveText("Step 17 of 45");
  await stepper.press("Previous change of s");
  await expect(stepper.counter).toHaveText("Step 14 of 45");
  await page.getByLabel("Hide bookkeeping steps").check();
  await stepper.press("Step");
  await expect(stepper.counter).toHaveText("Step 16 of 45");
  await expect(stepper.pane("steps").locator(".rule", { hasText: "while" })).toHaveCount(0);
  await stepper.press("To line 1");
  await expect(stepper.status).toContainText("The run does not reach line 1 after this step.");
});

test("after a jump the earlier rows follow, and the row under the cursor holds still", async ({ stepper, page }) => {
  // The fake clock cannot cancel a real timer, so it has to be there from the start.
  await page.clock.install({ time: 0 });
  await page.reload();
  await stepper.example("long-loop");
  await page.clock.pauseAt(600_000);
  const rows = stepper.pane("steps").locator("tbody tr");
  const steps = async () => (await rows.locator("td:first-child").allTextContents()).map(Number);
  for (const step of [1001, 30_002, 503]) {
    await stepper.seek(step);
    await expect(stepper.now("steps").locator("td").first()).toHaveText(String(step));
    await expect(stepper.now("steps")).toBeInViewport();
  }
  const [few, place] = [await steps(), await stepper.now("steps").boundingBox()];
  expect(few.length).toBeLessThan(20);
  expect((await rows.first().boundingBox()).y).toBeLessThanOrEqual((await stepper.pane("steps").locator(".body").boundingBox()).y);
  await page.clock.runFor(1000);
  await expect.poll(steps).toEqual(Array.from({ length: 26 }, (_, index) => 479 + index));
  expect(Math.abs((await stepper.now("steps").boundingBox()).y - place.y)).toBeLessThan(2);
});

test("the slider keeps its size as the step grows, and State shows the variable that changed", async ({ stepper, page }) => {
  await stepper.type("l := null; i := 0; while i < 20000 do new c; c.2 := l; l := c; i := i + 1 od");
  await expect(stepper.counter).toHaveText("Step 0 of 120,005");
  const before = await page.getByRole("slider").boundingBox();
  await stepper.seek(100_004);
  await expect(stepper.counter).toHaveText("Step 100,004 of 120,005");
  expect(await page.getByRole("slider").boundingBox()).toEqual(before);
  await stepper.seek(62);
  await expect(stepper.value("i").locator(".changed")).toBeInViewport({ ratio: 0.9 });
});

test("calls: frames, over and out, and a fault's stack trace", async ({ stepper }) => {
  await stepper.example("recursion");
  await stepper.press("Step", 6);
  await expect(stepper.pane("calls").locator("tbody tr")).toHaveText([/fib\(3\){k ↦ 3}line 3line 5/, /fib\(4\){k ↦ 4}line 5line 8/, /main program/]);
  await stepper.press("Out");
  await expect(stepper.pane("steps")).toContainText("fib(3) returns 2");
  await stepper.press("Over");
  await expect(stepper.now("steps")).toContainText("return 2 + 1");

  await stepper.example("division");
  await stepper.press("End");
  await expect(stepper.status).toContainText("This run faults on line 2: division by zero.");
  await expect(stepper.pane("calls")).toContainText(/Stack trace.*share\(60, 0\).*line 6/);
});

test("the user makes each choice, and can go back on it", async ({ stepper, page }) => {
  await stepper.type("if true -> x := 1 [] 2 > 1 -> x := any fi");
  await stepper.press("2 > 1");
  await page.getByLabel("Chosen value").fill("-7");
  await page.keyboard.press("Enter");
  await expect(stepper.now("steps")).toContainText("{x ↦ −7}");
  await stepper.press("Start");
  await stepper.press("true");
  await stepper.press("End");
  await expect(stepper.now("steps")).toContainText("{x ↦ 1}");

  await stepper.example("dice");
  await stepper.press("End");
  await stepper.press("At random from here on");
  await expect(stepper.counter).toHaveText("Step 2 of 12");
});

test("the tree opens on demand, names open on hover, and a rule shows its general form", async ({ stepper, page }) => {
  await stepper.example("long-loop");
  await expect(stepper.pane("tree")).toContainText("5000 earlier turns");
  await expect(stepper.now("tree")).toBeInViewport({ ratio: 1 });
  await stepper.press("4999 more turns");
  await expect(stepper.pane("tree")).toContainText("4998 more turns");
  await stepper.now("tree").locator(".named").first().hover();
  await expect(page.getByRole("tooltip")).toContainText("{i ↦ 5000, n ↦ 10000, s ↦ 12502500}");
  await stepper.now("steps").getByRole("button", { name: "if-true" }).click();
  await expect(page.getByRole("complementary", { name: "General form" })).toContainText("⟨if b then S1 else S2 fi, σ⟩ → ⟨S1, σ⟩");
});

test("on a phone the step's sentence stands by the buttons, and Step fades at the end", async ({ stepper, page }) => {
  await page.setViewportSize({ width: 390, height: 780 });
  const [sentence, step] = [stepper.status.locator(".run"), page.getByRole("button", { name: "Step", exact: true })];
  const colour = () => step.evaluate((button) => getComputedStyle(button).backgroundColor);
  await step.click();
  await expect(sentence).toContainText("i takes the value of i + 1, which is 3, since i was 2.");
  expect((await sentence.boundingBox()).width).toBeGreaterThan(200);
  const lively = await colour();
  await stepper.press("End");
  await expect.poll(colour).not.toBe(lively);
});
