// A sheet as a student and its author handle it.

import { readFileSync } from "node:fs";
import { deflateSync } from "node:zlib";
import { expect, test } from "./stepper.js";

export const exercise = (root, name) => root.locator(`.exercise[data-name="${name}"]`);
export const linkTo = (sheet) => `#s1.${deflateSync(sheet).toString("base64url")}`;
export const file = (name, content) => ({ name, mimeType: "application/octet-stream", buffer: Buffer.from(content) });

export async function answer(card, blanks) {
  for (const [id, text] of Object.entries(blanks)) {
    const blank = card.locator(`[data-blank="${id}"] > *`);
    if (/^(answer|outcome)$/.test(id)) await blank.getByRole("button", { name: text }).click();
    else if (id.startsWith("choice.")) await blank.locator("input").setChecked(text);
    else await (/rule$/.test(id) ? blank.selectOption(text) : blank.fill(text));
  }
  await card.locator("button.primary").click();
}

/** The path of the file that this button saves. */
export async function saved(page, name, root = page) {
  const [download] = await Promise.all([page.waitForEvent("download"), root.getByRole("button", { name }).click()]);
  const path = test.info().outputPath(`${Date.now()}-${download.suggestedFilename()}`);
  await download.saveAs(path);
  return path;
}

export const savedText = async (...asked) => readFileSync(await saved(...asked), "utf8");

export async function give(page, name, files, root = page) {
  const [chooser] = await Promise.all([page.waitForEvent("filechooser"), root.getByRole("button", { name }).click()]);
  await chooser.setFiles(files);
}

export const expectScore = (root, score) => expect(root.locator(".score")).toHaveText(`Score: ${score}`);

/** With `SCREENSHOTS` set, it keeps a picture at each size. */
export async function expectFitting(page, label) {
  for (const [width, height] of [[390, 800], [1366, 768]]) {
    await page.setViewportSize({ width, height });
    if (process.env.SCREENSHOTS) await page.screenshot({ path: test.info().outputPath(`${label}-${width}.png`) });
    const overflows = () => [...document.querySelectorAll("html, .frame, .exercises, .sheet-form, dialog, dialog .content")].filter((box) => box.scrollWidth > box.clientWidth + 1).map((box) => box.className || box.tagName);
    await expect.poll(() => page.evaluate(overflows), `${label} at ${width}`).toEqual([]);
  }
}
