// Screen readers, keyboards, phones, and the reader's language.

import AxeBuilder from "@axe-core/playwright";
import { test } from "./hosts.js";
import { Stepper, expect } from "./stepper.js";

async function seriousFindings(page) {
  const { violations } = await new AxeBuilder({ page }).analyze();
  const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
  return serious.flatMap(({ id, nodes }) => nodes.map(({ html, failureSummary }) => `${id}: ${html.slice(0, 90)} ${failureSummary.split("\n")[1]}`));
}

for (const theme of ["light", "dark", "contrast"]) {
  test(`axe finds nothing serious in any view, in the ${theme} theme`, async ({ stepper, page }) => {
    await stepper.press("Settings");
    await page.getByLabel("Theme").selectOption(theme);
    await stepper.press("Bookmark");
    expect(await seriousFindings(page)).toEqual([]);
    await stepper.example("division");
    await stepper.show(2, "derivation");
    await stepper.show(3, "rules");
    await stepper.press("End");
    await stepper.settled();
    expect(await seriousFindings(page)).toEqual([]);
    await stepper.example("list-of-lists");
    for (const view of ["collectors", "cells"]) await stepper.add(view);
    await stepper.press("Step", 5);
    await stepper.settled();
    expect(await seriousFindings(page)).toEqual([]);
    await stepper.example("sum-of-top");
    for (const [position, view] of [[4, "domains"], [5, "galois"], [6, "effects"]]) await stepper.show(position, view);
    await stepper.press("Step", 2);
    await stepper.settled();
    expect(await seriousFindings(page)).toEqual([]);
  });
}

test("axe finds nothing serious in a dialog, at a choice, on an error or in an embed", async ({ stepper, page, hosts }) => {
  await stepper.type("x := 1");
  for (const open of [() => stepper.press("Embed in a page"), () => stepper.gallery(), () => page.locator(".pane .title").first().click(), () => stepper.press("Help")]) {
    await open();
    expect(await seriousFindings(page)).toEqual([]);
    await stepper.press("Close");
  }
  await stepper.example("guarded");
  await stepper.press("Present");
  await stepper.settled();
  expect(await seriousFindings(page)).toEqual([]);
  await stepper.type("x := ");
  await expect(page.locator(".problems .error")).toBeVisible();
  expect(await seriousFindings(page)).toEqual([]);
  await hosts.visit(`${hosts.script}<petit-pas>x := 1</petit-pas>`);
  await expect(page.locator(".counter")).toHaveText("Step 0 of 1");
  expect(await seriousFindings(page)).toEqual([]);
});

test("the keyboard alone types a program, steps, opens a name and shares; each step is announced", async ({ stepper, page }) => {
  const tabTo = async (target) => {
    for (let count = 0; count < 90 && !(await target.evaluate((element) => element === document.activeElement)); count++) await page.keyboard.press("Tab");
    await expect(target).toBeFocused();
  };
  await tabTo(stepper.editor);
  await page.keyboard.press("ControlOrMeta+a");
  await page.keyboard.type("x := 2; while x do x := x - 1 od");
  await expect(stepper.counter).toHaveText("Step 0 of 10");
  await page.keyboard.press("Tab");
  await page.keyboard.press("ArrowRight");
  await expect(stepper.status.getByRole("status")).toHaveText("At 1: x takes the value 2.", { useInnerText: true });
  await tabTo(stepper.now("steps").locator(".named"));
  await expect(page.getByRole("tooltip")).toHaveText("W = while x do x := x - 1 od");
  const share = page.getByRole("button", { name: "Share" });
  await tabTo(share);
  for (const key of ["Enter", "Tab", "Enter"]) await page.keyboard.press(key);
  await expect(page.getByRole("dialog")).toBeVisible();
  await page.keyboard.press("Escape");
  await expect(share).toBeFocused();
});

test.describe("on a French phone", () => {
  test.use({ viewport: { width: 390, height: 844 }, locale: "fr-CA", hasTouch: true });

  test("the page follows the browser's language, and fits its width", async ({ stepper, page }) => {
    await stepper.press("Réglages");
    await page.getByRole("button", { name: "Pas", exact: true }).tap();
    await expect(stepper.counter).toHaveText("Pas 13 sur 45");
    await stepper.pane("table").scrollIntoViewIfNeeded();
    await expect(stepper.counter).toBeInViewport({ ratio: 1 });
    expect(await page.locator(".petitpas").evaluate((root) => root.scrollWidth)).toBeLessThanOrEqual(390);
  });

  test("an embed grows to hold its panes", async ({ page, hosts }) => {
    await hosts.visit(`${hosts.script}<petit-pas panes="program,state,steps">x := 1</petit-pas>`);
    await new Stepper(page).press("Step");
    expect(await page.locator(".petitpas").evaluate((root) => [root.scrollWidth - root.clientWidth, root.scrollHeight - root.clientHeight])).toEqual([0, 0]);
  });
});
