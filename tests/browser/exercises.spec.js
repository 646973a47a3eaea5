// Sheets of exercises, and the course.

import { readFileSync, readdirSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { test } from "./hosts.js";
import { answer, exercise, saved } from "./sheets.js";
import { expect } from "./stepper.js";
import { petitpas } from "./terminal.js";

const SHEET = "tests/exercises/sheet.toml";

/** For each kind: a wrong answer, words of its feedback, and what makes it right. */
const ATTEMPTS = {
  step: [{ rule: "assign", result: "x = 4" }, "x is not 4", { result: "x = 5" }],
  gc: [{ cells: "a2, a3" }, "can be reached", { cells: "a3" }],
  "big-step": [{ "1.rule": "while-false", "1.state": "x = 1" }, "Node 1: the side condition", { "1.rule": "while-true", "1.1.rule": "assign", "1.1.state": "x = 0", "1.2.rule": "while-false", "1.2.state": "x = 0" }],
  typing: [{ "type.x": "int", "1.rule": "t-assign", "1.1.rule": "t-null", "1.1.type": "list(int)" }, "t-assign needs", { "type.x": "list(int)" }],
  hoare: [{ "1.rule": "conseq", "1.pre": "x > 0", "1.post": "x = 0" }, "does not imply", { "1.rule": "while", "1.1.rule": "assign" }],
  rules: [{ "1.rule": "odd", "1.1.rule": "nil", "value.N": "1" }, "its side condition", { "1.rule": "cons" }],
  iterate: [{ "bounds.x": "[0, 2]" }, "Unsound", { "bounds.x": "[0, 4]" }],
  effect: [{ effect: "({0}, nat)" }, "Sound but less precise", { effect: "({0}, {0, 1})" }],
  wp: [{ formula: "x >= 2" }, "Too weak", { formula: "x > 2" }],
  invariant: [{ "invariant.1": "s >= 0" }, "invariant", { "invariant.1": "n >= 0 and s + 2 * n = 2 * old(n)" }],
  variant: [{ "variant.1": "i" }, "variant", { "variant.1": "n - i" }],
  input: [{ "input.x": "6", "input.y": "0" }, "does not do what is asked", { "input.x": "7" }],
  cover: [{ tests: "x = 1" }, "line 1", { tests: "x = 1\nx = 0" }],
  program: [{ program: "s := n + n" }, "breaks the contract", { program: "s := n + n + n" }],
  relation: [{ program: "dup *" }, "your program gives", { program: "2 *" }],
};

test("each kind is solved wrongly, then rightly, and the saved file gets the same score", async ({ stepper, page }) => {
  test.slow();
  await page.locator("input[type=file]").setInputFiles(SHEET);
  await page.getByLabel("Your name").fill("=Élève");
  for (const [name, [wrong, words, right]] of Object.entries(ATTEMPTS)) {
    const card = exercise(page, name);
    await answer(card, wrong);
    await expect(card.locator(".feedback"), name).toContainText("Not right yet");
    await expect(card.locator(".feedback"), name).toContainText(words);
    await answer(card, right);
    await expect(card.locator(".feedback"), name).toContainText("Right.");
  }
  // Typed but never checked: saving counts it.
  await exercise(page, "iterate-widening").getByRole("textbox").fill("[0, +inf]");
  const file = await saved(page, "Save my answers");
  await expect(page.locator(".score")).toHaveText("Score: 16 of 26");
  expect(petitpas("grade", SHEET, file).students).toMatchObject([{ student: "=Élève", score: 16, total: 26, note: "" }]);
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await page.reload();
  await expect(page.locator(".score")).toHaveText("Score: 16 of 26");
  await page.evaluate(() => localStorage.clear());
  await stepper.press("Playground");
  await page.locator("input[type=file]").setInputFiles(file);
  await expect(page.locator(".score")).toHaveText("Score: 16 of 26");
});

test("a verdict goes when its answer changes, one that is unknown says so, and hints come in stages", async ({ stepper, page }) => {
  await stepper.root.locator("input[type=file]").setInputFiles(SHEET);
  const card = exercise(page, "input");
  await answer(card, { "input.x": "7", "input.y": "0" });
  await expect(card.locator(".feedback")).toContainText("Right.");
  await card.getByRole("textbox").first().fill("99");
  await expect(card.locator(".feedback")).toBeEmpty();
  await page.keyboard.press("Enter");
  await expect(card.locator(".feedback")).toContainText("Undecided");
  for (const count of [1, 2]) {
    await card.getByRole("button", { name: "Hint" }).click();
    await expect(card.locator(".hints p")).toHaveCount(count);
  }
  await expect(card.getByRole("button", { name: "Hint" })).toBeDisabled();
});

test("boxes, yes or no, a trace and free text are answered too", async ({ stepper, page }) => {
  await stepper.root.locator("input[type=file]").setInputFiles("tests/exercises/sheet-2.toml");
  for (const [name, blanks, verdict] of [
    ["choice", { "choice.1": true, "choice.3": true }, "Not right yet"],
    ["choice", { "choice.2": true, "choice.3": false }, "Right."],
    ["different", { answer: "Yes" }, "Not right yet"],
    ["different", { answer: "No", "input.x": "1" }, "Right."],
    ["trace", { "1.rule": "dup", "1.state": "3 3", "2.rule": "add", "2.state": "6", "3.rule": "end" }, "Right."],
    ["free-text", { text: "It must." }, "by hand"],
  ]) {
    await answer(exercise(page, name), blanks);
    await expect(exercise(page, name).locator(".feedback"), name).toContainText(verdict);
    if (process.env.SCREENSHOTS) await page.screenshot({ path: test.info().outputPath(`${name}.png`) });
  }
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
});

test("an embed and a frame tell their page the score, and the numbers follow the student", async ({ page, hosts }) => {
  const text = readFileSync("tests/stored/sheet-1.toml", "utf8");
  const fragment = readFileSync("tests/stored/sheet-link-1.txt", "utf8").trim();
  const listen = `<script>scores = []; addEventListener("score", (event) => scores.push(event.detail)); addEventListener("message", (event) => scores.push(event.data))</script>`;
  const frame = `<iframe title="Sheet" sandbox="allow-scripts" width="900" height="600" src="${hosts.plain}embed.html?student=other#${fragment}"></iframe>`;
  await hosts.visit(`${listen}${hosts.script}<petit-pas language="sheet" student="Student É"><pre>${text}</pre></petit-pas>${frame}`);
  const stored = JSON.parse(readFileSync("tests/stored/answers-1.json", "utf8")).answers.first;
  await answer(exercise(page, "first"), stored);
  await expect.poll(() => page.evaluate("scores.at(-1)")).toMatchObject({ score: 2, total: 3, exercises: { first: "right", 2: null } });
  await answer(exercise(page.frameLocator("iframe"), "first"), stored);
  await expect.poll(() => page.evaluate("scores.at(-1)")).toMatchObject({ type: "petitpas-score", score: 0, student: "other", exercises: { first: "wrong" } });
  await expect(page.frameLocator("iframe").locator(".sheet-notes")).toContainText("does not keep your answers");
});

test("the course is linked from the page, and every figure and sheet of it loads in both languages", async ({ stepper, page }) => {
  test.slow();
  await stepper.press("Teach");
  await stepper.root.getByRole("link", { name: "Course" }).click();
  const home = new URL(".", page.url());
  for (const chapter of readdirSync("static/course/en")) await expect(page.locator(`a[href="en/${chapter}"]`).first()).toBeVisible();
  for (const path of ["en", "fr"].flatMap((language) => readdirSync(`static/course/${language}`).map((chapter) => `${language}/${chapter}`))) {
    await page.goto(new URL(path, home).href);
    await page.waitForFunction(() => customElements.get("petit-pas"));
    const outcomes = await page.evaluate(() => Promise.all(Array.from(document.querySelectorAll("petit-pas"), async (element) => (await element.ready).outcome)));
    expect(outcomes.length, path).toBeGreaterThan(2);
    expect(outcomes, path).not.toContain("refused");
    expect(await page.locator(".exercise").count(), path).toBeGreaterThan(2);
    await expect(page.locator("petit-pas .notice"), path).toHaveCount(0);
  }
});
