import { expect, test } from "./stepper.js";

test.use({ viewport: { width: 1920, height: 1080 } });

/** The size of the smallest text on show. Subscripts are smaller by nature. */
function smallestText(page) {
  return page.evaluate(() => {
    const hasText = (element) => [...element.childNodes].some((node) => node.nodeType === Node.TEXT_NODE && node.data.trim());
    const shown = [...document.querySelectorAll(".petitpas *")].filter((element) => hasText(element) && element.checkVisibility());
    const counted = shown.filter((element) => !element.matches("msub > :last-child, .unseen, .unseen *"));
    return Math.min(...counted.map((element) => parseFloat(getComputedStyle(element).fontSize)));
  });
}

test("presenter mode fills the screen with up to three panes of large, adjustable text", async ({ stepper, page }) => {
  await stepper.press("Present");
  await expect.poll(() => page.evaluate(() => document.fullscreenElement !== null)).toBe(true);
  await expect(page.locator(".pane")).toHaveCount(3);
  await expect(page.getByRole("button", { name: "Add a pane" })).toHaveCount(0);
  for (const view of ["derivation", "calls", "rules", "table", "iterates", "tree"]) {
    await stepper.show(3, view);
    await stepper.settled();
    expect(await smallestText(page), view).toBeGreaterThanOrEqual(24);
  }
  await stepper.show(2, "steps");
  const before = await smallestText(page);
  await stepper.press("Larger text", 3);
  await expect.poll(() => smallestText(page)).toBeCloseTo(before * 1.3, 0);
  for (const current of [stepper.now("steps"), stepper.now("tree"), page.locator(".now-line")]) await expect(current).toBeInViewport({ ratio: 0.9 });
  await stepper.press("Close this pane", 2);
  await expect(page.locator(".pane")).toHaveCount(1);
  await stepper.press("Leave");
  await expect(page.locator(".pane")).toHaveCount(6);
});

test("the current line stays in view in a long program", async ({ stepper, page }) => {
  await stepper.type("x := x + 1;\n".repeat(80) + "last := 1");
  await stepper.press("Present");
  await stepper.seek(80);
  await expect(page.locator(".now-line")).toHaveText("last := 1");
  await expect(page.locator(".now-line")).toBeInViewport({ ratio: 0.9 });
});

test("a clicker steps, even from the editor, and Ask the room hides what comes next", async ({ stepper, page }) => {
  await stepper.press("Present");
  await stepper.show(2, "tree");
  await page.getByLabel("Ask the room").check();
  await expect(stepper.pane("steps").locator("tr").last()).toHaveText("13→??");
  await expect(stepper.now("tree")).toHaveText("⟨i := i + 1, σ6⟩ ⇓ ?");
  await expect(stepper.pane("tree").locator(".is-now .rule")).toHaveCount(0);
  await expect(page.locator(".frame")).not.toContainText(/i ↦ 3|run ends after/);
  await stepper.editor.click();
  await page.keyboard.press("PageDown");
  await expect(stepper.now("steps")).toContainText("{i ↦ 3, s ↦ 3}⟩assign");
  await page.keyboard.press("PageUp");
  await expect(stepper.counter).toHaveText("Step 12");
});

test("Ask the room keeps its switch in sight after presenting", async ({ stepper, page }) => {
  await stepper.press("Present");
  await page.getByLabel("Ask the room").check();
  await stepper.press("Leave");
  await stepper.status.getByLabel("Ask the room").click();
  await expect(stepper.pane("steps").locator("tr").last()).toContainText("i ↦ 3");
});

test("a clicker goes through the iterates once they are started, then through the run", async ({ stepper, page }) => {
  await stepper.example("narrowing");
  await stepper.press("Next iterate");
  await expect(stepper.now("table")).toContainText("X0");
  await page.keyboard.press("PageDown");
  await expect(stepper.now("table")).toContainText("X1");
  await expect(stepper.counter).toContainText("Step 0 of");
  await expect(async () => {
    await page.keyboard.press("PageDown");
    await expect(stepper.counter).not.toContainText("Step 0 of", { timeout: 200 });
  }).toPass({ intervals: [0] });
});

test("bookmarks keep their captions, and the clicker can jump between them", async ({ stepper, page }) => {
  for (const [step, caption] of [["30", "Late"], ["5", "Early"]]) {
    await stepper.seek(step);
    await stepper.press("Bookmark");
    await expect(page.getByLabel("Caption")).toBeFocused();
    await page.keyboard.type(caption);
  }
  await page.reload();
  await page.getByLabel("The clicker jumps between bookmarks").check();
  await page.keyboard.press("PageDown");
  await expect(stepper.counter).toHaveText("Step 30 of 45");
  await expect(page.getByLabel("Caption")).toHaveValue("Late");
  await page.keyboard.press("PageUp");
  await expect(page.getByLabel("Caption")).toHaveValue("Early");
});

test("the theme follows the system until one is chosen, and paper is always light", async ({ stepper, page }) => {
  await page.emulateMedia({ colorScheme: "dark" });
  await expect(stepper.pane("state")).toHaveCSS("background-color", "rgb(34, 36, 40)");
  await page.emulateMedia({ media: "print" });
  await expect(stepper.pane("state")).toHaveCSS("background-color", "rgb(255, 255, 255)");
  await expect(page.getByRole("button", { name: "Step", exact: true })).toBeHidden();
  expect(await page.locator(".body").evaluateAll((bodies) => bodies.some((body) => body.scrollTop > 0))).toBe(false);
  await page.emulateMedia({ media: "screen" });
  await stepper.press("Settings");
  await page.getByLabel("Theme").selectOption("contrast");
  await page.reload();
  await expect(stepper.counter).toHaveCSS("color", "rgb(0, 0, 0)");
});
