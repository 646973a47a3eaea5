// Playwright drives only its own build of Firefox, so Puppeteer drives the installed one, over WebDriver BiDi.

import { execSync } from "node:child_process";
import { expect, test } from "@playwright/test";
import { launch } from "puppeteer-core";

/** With no name resolution and no proxy, Firefox reaches localhost alone. The others keep it from trying. */
const STAY_LOCAL = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

test("in Firefox, the page steps and lays out its formulas, and the element works", async ({ baseURL, viewport }, testInfo) => {
  await inFirefox(viewport, async (page) => {
    const counter = (root) => () => page.$eval(`${root} .counter`, (node) => node.textContent).catch(() => "absent");
    const box = async (selector) => (await page.$(selector)).boundingBox();

    await page.goto(baseURL);
    await expect.poll(counter("body")).toBe("Step 12 of 45");
    await page.keyboard.press("ArrowRight");
    await expect.poll(counter("body")).toBe("Step 13 of 45");
    await page.screenshot({ path: testInfo.outputPath("page.png") });

    const [letter, subscript] = [await box(".view-tree msub > :first-child"), await box(".view-tree msub > :last-child")];
    expect(subscript.x).toBeGreaterThan(letter.x);
    expect(subscript.y + subscript.height).toBeGreaterThan(letter.y + letter.height);
    const parent = ".view-tree .node:has(> .premises > .node.is-now)";
    const [premise, conclusion] = [await box(`${parent} .node.is-now > .conclusion`), await box(`${parent} > .conclusion`)];
    expect(premise.height).toBeGreaterThan(10);
    expect(premise.y + premise.height).toBeLessThanOrEqual(conclusion.y + 1);

    await page.goto(`${baseURL}embed.html`);
    await page.$eval("petit-pas", (element) => element.ready);
    await page.click("petit-pas >>> .cm-content");
    await page.keyboard.type("x := 6; y := x * 7");
    await expect.poll(counter("petit-pas >>>")).toBe("Step 0 of 2");
    expect(await page.$eval("petit-pas", async (element) => (await element.seek(2)).state)).toEqual({ x: "6", y: "42" });
    await page.screenshot({ path: testInfo.outputPath("element.png") });
  });
});

/** Fails on a console error. */
async function inFirefox(defaultViewport, use) {
  const executablePath = process.env.FIREFOX ?? execSync("command -v firefox-esr || command -v firefox").toString().trim();
  const extraPrefsFirefox = { ...STAY_LOCAL, "intl.accept_languages": "en-GB" };
  const browser = await launch({ browser: "firefox", executablePath, defaultViewport, extraPrefsFirefox, timeout: 60_000 });
  try {
    const page = await browser.newPage();
    const complaints = [];
    page.on("pageerror", (error) => complaints.push(error.message));
    page.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    await use(page);
    expect(complaints).toEqual([]);
  } finally {
    await browser.close();
  }
}
