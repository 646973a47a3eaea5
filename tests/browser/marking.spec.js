// Marking a class on the page.

import { mkdirSync, readFileSync, writeFileSync } from "node:fs";
import AxeBuilder from "@axe-core/playwright";
import { unzipSync, zipSync } from "fflate";
import { expectFitting, file, give, linkTo, saved, savedText } from "./sheets.js";
import { Stepper, expect, test } from "./stepper.js";
import { petitpas } from "./terminal.js";

const SHEET = `version = 2\nid = "a"\ntitle = "Week 1"\nimprecise = 50
[[exercise]]\nname = "wp"\nkind = "wp"\nprogram = "y := 2 * x"\npost = "y > 4"
[[exercise]]\nname = "next"\nkind = "iterate"\nprogram = "x := 0; while x < 9 do x := x + 2 od"
[[exercise]]\nname = "why"\nkind = "free-text"\npoints = 2\n`;
const HOSTILE = "=<img src=x onerror=alert(1)>";
const work = (student, formula, bounds, text) => JSON.stringify({ version: 1, student, sheet: SHEET, answers: { wp: { formula }, next: { "bounds.x": bounds }, why: { text } } });
const CLASS = { "a/my.json": work("A", "x > 2", "[0, 2]", "Because."), "b/my.json": work(HOSTILE, "x > 0", "[0, 7]", HOSTILE), "c/my.json": work("C", "x > 1", "", "") };
const zipped = (files) => file("class.zip", zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]))));

async function marking(page, sheet = SHEET) {
  await page.goto(linkTo(sheet));
  await new Stepper(page).press("Mark answers");
}

test("a platform's zip gives a table, mistakes, marks by hand and files", async ({ page }) => {
  const archive = zipped({ ...CLASS, "d/my.json": "{", "e/essay.pdf": "" });
  const [rows, stepper] = [page.locator("tr.student"), new Stepper(page)];
  await marking(page);
  await give(page, "Add answer files or a zip", archive);
  await expect(rows).toHaveText(["A2✓✓?", `${HOSTILE}0.5✗(✓)0.5?`, "C0✗––", /d\/my.json.*damaged/, /no answer file/]);
  await expect(page.locator(".mistakes")).toContainText(/33% have it right.*2 students.*Too weak/);
  await expectFitting(page, "table");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  await rows.first().getByRole("button").last().click();
  await expect(page.locator("dialog .paper")).toContainText("Because.");
  await page.getByLabel("Mark by hand").fill("3");
  await expect(page.locator("dialog")).toContainText("Points go from 0 to 2.");
  await page.getByLabel("Mark by hand").fill("1,5");
  await page.getByLabel("Comment for the student").fill("Say <more>.");
  await expectFitting(page, "answer");
  await stepper.press("Next student");
  await expect(page.locator("dialog .paper")).toContainText(HOSTILE);
  await expect(page.getByLabel("Mark by hand")).toHaveValue("");
  await stepper.press("Close");
  await page.reload();
  for (let count = 0; count < 2; count++) await give(page, "Add answer files or a zip", archive);
  await stepper.settled();
  await expect(rows).toHaveCount(5);
  await expect(rows.first().locator(".total")).toHaveText("3.5");
  expect(await savedText(page, "Save the CSV")).toContain(`"'${HOSTILE}",0.5,4`);
  expect(JSON.parse(await savedText(page, "Save the JSON")).students[0].exercises[2]).toMatchObject({ points: 1.5, answers: { text: "Because." } });
  const pages = Object.values(unzipSync(readFileSync(await saved(page, "Save the feedback pages")))).map((bytes) => Buffer.from(bytes).toString());
  expect([pages.length, pages[0].includes("Say &lt;more&gt;."), pages[1].includes("<img")]).toEqual([5, true, false]);
  const byHand = await saved(page, "Save the marks by hand");
  const [sheet, folder] = ["sheet.toml", "class"].map((name) => test.info().outputPath(name));
  writeFileSync(sheet, SHEET);
  for (const [path, text] of Object.entries(CLASS)) {
    mkdirSync(`${folder}/${path[0]}`, { recursive: true });
    writeFileSync(`${folder}/${path}`, text);
  }
  expect(petitpas("grade", sheet, folder, "--marks", byHand).students.map(({ score }) => score)).toEqual([3.5, 0.5, 0]);
  await page.evaluate(() => localStorage.clear());
  await marking(page, SHEET.replace("y > 4", "y > 2"));
  await give(page, "Add a folder", folder);
  await give(page, "Open marks by hand", byHand);
  await expect(page.locator(".total")).toHaveText(["2.5", "0.5", "1"]);
  await expect(page.locator(".remark").first()).toContainText("wp (post)");
});

test("dropped files are marked with a progress bar, which can be stopped", async ({ page }) => {
  const [stepper, rows] = [new Stepper(page), page.locator("tr.student")];
  const files = Array.from({ length: 400 }, (_, n) => [`${n}.json`, work(`${n}`, `x > ${n}`, `[0, ${n}]`, "")]);
  const drop = () => page.evaluate((all) => {
    const dataTransfer = new DataTransfer();
    for (const [name, text] of all) dataTransfer.items.add(new File([text], name));
    document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true, cancelable: true }));
  }, files);
  await page.goto("");
  await stepper.settled();
  await drop();
  await expect(page.getByRole("alert")).toContainText("open your sheet first");
  await page.goto(linkTo(SHEET));
  await stepper.settled();
  await drop();
  await page.waitForFunction(() => [...document.querySelectorAll("progress ~ button")].some((stop) => (stop.click(), true)));
  await stepper.settled();
  expect(await rows.count()).toBeLessThan(400);
  await expect(page.getByRole("button", { name: "Save the CSV" })).toHaveCount(0);
  await page.locator("progress ~ button").click();
  await expect(page.locator(".progress")).toHaveText("Files marked: 400 of 400.", { timeout: 60_000 });
});
