// What goes wrong around the page: the network, storage, a second tab, and memory.

import { test as plain } from "@playwright/test";
import { expect, firstVisit, test, visit } from "./stepper.js";

const CONTRACT = "requires x > 0 ensures y > 1 y := x + 1";
const REST = "**/full_bg.wasm*";

test.use({ serviceWorkers: "block" });

test("plain IMP needs the light worker and one catalogue, and the full worker comes when needed", async ({ page }) => {
  const [held, parts] = [[], []];
  page.on("request", (request) => parts.push(...(/light_bg|full_bg|messages-\w+/.exec(request.url()) ?? [])));
  await page.route(REST, (route) => held.push(route));
  const stepper = await visit(page);
  await stepper.press("Start");
  await stepper.press("Step", 45);
  await expect(stepper.counter).toHaveText("Step 45 of 45");
  expect(parts).toEqual(["light_bg", "messages-en"]);

  await stepper.type("func half(n) do return n / 2 od ");
  await page.keyboard.type("for 2 do if x = 0 then x := half(9) else x := -x fi od");
  await stepper.press("End");
  await expect(stepper.value("x")).toContainText("−4");
  expect(parts).toEqual(["light_bg", "messages-en"]);

  await stepper.type(CONTRACT);
  await expect(stepper.status).toContainText("Downloading the rest");
  await expect(page.locator(".panes")).toHaveClass(/is-stale/);
  await page.keyboard.type("; z := y");
  await held[0].continue();
  await expect(stepper.counter).toHaveText("Step 0 of 2");
  await expect(page.locator(".panes")).not.toHaveClass(/is-stale/);
  expect([held.length, page.workers().length]).toEqual([1, 1]);
});

test("while the page downloads, it says so", async ({ page }) => {
  const held = [];
  await page.route("**/page_bg.wasm*", (route) => held.push(route));
  await page.goto("");
  await expect(page.getByRole("progressbar", { name: /Loading Petitpas/ })).toBeVisible();
  await expect.poll(() => held.length).toBe(1);
  await held[0].continue();
  await expect(page.locator(".counter")).toHaveText("Step 0 of 25");
  await expect(page.getByRole("progressbar")).toHaveCount(0);
});

// The browser itself reports a failed download on the console.
plain("a failed download is explained, keeps the text, and can be tried again", async ({ page }) => {
  await page.route(REST, (route) => route.abort());
  const stepper = await visit(page);
  await stepper.type(CONTRACT);
  await expect(stepper.status).toContainText("could not be downloaded");
  await expect(stepper.editor).toHaveText(CONTRACT);

  // A download that fails is tried once more, past the cache.
  await page.route("**/page_bg.wasm*", (route) => route.abort(), { times: 2 });
  await page.reload();
  await expect(page.locator("body")).toContainText("could not be loaded");
  await page.reload();
  await expect(stepper.editor).toHaveText(CONTRACT);
  await expect(stepper.status).toContainText("could not be downloaded");

  await page.unroute(REST);
  await stepper.press("Try again");
  await expect(stepper.counter).toHaveText("Step 0 of 1");
});

plain("messages that cannot be downloaded are said to be missing, and the page keeps its language", async ({ page }) => {
  await page.route("**/messages-*", (route) => route.abort(), { times: 2 });
  await page.goto("");
  await expect(page.locator("body")).toContainText("could not be loaded");
  const stepper = await visit(page);
  await page.route("**/messages-fr*", (route) => route.abort(), { times: 2 });
  await stepper.press("Français");
  await expect(page.getByRole("alert")).toContainText("could not be downloaded");
  await stepper.press("Français");
  await expect(page.locator("html")).toHaveAttribute("lang", "fr");
});

