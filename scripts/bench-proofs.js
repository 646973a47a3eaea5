// How long each example with a contract takes to verify, in Chromium. It needs dist/, from scripts/build.

import { readFile, readdir } from "node:fs/promises";
import { chromium } from "@playwright/test";
import { args, executablePath } from "./chromium.js";

const ROUNDS = 5;
const ORIGIN = "http://localhost/";
const examples = new URL("../static/examples/", import.meta.url);

const browser = await chromium.launch({ executablePath, args });
const page = await browser.newPage();
await page.route(`${ORIGIN}**`, async (route) => {
  const file = route.request().url().slice(ORIGIN.length);
  await route.fulfill(file ? { path: new URL(`../dist/${file}`, import.meta.url).pathname } : { contentType: "text/html", body: "" });
});
await page.goto(ORIGIN);
await page.evaluate(`import("./engines.js").then(({ verify }) => (globalThis.verify = verify)(""))`);

for (const name of (await readdir(examples)).filter((file) => file.endsWith(".imp"))) {
  const source = await readFile(new URL(name, examples), "utf8");
  if (!/^(requires|ensures|\{)/m.test(source)) continue;
  const call = `verify(${JSON.stringify(source)}, ${JSON.stringify({ total: true, intBits: name.startsWith("midpoint") ? 32 : undefined })})`;
  const times = [];
  for (let round = 0; round < ROUNDS; round++) {
    times.push(Number(await page.evaluate(`(async (start) => (await ${call}, performance.now() - start))(performance.now())`)));
  }
  console.log(`${name.padEnd(24)}${Math.max(...times).toFixed(0).padStart(5)} ms at worst`);
}
await browser.close();
