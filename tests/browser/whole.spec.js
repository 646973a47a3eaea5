// Every example, at desk, presenter and phone sizes, and in both embed snippets on a second origin.

import { test } from "./hosts.js";
import { expect, Stepper } from "./stepper.js";
import { faultsOf } from "./whole.js";

const SHARES = 4;

for (let share = 0; share < SHARES; share++) {
  test(`nothing is cut or covered while there is room, in share ${share + 1} of the examples`, async ({ page, context, hosts }, testInfo) => {
    test.setTimeout(600_000);
    const open = async (viewport) => {
      const tab = await context.newPage();
      await tab.setViewportSize(viewport);
      await tab.goto(`${hosts.plain}index.html`);
      const stepper = new Stepper(tab);
      await stepper.settled();
      return stepper;
    };
    const desk = await open({ width: 1366, height: 768 });
    await desk.press("Close the tour");
    const [presenter, phone] = [await open({ width: 1920, height: 1080 }), await open({ width: 390, height: 780 })];
    await presenter.press("Present");
    const names = await (await desk.gallery()).locator("[data-example]").evaluateAll((cards) => cards.map(({ dataset }) => dataset.example));
    await desk.press("Close");
    expect(names.length).toBeGreaterThan(80);

    const faults = [];
    const check = async (name, place, stepper, hasRoomForAll) => {
      const root = stepper.root.locator(".petitpas");
      // An embed grows over a few frames.
      let found;
      for (let tries = 0; tries < 8 && found?.length !== 0; tries++) {
        if (found) await page.waitForTimeout(150);
        await stepper.settled();
        found = await root.evaluate(faultsOf, { hasRoomForAll });
      }
      faults.push(...found.map((fault) => `${name}, ${place}: ${fault}`));
      if (found.length > 0 || process.env.SCREENSHOTS) await root.screenshot({ path: testInfo.outputPath(`${name}-${place}.png`) });
    };
    await page.setViewportSize({ width: 900, height: 1000 });
    await hosts.visit(`<div style="width: 760px">${await desk.snippet("other")}${await desk.snippet("strict")}</div>`);
    const [element, frame] = [new Stepper(page, page.locator("petit-pas")), new Stepper(page, page.frameLocator("iframe"))];
    await Promise.all([element.settled(), frame.settled()]);
    for (const name of names.filter((_, position) => position % SHARES === share)) {
      for (const [place, stepper] of Object.entries({ desk, presenter, phone })) {
        await stepper.example(name);
        await check(name, place, stepper, false);
      }
      // The scripts are loaded once, so that this takes minutes less.
      await page.evaluate(async (html) => {
        const written = new DOMParser().parseFromString(html, "text/html");
        document.querySelector("petit-pas").outerHTML = written.querySelector("petit-pas").outerHTML;
        for (const name of ["height", "src"]) document.querySelector("iframe").setAttribute(name, written.querySelector("iframe").getAttribute(name));
        await document.querySelector("petit-pas").ready;
      }, (await desk.snippet("other")) + (await desk.snippet("strict")));
      for (const [place, stepper] of Object.entries({ element, frame })) {
        await expect.poll(() => stepper.views()).toBe(await desk.views());
        await expect(stepper.counter).toHaveText(await desk.counter.textContent());
        await check(name, place, stepper, true);
      }
    }
    expect(faults).toEqual([]);
  });
}
