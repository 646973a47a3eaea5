// Endless runs, deep runs, bad text, and an engine that fails.

import { Stepper, expect, test, visit } from "./stepper.js";

test("an endless loop runs out of fuel, can go on, and leaves the page responsive", async ({ stepper }) => {
  await stepper.type("while true do x := x + 1 od");
  await expect(stepper.counter).toHaveText("Step 0 of 10,000,000");
  await stepper.press("End");
  await expect(stepper.value("x")).toContainText("3333333");
  await expect(stepper.status).toContainText("out of fuel");
  await stepper.press("Go on");
  // The run ahead is far from over, and yet the cursor moves and the text can be changed.
  await stepper.seek(3);
  await stepper.press("Step");
  await expect(stepper.counter).toHaveText(/^Step 4 of [\d,]+…$/);
  await stepper.press("Stop");
  await expect(stepper.status).toContainText("whether the run ends is unknown");
  await stepper.type("x := 1");
  await expect(stepper.counter).toHaveText("Step 0 of 1");
});

test("a recursion 50,000 deep can be looked at from its deepest point", async ({ stepper }) => {
  await stepper.type("func down(n) do\n  if n = 0 then return 0 else return 1 + down(n - 1) fi\nod\nr := down(50000)");
  await expect(stepper.counter).toHaveText("Step 0 of 150,004");
  await stepper.seek(100001);
  await expect(stepper.pane("state")).toContainText(/down\(0\).*49,991 more frames.*main program/);
  await expect(stepper.pane("tree")).toContainText("enclosing calls");
  await expect(stepper.now("tree")).toBeInViewport();
  await stepper.press("Back");
  await expect(stepper.value("n")).toContainText("n1");
  await stepper.press("End");
  await expect(stepper.value("r")).toContainText("50000");
});

test("a cycle is shown, and its tree does not close", async ({ stepper }) => {
  await stepper.example("diverge");
  await stepper.press("End");
  await expect(stepper.status).toContainText("step 12 has the same configuration as step 4");
  await expect(stepper.now("steps")).toContainText("as at step 4");
  await expect(stepper.pane("tree")).toContainText(/the same goal comes back for ever.*Here .*σ3 = {x ↦ 1}\./);
});

test("an error is shown in place, and the panes keep their last result, dimmed", async ({ stepper, page }) => {
  await stepper.type("if true then x := 1 fi;\nwhile x < 3 do x := x + 1");
  await expect(page.locator(".problems")).toHaveText(/Line 2, column 26: Expected “od” here.*The “while” on line 2 still needs its “od”/);
  await expect(page.locator(".cm-lintRange-info")).toHaveText("while");
  await expect(page.locator(".panes")).toHaveClass(/is-stale/);
  await expect(stepper.now("steps")).toContainText("if-true");
  await page.keyboard.type(" od");
  await expect(stepper.counter).toHaveText("Step 0 of 11");
  await expect(page.locator(".panes")).not.toHaveClass(/is-stale/);
});

test("the editor keeps its focus and its history while the page around it changes", async ({ stepper, page }) => {
  await stepper.type("y := 1");
  for (const more of [" + n", " +", " m"]) {
    await page.keyboard.type(more);
    await stepper.settled();
  }
  await expect(page.getByLabel("Input m")).toBeVisible();
  await expect(stepper.editor).toHaveText("y := 1 + n + m");
  await stepper.press("Settings");
  await stepper.pane("table").getByRole("button", { name: "Close this pane" }).click();
  await stepper.editor.click();
  for (let count = 0; count < 12; count++) await page.keyboard.press("ControlOrMeta+z");
  await expect(stepper.editor).toContainText("while i < 10 do");
});

test("the draft survives a reload, an example, and the editing of that example", async ({ stepper, page }) => {
  await stepper.type("mine := 1; mine := 2");
  await stepper.press("Step");
  await expect(stepper.counter).toHaveText("Step 1 of 2");
  await page.reload();
  await expect(stepper.counter).toHaveText("Step 1 of 2");
  await stepper.example("gcd");
  await stepper.draft("mine := 1");
  await expect(stepper.editor).toHaveText("mine := 1; mine := 2");
  await stepper.example("gcd");
  await stepper.type("other := 3");
  await page.reload();
  await expect(stepper.editor).toHaveText("other := 3");
  await stepper.draft("mine := 1");
  await expect(stepper.editor).toHaveText("mine := 1; mine := 2");
});

test("a crashed worker is replaced, and the text is kept", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      post.call(this, window.isSabotaged ? "not a request" : message);
    };
  });
  const stepper = await visit(page);
  await page.evaluate(() => (window.isSabotaged = true));
  await stepper.type("x := 1; y := 2");
  await expect(stepper.status).toContainText("Your text is safe.");
  await page.evaluate(() => (window.isSabotaged = false));
  await stepper.press("Try again");
  await expect(stepper.counter).toHaveText("Step 0 of 2");
});

test("a worker that cannot start gives a message, and no error in the console", async ({ page }) => {
  await page.addInitScript(() => {
    const post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      if (window.isMended) post.call(this, message);
      else if (message.module) post.call(this, { ...message, module: new Uint8Array(1) });
      // The start fails well before the first question comes.
      else setTimeout(() => post.call(this, message), 500);
    };
  });
  await page.goto("");
  const stepper = new Stepper(page);
  await expect(stepper.status).toContainText("Your text is safe.");
  await page.evaluate(() => (window.isMended = true));
  await stepper.press("Try again");
  await expect(stepper.counter).toContainText("of 25");
});

test("the page speaks French", async ({ stepper, page }) => {
  await stepper.press("Français");
  await expect(stepper.counter).toHaveText("Pas 12 sur 45");
  await expect(stepper.pane("steps")).toContainText("La condition i < 10 est vraie, car i = 2");
  await page.reload();
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
});
