// The recipes of docs/sites.md, in the real tools.

import { execFile } from "node:child_process";
import { cp } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { copyPetitpas, test } from "./own-site.js";
import { expect, Stepper } from "./stepper.js";

const FENCED = "i := 0;\nwhile i < n do\n  i := i + 1\nod";
/** It has the letters and signs that the two hosts take as shortcuts. */
const TYPED = "; snp := 1 / 1; hjkl := snp; fbvog := 2 // why?.";

/** Steps with the mouse and the keys, then types in the editor, one key at a time. */
async function useStepper(page) {
  const element = page.locator("petit-pas");
  const stepper = new Stepper(page, element);
  await expect(stepper.counter).toHaveText("Step 0 of 13");
  await expect(element).toHaveJSProperty("source", FENCED);
  await stepper.press("Step");
  for (const key of ["ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(stepper.counter).toHaveText("Step 2 of 13");
  await page.screenshot({ path: test.info().outputPath("stepping.png") });

  // The caret lands under the pointer, whatever the host's scale.
  await stepper.editor.locator(".cm-line").nth(2).locator(".numeral").click({ position: { x: 1, y: 5 } });
  await page.keyboard.type("2");
  await page.keyboard.press("ControlOrMeta+End");
  await page.keyboard.type(TYPED);
  await expect(element).toHaveJSProperty("source", FENCED.replace("+ 1", "+ 21") + TYPED);
  await expect(stepper.counter).toHaveText("Step 0 of 10");
  return stepper;
}

test("in a reveal.js deck, on a scaled slide that starts hidden", async ({ page, site }) => {
  await cp("tests/sites/reveal", site.folder, { recursive: true });
  await cp("node_modules/reveal.js/dist", join(site.folder, "reveal"), { recursive: true });
  await copyPetitpas(join(site.folder, "petitpas"));
  await page.setViewportSize({ width: 1920, height: 1080 });
  await page.goto(site.url);
  const title = page.locator("section.present").getByRole("heading").first();
  await expect(title).toHaveText("Semantics");
  await expect(page.locator("petit-pas")).toHaveJSProperty("offsetHeight", 0);
  expect(await page.evaluate("Reveal.getScale()")).toBeGreaterThan(1.4);
  for (let slide = 0; slide < 3; slide++) await page.keyboard.press("ArrowRight");

  const stepper = await useStepper(page);
  expect(await page.evaluate("Reveal.getState()")).toMatchObject({ indexh: 3, paused: false, overview: false });
  await expect(page.locator(".r-overlay, .jump-to-slide")).toHaveCount(0);

  await title.click();
  await page.keyboard.press("ArrowRight");
  await expect(title).toHaveText("Questions");
  await page.keyboard.press("ArrowLeft");
  await expect(title).toHaveText("Loops");
  await expect(stepper.counter).toHaveText("Step 0 of 10");
});

test("in a MkDocs site", async ({ page, site }, testInfo) => {
  const project = testInfo.outputPath("project");
  await cp("tests/sites/mkdocs", project, { recursive: true });
  await copyPetitpas(join(project, "docs/petitpas"));
  await promisify(execFile)("mkdocs", ["build", "--strict", "--site-dir", site.folder], { cwd: project });
  await page.goto(site.url);

  const stepper = await useStepper(page);
  await expect(page).toHaveURL(site.url);
  await expect(page.locator(".modal.show")).toHaveCount(0);

  await page.getByRole("heading", { name: "Loops" }).click();
  await page.keyboard.press("ArrowRight");
  await stepper.settled();
  await expect(stepper.counter).toHaveText("Step 0 of 10");
  await page.keyboard.press("n");
  await expect(page).toHaveURL(`${site.url}questions/`);
});
