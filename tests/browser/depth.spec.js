// Wasm's stack is small, and an overflow aborts, which native tests hide.

import { deflateSync } from "node:zlib";
import { expect, test } from "./stepper.js";

const TEXTS = {
  imp: [
    "func down(n) do if n = 0 then return 0 else return 1 + down(n - 1) fi od r := down(50000)",
    `x := ${"(".repeat(200)}1${")".repeat(200)}`,
    `x := 1${" + 1".repeat(1000)}`,
    `ensures x != 1 x := y${" - y * 2".repeat(990)}`,
    `x := ${"- ".repeat(190)}y; z := true${" and y = 0".repeat(990)}`,
    `${"if 1 then ".repeat(200)}x := 1${" fi".repeat(200)}`,
    "x := x + 1;\n".repeat(10_000),
    `new x; x.1 := x; y := x${".1".repeat(1000)}`,
    Array.from({ length: 10_000 }, (_, n) => `new x${n + 1}; x${n + 1}.1 := x${n};`).join(""),
  ],
  rpl: [
    `${"1 if [ ".repeat(200)}7${" | ]".repeat(200)}`,
    `${"1 while [ ".repeat(200)}${" 0 ]".repeat(200)}`,
    "1 drop\n".repeat(10_000),
    "999998 dup while [ 1 - dup dup ]",
  ],
  pl: [
    "down(0, 0). down(N, s(S)) :- N > 0, M is N - 1, down(M, S).\n?- down(50000, S).",
    `p(${"s(".repeat(100_000)}0${")".repeat(100_000)}).\n?- p(X).`,
    `p :- ${"\\+ \\+ (".repeat(240)}true${")".repeat(240)}. q --> ${"[a], ".repeat(490)}[].\n?- p.`,
  ],
};

for (const [language, sources] of Object.entries(TEXTS)) {
  test(`the deepest runs and texts of ${language} fit the stack, in every pane`, async ({ stepper: { page } }) => {
    test.slow();
    await page.getByLabel("Language", { exact: true }).selectOption(language);
    await page.locator(".pane > header > .title").first().click();
    const panes = await page.locator("[data-view]").evaluateAll((all) => all.map(({ dataset }) => dataset.view));
    await page.keyboard.press("Escape");
    for (const source of sources) {
      const link = deflateSync(JSON.stringify({ setup: { language, source }, panes })).toString("base64url");
      await page.evaluate(async (fragment) => {
        const changed = new Promise((resolve) => addEventListener("hashchange", resolve, { once: true }));
        location.hash = fragment;
        await changed;
      }, `p1.${link}`);
      await expect(page.locator(".petitpas:not(.is-busy) .ending.done")).toBeAttached({ timeout: 60_000 });
      const half = Math.floor(Number(await page.getByRole("slider").getAttribute("max")) / 2);
      await page.getByRole("slider").fill(String(half), { force: true });
      await expect(page.locator(".petitpas:not(.is-busy) .ending.done")).toBeAttached({ timeout: 60_000 });
    }
  });
}
