// Steps the element of an installed package, in Chromium: node tests/package/element.js PROJECT

import { chromium, expect } from "@playwright/test";
import { args, executablePath } from "../../scripts/chromium.js";
import { serve } from "../../scripts/server.js";

const site = await serve(process.argv[2]);
const browser = await chromium.launch({ executablePath, args });
try {
  const page = await browser.newPage();
  await page.goto(site.url);
  await page.getByRole("button", { name: "End", exact: true }).click();
  await expect(page.locator("tr.is-now")).toContainText("y ↦ 42", { timeout: 20_000 });
  console.log(`the element: ${await page.locator(".counter").textContent()}`);
} finally {
  await browser.close();
  await site.stop();
}
