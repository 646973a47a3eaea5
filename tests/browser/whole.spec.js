// Every example, at desk, presenter and phone sizes, and in both embed snippets on a second origin.

import { test } from "./hosts.js";
import { expect, Stepper } from "./stepper.js";
import { faultsOf } from "./whole.js";

const SIZES = { desk: { width: 1366, height: 768 }, presenter: { width: 1920, height: 1080 }, phone: { width: 390, height: 780 } };
const EMBED_SHARES = 2;

/** Runs in the page, which then never paints the dialog. With no name, it gives them all. */
async function throughGallery(name) {
  const pause = () => new Promise((resolve) => setTimeout(resolve));
  document.querySelector(".gallery-button").click();
  while (!document.querySelector("dialog[open]")) await pause();
  const cards = [...document.querySelectorAll("[data-example]")];
  cards.find(({ dataset }) => dataset.example === name)?.click();
  document.querySelector("dialog")?.close();
  do await pause();
  while (document.querySelector("dialog, .is-busy"));
  return cards.map(({ dataset }) => dataset.example);
}

/** Runs in the page too: what the Embed dialog writes for another site, and for a strict one. */
async function snippets() {
  const pause = () => new Promise((resolve) => setTimeout(resolve, 5));
  document.querySelector("#menu-share > :last-child").click();
  let html = "";
  for (const [site, tag] of Object.entries({ other: "petitpas-inline.js", strict: "<iframe" })) {
    while (!document.querySelector("dialog[open]")) await pause();
    document.querySelector(`input[name=site][value=${site}]`).click();
    while (!document.querySelector("dialog textarea")?.value.includes(tag)) await pause();
    html += document.querySelector("dialog textarea").value;
  }
  document.querySelector("dialog").close();
  while (document.querySelector("dialog")) await pause();
  return html;
}

async function open(tab, address, viewport) {
  await tab.setViewportSize(viewport);
  await tab.goto(`${address}index.html`);
  const stepper = new Stepper(tab);
  await stepper.press("Close the tour");
  const names = await tab.evaluate(throughGallery);
  expect(names.length).toBeGreaterThan(80);
  return [stepper, names];
}

async function faults(stepper, label, hasRoomForAll) {
  const root = stepper.root.locator(".petitpas");
  // An embed grows over a few frames.
  let found;
  for (let tries = 0; tries < 8 && found?.length !== 0; tries++) {
    if (found) await stepper.page.waitForTimeout(150);
    await stepper.settled();
    found = await root.evaluate(faultsOf, { hasRoomForAll });
  }
  if (found.length > 0 || process.env.SCREENSHOTS) await stepper.page.screenshot({ path: test.info().outputPath(`${label}.png`), fullPage: true });
  return found.map((fault) => `${label}: ${fault}`);
}

test.describe.configure({ timeout: 600_000 });

for (const [place, viewport] of Object.entries(SIZES)) {
  test(`nothing is cut or covered while there is room, at the size of a ${place}`, async ({ page, hosts }) => {
    const [[stepper, names], found] = [await open(page, hosts.plain, viewport), []];
    if (place === "presenter") await stepper.press("Present");
    for (const name of names) {
      await page.evaluate(throughGallery, name);
      found.push(...(await faults(stepper, name, false)));
    }
    expect(found).toEqual([]);
  });
}

for (let share = 0; share < EMBED_SHARES; share++) {
  test(`nothing is cut or covered while there is room, in the embeds of share ${share + 1} of the examples`, async ({ page, context, hosts }) => {
    const [[desk, names], found] = [await open(await context.newPage(), hosts.plain, { width: 800, height: 500 }), []];
    await page.setViewportSize({ width: 800, height: 1000 });
    await hosts.visit(`<div style="width: 760px">${await desk.page.evaluate(snippets)}</div>`);
    const [element, frame] = [new Stepper(page, page.locator("petit-pas")), new Stepper(page, page.frameLocator("iframe"))];
    await frame.root.locator("petit-pas").evaluate((own) => own.ready);
    for (const name of names.filter((_, position) => position % EMBED_SHARES === share)) {
      // A tab in the background is drawn once a second.
      await desk.page.bringToFront();
      await desk.page.evaluate(throughGallery, name);
      const pasted = await desk.page.evaluate(snippets);
      await page.bringToFront();
      // The scripts are loaded once, so that this takes minutes less.
      await page.evaluate(async (html) => {
        const written = new DOMParser().parseFromString(html, "text/html");
        document.querySelector("petit-pas").outerHTML = written.querySelector("petit-pas").outerHTML;
        for (const name of ["height", "src"]) document.querySelector("iframe").setAttribute(name, written.querySelector("iframe").getAttribute(name));
        await document.querySelector("petit-pas").ready;
      }, pasted);
      const [views, counter] = [await desk.views(), await desk.counter.textContent()];
      for (const [place, stepper] of Object.entries({ element, frame })) {
        await expect.poll(() => stepper.views(), { intervals: [30] }).toBe(views);
        await expect(stepper.counter).toHaveText(counter);
        found.push(...(await faults(stepper, `${name}-${place}`, true)));
      }
    }
    expect(found).toEqual([]);
  });
}
