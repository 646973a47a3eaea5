// How long the page takes to mark a folder of answer files, and whether it freezes: marking.js SHEET FOLDER

import { chromium } from "@playwright/test";
import { args, executablePath } from "../chromium.js";
import { serve } from "../server.js";

const [sheet = "", folder = ""] = process.argv.slice(2);
const site = await serve(new URL("../../dist/", import.meta.url).pathname);
const browser = await chromium.launch({ executablePath, args });
const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, locale: "en-GB" });

await page.goto(site.url);
await page.locator("input[type=file]").setInputFiles(sheet);
await page.getByRole("button", { name: "Mark answers" }).click();
await page.locator(".petitpas:not(.is-busy)").waitFor();
const tasks = await page.evaluateHandle(() => {
  /** @type {number[]} */
  const durations = [];
  new PerformanceObserver((list) => durations.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  return durations;
});
const start = performance.now();
await page.locator("input[webkitdirectory]").setInputFiles(folder);
await page.locator("[role=status].progress").waitFor({ timeout: 600_000 });
const [seconds, durations] = [(performance.now() - start) / 1000, await tasks.jsonValue()];
console.log(`on the page: ${seconds.toFixed(1)} s, with ${durations.length} tasks over 50 ms, of at most ${Math.max(0, ...durations).toFixed(0)} ms`);
await browser.close();
await site.stop();
