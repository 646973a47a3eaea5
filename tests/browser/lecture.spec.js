// A lecture of several views.

import { pathToFileURL } from "node:url";
import AxeBuilder from "@axe-core/playwright";
import { expectFitting, saved, savedText } from "./sheets.js";
import { Stepper, expect, test } from "./stepper.js";

const title = (page) => page.locator(".lecture-bar .opens");

test("views are put in order, and the lecture is one link, one file, one page, slides and a handout", async ({ stepper, page, context }) => {
  test.slow();
  for (const [example, name] of [["gauss", "Proof"], ["three-turns", "Tree & <more>"]]) {
    await stepper.example(example);
    await stepper.press("Add to the lecture");
    await page.locator(".views input").last().fill(name);
    await stepper.press("Close");
  }
  await page.reload();
  await stepper.press("See the lecture");
  for (const name of ["Move down", "Delete", "Undo"]) await stepper.press(name);
  await expect(page.getByLabel("Title of view 1")).toHaveValue("Tree & <more>");
  await expectFitting(page, "dialog");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  expect(await savedText(page, "Save as Beamer slides")).toMatch(/Tree \\& .*Big steps.*Proof.*Hoare/s);
  expect(await savedText(page, "Save as a handout")).toContain("Tree &amp; &lt;more&gt;");
  const link = await page.getByRole("dialog").getByLabel("Link").inputValue();
  const [file, whole] = [await saved(page, "Save as a file", page.getByRole("dialog")), await saved(page, "Save as one HTML file")];
  const other = await context.newPage();
  for (const open of [() => other.goto(link), () => other.goto("").then(() => other.locator("input[type=file]").setInputFiles(file)), () => other.goto(pathToFileURL(whole).href)]) {
    await open();
    await expect(title(other)).toHaveText("1/2 Tree & <more>");
    await new Stepper(other).press("Next view");
    await other.reload();
    await expect(title(other)).toHaveText("2/2 Proof");
  }
});

test("the clicker goes through the ready lecture and back, and presenting survives a reload", async ({ page }) => {
  const stepper = new Stepper(page);
  const click = async (key) => {
    await page.keyboard.press(key);
    await stepper.settled();
    return `${(await title(page).textContent())[0]} ${await stepper.counter.textContent()}`;
  };
  await page.goto("#lecture");
  await stepper.press("Present");
  await page.getByLabel("Ask the room").check();
  await stepper.press("Larger text");
  await page.locator(".petitpas").focus();
  for (const stop of ["1 Step 1", "1 Step 3", "2 Step 0", "3 Step 1"]) expect(await click("PageDown")).toBe(stop);
  await expect(page.getByRole("slider")).toHaveCount(0);
  await page.reload();
  await expect(page.locator(".is-presenting")).toHaveAttribute("style", /1\.1/);
  await expect(page.getByLabel("Ask the room")).toBeChecked();
  for (const stop of ["2 Step 0", "1 Step 3", "1 Step 1"]) expect(await click("PageUp")).toBe(stop);
  await page.getByLabel("Ask the room").uncheck();
  for (let view = 1; view <= 5; view++) {
    await stepper.settled();
    if (process.env.SCREENSHOTS) await page.screenshot({ path: test.info().outputPath(`view-${view}.png`) });
    if (view < 5) await stepper.press("Next view");
  }
  await expect(title(page)).toContainText("5/5");
  await expectFitting(page, "presenting");
});

test("a long caption wraps, and a removed bookmark comes back", async ({ stepper, page }) => {
  const [caption, words] = [page.getByLabel("Caption"), "Do we go round again? ".repeat(12)];
  await stepper.press("Present");
  await stepper.press("Bookmark");
  await caption.fill(words);
  await expect.poll(() => caption.evaluate((field) => field.scrollHeight - field.clientHeight)).toBeLessThanOrEqual(1);
  await stepper.press("Bookmark");
  await stepper.press("Restore the bookmark at 12");
  await expect(caption).toHaveValue(words);
});

test("changes to a view outlive a reload, and can then replace it", async ({ page }) => {
  const stepper = new Stepper(page);
  await page.goto("#lecture");
  await stepper.settled();
  await stepper.press("End");
  await stepper.settled();
  await stepper.press("Bookmark");
  await page.getByLabel("Caption").fill("The end.");
  await page.reload();
  await expect(page.getByLabel("Caption")).toHaveValue("The end.");
  await title(page).click();
  await page.getByRole("button", { name: "Replace view 1" }).click();
  expect(await savedText(page, "Save as a handout")).toContain("The end.");
});
