// Copying and saving a pane.

import AxeBuilder from "@axe-core/playwright";
import { execFileSync } from "node:child_process";
import { readFileSync, writeFileSync } from "node:fs";
import { Stepper, expect, test } from "./stepper.js";

async function open(stepper, view) {
  await stepper.pane(view).getByRole("button", { name: "Export", exact: true }).click();
  return stepper.root.getByRole("dialog");
}

async function saved(stepper, format) {
  // Chromium drops a page's eleventh download within a second.
  await stepper.page.waitForTimeout(150);
  const download = stepper.page.waitForEvent("download");
  await stepper.press(`Save as ${format}`);
  const file = await download;
  return { name: file.suggestedFilename(), text: readFileSync(await file.path(), "utf8") };
}

test("every view saves as LaTeX and Typst that compile, and as well-formed SVG", async ({ stepper, page }, info) => {
  await stepper.type("a_b := 0; été := 1; // </text> \\input{x} #panic()\nwhile a_b < 3 do a_b := a_b + été od");
  await stepper.settled();
  await stepper.press("Start");
  await stepper.press("Step", 5);
  const [latex, typst] = [[], []];
  for (const view of ["program", "steps", "derivation", "tree", "state", "calls", "iterates", "table", "rules"]) {
    if ((await stepper.pane(view).count()) === 0) await stepper.show(2, view);
    await stepper.settled();
    await open(stepper, view);
    latex.push((await saved(stepper, "LaTeX")).text);
    typst.push((await saved(stepper, "Typst")).text);
    const svg = await saved(stepper, "SVG");
    expect(svg.name).toBe(`${view}.svg`);
    const parsed = await page.evaluate((text) => {
      const image = new DOMParser().parseFromString(text, "image/svg+xml");
      return { errors: image.querySelectorAll("parsererror").length, hasText: image.querySelector("text") !== null };
    }, svg.text);
    expect(parsed).toEqual({ errors: 0, hasText: true });
    await page.keyboard.press("Escape");
  }
  // All the bodies go under one preamble, as a teacher would paste them.
  const parts = latex.map((text) => text.split(/^\\(?:begin|end)\{document\}$/m));
  const [preamble, bodies] = [parts[0][0], parts.map((part) => part[1]).join("\n")];
  writeFileSync(info.outputPath("latex.tex"), `${preamble}\\begin{document}${bodies}\\end{document}`);
  writeFileSync(info.outputPath("typst.typ"), typst.join("\n"));
  execFileSync("pdflatex", ["-interaction=nonstopmode", "-halt-on-error", "latex.tex"], { cwd: info.outputDir });
  execFileSync("node", ["scripts/typst.js", info.outputPath("typst.typ")]);
  for (const pdf of ["latex.pdf", "typst.pdf"]) {
    const text = execFileSync("pdftotext", [info.outputPath(pdf), "-"], { encoding: "utf8" });
    for (const part of ["a_b", "été", "Kleene", "Possible values", "#panic()"]) expect(text).toContain(part);
  }
});

test("the keyboard alone copies a view, and leaves the cursor where it was", async ({ stepper, page, context }) => {
  await context.grantPermissions(["clipboard-read", "clipboard-write"]);
  const counter = await stepper.counter.textContent();
  const control = stepper.pane("tree").getByRole("button", { name: "Export" });
  await control.focus();
  await page.keyboard.press("Enter");
  await expect(page.getByRole("button", { name: "Copy as LaTeX" })).toBeFocused();
  await page.keyboard.press("ArrowRight");
  await page.keyboard.press("Enter");
  await expect(page.getByRole("dialog")).toContainText("Copied as LaTeX.");
  expect(await page.evaluate(() => navigator.clipboard.readText())).toContain("\\begin{prooftree}");
  expect((await new AxeBuilder({ page }).include("dialog").analyze()).violations).toEqual([]);
  await page.keyboard.press("Escape");
  await expect(control).toBeFocused();
  await expect(stepper.counter).toHaveText(counter);
});

test("an embedded stepper exports from its shadow tree", async ({ page }) => {
  await page.goto("embed.html?panes=program,steps");
  const element = page.locator("petit-pas");
  const stepper = new Stepper(page, element);
  await stepper.type("été := 1; été := 2");
  await expect(stepper.counter).toContainText("of 2");
  const dialog = await open(stepper, "steps");
  expect((await saved(stepper, "Typst")).text).toContain("été := 2");
  await page.mouse.click(5, 5);
  await expect(dialog).toHaveCount(0);
});

for (const [situation, takeAway] of [
  ["denied", () => (navigator.clipboard.writeText = () => Promise.reject(new Error("denied")))],
  ["absent", () => void delete Navigator.prototype.clipboard],
]) {
  test(`where the clipboard is ${situation}, the text is shown, selected`, async ({ stepper, page }) => {
    await page.evaluate(`void (${takeAway})()`);
    const dialog = await open(stepper, "iterates");
    await stepper.press("Copy as Text");
    const area = dialog.getByRole("textbox");
    await expect(area).toBeFocused();
    const selection = await area.evaluate((field) => field.value.slice(field.selectionStart, field.selectionEnd));
    expect(selection).toContain("█");
    expect(selection).toBe((await saved(stepper, "Text")).text);
  });
}
