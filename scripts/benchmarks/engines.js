// The engines of dist/ in Chromium, for the benchmarks.

import { chromium } from "@playwright/test";
import { args, executablePath } from "../chromium.js";

const ORIGIN = "http://localhost/";

export async function openEngines() {
  const browser = await chromium.launch({ executablePath, args });
  const page = await browser.newPage();
  await page.route(`${ORIGIN}**`, async (route) => {
    const file = route.request().url().slice(ORIGIN.length);
    await route.fulfill(file ? { path: new URL(`../../dist/${file}`, import.meta.url).pathname } : { contentType: "text/html", body: "" });
  });
  await page.goto(ORIGIN);
  await page.evaluate(`import("./engines.js").then((engines) => (globalThis.engines = engines).verify(""))`);
  return {
    /** @type {(verb: string, source: string, options: object) => Promise<{ answer: { verdict?: string, coarse?: boolean }, time: number }>} */
    time: (verb, source, options) => {
      const call = `engines.${verb}(${JSON.stringify(source)}, ${JSON.stringify(options)})`;
      return page.evaluate(`(async (start) => ({ answer: await ${call}, time: performance.now() - start }))(performance.now())`);
    },
    close: () => browser.close(),
  };
}
