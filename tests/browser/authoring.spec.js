// Writing a sheet.

import { inflateSync } from "node:zlib";
import AxeBuilder from "@axe-core/playwright";
import { answer, expectFitting, expectScore, savedText } from "./sheets.js";
import { Stepper, expect, test, written } from "./stepper.js";

const field = (page, key) => page.locator(`.field[data-key="${key}"] :is(input, textarea, select)`);
const unpacked = (link) => inflateSync(Buffer.from(link.split("#s1.")[1], "base64url")).toString();

test("a sheet is written in the form, with Undo, and its solutions stay with its author", async ({ stepper, page, browser }) => {
  const [card, outline] = [page.locator(".exercise"), page.locator(".sheet-outline button")];
  await stepper.press("New sheet");
  await field(page, "title").pressSequentially("Week 2");
  await page.getByLabel("Add an exercise").selectOption("choice");
  await field(page, "options").fill("$x^2$\n<b>two</b>");
  await expect(card.getByRole("checkbox")).toHaveCount(2);
  await expect(card).toContainText("<b>two</b>");
  await page.getByLabel("Add an exercise").selectOption("wp");
  await field(page, "post").fill("y > 7");
  await field(page, "text").fill("Go *backwards* from $y > 7$.");
  await field(page, "title").pressSequentially("Two more");
  await expect(card.locator(".emphasis")).toHaveText("backwards");
  await answer(card, { formula: "x + 0 >= 6" });
  await stepper.press("Make my answer the solution");
  await expect(page.locator(".sheet-form")).toContainText("solution is confirmed");
  await expectFitting(page, "form");
  expect((await new AxeBuilder({ page }).analyze()).violations).toEqual([]);
  for (const name of ["Move up", "Duplicate", "Delete", "Undo"]) {
    await stepper.press(name);
    await stepper.settled();
  }
  await expect(outline).toHaveText(["Whole sheet", "1. Two more", "2. Two more", "3. Tick the right boxes"]);
  await page.reload();
  await page.getByLabel("Show the solutions").check();
  await expect(page.locator(".paper")).toContainText("x + 0 >= 6");
  await expectFitting(page, "solutions");
  const link = await written(stepper, "Share a link", "Link");
  for (const address of [link, page.url()]) expect(unpacked(address)).toMatch(/^(?!.*solution).*y > 7/s);
  await stepper.press("Share a link");
  expect(await savedText(page, "Save the sheet")).toContain("x + 0 >= 6");
  const student = await browser.newPage();
  await student.goto(link);
  await expect(student.locator(".sheet-bar h2")).toHaveText("Week 2");
  await answer(student.locator(".exercise").last(), { "choice.1": true });
  await expectScore(student, "1 of 3");
  await new Stepper(student).press("Edit the sheet");
  await expect(student.locator(".sheet-outline")).toBeVisible();
  await expect(student.getByLabel("Show the solutions")).toHaveCount(0);
});

test("a program becomes an exercise, whose mistakes show at their line of the coloured text", async ({ stepper, page }) => {
  await stepper.example("factorial");
  await stepper.press("Make this an exercise");
  await expect(page.getByRole("listitem").filter({ hasText: "Give an invariant" })).toContainText("The program has no contract.");
  await expectFitting(page, "kinds");
  await stepper.press("Predict the next step");
  await field(page, "step").fill("900");
  await expect(page.locator(".sheet-notes")).toContainText(/The field “Step” of exercise 1 has a mistake.*no such step/);
  await stepper.press("TOML");
  await expect(page.locator(".faulty-line")).toHaveText("step = 900");
  await expect(page.locator(".cm-content .quoted").first()).toBeVisible();
  await page.locator(".faulty-line").click();
  for (const key of ["End", "Backspace", "Backspace", "Backspace"]) await page.keyboard.press(key);
  await expect(page.getByRole("button", { name: "Form" })).toBeDisabled();
  await page.keyboard.press("0");
  await answer(page.locator(".exercise"), { rule: "assign", result: "y = 1" });
  await expectScore(page, "1 of 1");
  await expectFitting(page, "toml");
  await stepper.press("Form");
  await expect(field(page, "step")).toHaveValue("0");
});

test("every sheet is kept, whatever is typed in another one or in another tab", async ({ stepper, page, context }) => {
  await stepper.example("factorial");
  for (const [kind, target, title, count] of [["Predict the next step", null, "First", 1], ["Build a big-step derivation", "New sheet", "Second", 1], ["Give the result of a run", "First", "First", 2]]) {
    await stepper.press("Make this an exercise");
    if (target) await page.getByLabel("Add it to").selectOption(target);
    await stepper.press(kind);
    await stepper.press("Whole sheet");
    await field(page, "title").fill(title);
    await expect(page.locator(".sheet-bar h2")).toHaveText(title);
    await expect(page.locator(".exercise")).toHaveCount(count);
    await stepper.press("Playground");
  }
  const other = new Stepper(await context.newPage());
  await other.page.goto("");
  for (const tab of [stepper, other]) await tab.draft("Second");
  for (const [tab, title] of [[stepper, "Mine"], [other, "Theirs"]]) {
    await field(tab.page, "title").fill(title);
    await expect(tab.page.locator(".sheet-bar h2")).toHaveText(title);
  }
  await stepper.press("Playground");
  const cards = (await stepper.gallery()).locator(".card.draft > b");
  await expect(cards).toHaveText(["Theirs", "Mine", "First"]);
  await page.getByRole("group", { name: "First" }).getByRole("button", { name: "Duplicate" }).click();
  await expect(cards).toHaveCount(4);
  await page.getByRole("group", { name: "Mine" }).getByRole("button", { name: "Delete" }).click();
  await expect(cards).toHaveCount(3);
  await stepper.press("Undo");
  await expect(cards).toHaveText(["Mine", "First (copy)", "Theirs", "First"]);
});