plain("a panic of the engines is called a bug, and fetches nothing", async ({ page }) => {
  const [complaints, downloads] = [[], []];
  const stepper = await visit(page);
  page.on("console", (message) => complaints.push(message.text()));
  page.on("request", (request) => downloads.push(request.url()));
  // A letter that cannot be read is the one panic that a test can count on.
  await page.evaluate(() => {
    const { postMessage } = Worker.prototype;
    Worker.prototype.postMessage = function () {
      Worker.prototype.postMessage = postMessage;
      postMessage.call(this, new Uint8Array());
    };
  });
  await stepper.press("Step");
  await expect(stepper.status).toContainText("Petitpas has a bug");
  await stepper.press("Try again");
  await stepper.press("Step");
  await expect(stepper.counter).toHaveText("Step 13 of 45");
  expect(complaints.join()).toMatch(/panicked at .*lib\.rs/);
  expect(downloads.filter((address) => address.includes(".wasm"))).toEqual([]);
});

plain("a page that crashes says so, and what is typed afterwards is there after a reload", async ({ page }) => {
  const stepper = await visit(page);
  await stepper.type("before := 1");
  await stepper.settled();
  await page.evaluate(() => setTimeout(() => { throw new Error("an error of another script"); }));
  await page.waitForTimeout(2500);
  await expect(page.locator(".crash")).toHaveCount(0);

  await page.evaluate(() => {
    Element.prototype.setAttribute = new Proxy(Element.prototype.setAttribute, {
      apply(set, element, [name, value]) {
        if (element.matches(".petitpas")) throw new Error("a fault in the page");
        return set.call(element, name, value);
      },
    });
  });
  await page.keyboard.type("; during := 2");
  await expect(page.getByRole("alert").filter({ hasText: "Your text is still being saved" })).toBeVisible();
  await page.keyboard.type("; after := 3");
  await Promise.all([page.waitForEvent("load"), stepper.press("Reload")]);
  await expect(stepper.editor).toHaveText("before := 1; during := 2; after := 3");
  await expect(stepper.counter).toHaveText("Step 0 of 3");
  await expect(page.locator(".crash")).toHaveCount(0);
});

test("with storage full, the page says so and keeps both the stored draft and the new text", async ({ stepper, page }) => {
  await stepper.type("kept := 1");
  await expect(stepper.counter).toHaveText("Step 0 of 1");
  await page.evaluate(() => {
    for (let size = 1 << 24; size > 0; size >>= 1) {
      try {
        localStorage.setItem(`filler ${size}`, "x".repeat(size));
      } catch {
        // A smaller one may still fit.
      }
    }
  });
  const longer = `kept := 1; ${"more := 2; ".repeat(9)}skip`;
  await stepper.type(longer);
  await expect(stepper.status).toContainText("Copy your text before you leave");
  await stepper.example("gcd");
  await stepper.draft("kept := 1");
  await expect(stepper.editor).toHaveText(longer);
  await page.reload();
  await expect(stepper.editor).toHaveText("kept := 1");
});

test("two tabs that edit one draft each keep their text", async ({ stepper, page, context }) => {
  await stepper.type("shared := 1");
  await stepper.settled();
  const other = await firstVisit(await context.newPage());
  await expect(other.editor).toHaveText("shared := 1");
  await other.type("second := 2");
  await stepper.type("first := 1");
  await other.press("Step");
  await expect(other.counter).toHaveText("Step 1 of 1");
  await page.reload();
  await expect(stepper.editor).toHaveText("first := 1");
  await stepper.draft("second := 2");
  await expect(stepper.editor).toHaveText("second := 2");
});

test("a worker that runs out of memory is replaced, with a message", async ({ playwright, launchOptions, baseURL }) => {
  const browser = await playwright.chromium.launch({ ...launchOptions, args: [...launchOptions.args, "--js-flags=--wasm-max-mem-pages=400"] });
  const stepper = await visit(await browser.newPage({ baseURL, locale: "en-GB" }));
  const greedy = "for 900000 do new p od";
  await stepper.type(greedy);
  await expect(stepper.status).toContainText("for lack of memory. Your text is safe.");
  await expect(stepper.editor).toHaveText(greedy);
  await stepper.type("for 9 do new p od");
  await expect(stepper.counter).toHaveText("Step 0 of 19");
  await browser.close();
});
