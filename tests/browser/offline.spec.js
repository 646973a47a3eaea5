import { once } from "node:events";
import { appendFile, readdir, readFile, writeFile } from "node:fs/promises";
import { createServer } from "node:net";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { integrity, writeServiceWorker } from "../../scripts/service-worker.js";
import { copyPetitpas, test } from "./own-site.js";
import { expect, Stepper } from "./stepper.js";

const HOME = "cours d'été/petitpas/";

/** Uploads dist/ as a release of this name, with a Wasm module of its own. */
async function publish(site, release, home = HOME) {
  const folder = join(site.folder, home);
  await copyPetitpas(folder);
  const [, built] = /\?v=(\w+)/.exec(await readFile("dist/index.html", "utf8"));
  const module = join(folder, "page_bg.wasm");
  const before = integrity(await readFile(module));
  // A custom section, which has a name and no content.
  await appendFile(module, Buffer.from([0, release.length + 1, release.length, ...Buffer.from(release)]));
  const after = integrity(await readFile(module));
  for (const name of (await readdir(folder, { recursive: true })).filter((name) => name === "petitpas.js" || name.endsWith(".html"))) {
    await writeFile(join(folder, name), (await readFile(join(folder, name), "utf8")).replaceAll(built, release).replace(before, after));
  }
  await writeServiceWorker(folder, release);
}

/** Opens the page, takes a step, and gives the releases of the files that it loaded. */
async function visit(page, site, home = HOME) {
  await page.goto(site.url + home);
  const stepper = new Stepper(page);
  await stepper.press("Start");
  await expect(stepper.counter).toHaveText(/^Step 0 of/);
  return page.evaluate(() => [
    ...new Set(performance.getEntriesByType("resource").flatMap(({ name }) => new URL(name).searchParams.getAll("v"))),
  ]);
}

/** The release at the end of the Wasm module that the page gets when it asks for this one. */
function moduleOf(page, release) {
  return page.evaluate(async (name) => (await (await fetch(`page_bg.wasm?v=${name}`)).text()).slice(-name.length), release);
}

/** The releases in the origin's caches, oldest first, once no service worker is on its way in. */
function keptReleases(page) {
  return page.evaluate(async () => {
    const { installing, waiting, active } = await navigator.serviceWorker.ready;
    if (installing || waiting || active.state !== "activated") return "changing";
    const addresses = await Promise.all((await caches.keys()).map(async (name) => (await caches.open(name)).keys()));
    return addresses.map((requests) => requests.flatMap(({ url }) => new URL(url).searchParams.getAll("v"))[0] ?? "not ours");
  });
}

async function keep(page, site, releases, home = HOME) {
  const release = releases.at(-1);
  await publish(site, release, home);
  expect(await visit(page, site, home)).toEqual([release]);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => keptReleases(page)).toEqual(releases);
}

test("after one visit, the page, the frame and saving as one file work with the server stopped", async ({ page, site }, testInfo) => {
  await keep(page, site, ["first"]);
  await site.stop();
  expect(await visit(page, site, `${HOME}index.html?lang=en`)).toEqual(["first"]);
  const stepper = new Stepper(page);
  await stepper.press("Step", 2);
  await expect(stepper.counter).toHaveText("Step 2 of 25");
  await stepper.press("Share a link");
  const link = new URL(await page.locator("dialog textarea, dialog input").first().inputValue());
  const [download] = await Promise.all([page.waitForEvent("download"), stepper.press("Save as one HTML file")]);
  const saved = testInfo.outputPath("saved.html");
  await download.saveAs(saved);
  for (const address of [`${site.url}${HOME}embed.html${link.hash}`, pathToFileURL(saved).href]) {
    await page.goto(address);
    await expect(stepper.counter).toHaveText("Step 2 of 25");
  }
});

test("a new release shows at the next visit, is kept whole, and leaves other caches alone", async ({ page, site }) => {
  await keep(page, site, ["copy"], "");
  await page.evaluate(() => caches.open("course notes"));
  await keep(page, site, ["copy", "not ours", "first"]);
  await keep(page, site, ["copy", "not ours", "first", "second"]);
  await keep(page, site, ["copy", "not ours", "second", "third"]);
  await site.stop();
  expect(await visit(page, site)).toEqual(["third"]);
  expect(await moduleOf(page, "third")).toBe("third");
  expect(await moduleOf(page, "second")).toBe("second");
});

test("a half-uploaded release is not kept, and a silent server is not waited for", async ({ page, site }) => {
  await keep(page, site, ["first"]);
  const module = join(site.folder, HOME, "page_bg.wasm");
  const outdated = await readFile(module);
  await publish(site, "second");
  await writeFile(module, outdated);
  await page.evaluate(async () => void (await (await navigator.serviceWorker.ready).update()));
  await expect.poll(() => keptReleases(page)).toEqual(["first"]);

  await site.stop();
  const silent = createServer().unref();
  await once(silent.listen(Number(new URL(site.url).port), "127.0.0.1"), "listening");
  expect(await visit(page, site)).toEqual(["first"]);
  silent.close();
});

test("a course's page in the same folder is left to the network", async ({ page, site }) => {
  await keep(page, site, ["first"]);
  await writeFile(join(site.folder, HOME, "notes.html"), '<link rel="icon" href="data:,">Notes');
  const response = await page.goto(`${site.url}${HOME}notes.html?v=first`);
  expect([response.status(), response.fromServiceWorker()]).toEqual([200, false]);
});

test("the page works where service workers are forbidden", async ({ page, site }) => {
  // What a sandbox does.
  await page.addInitScript(() => {
    const get = () => {
      window.wasRefused = true;
      throw new DOMException("sandboxed", "SecurityError");
    };
    Object.defineProperty(navigator, "serviceWorker", { get });
  });
  await publish(site, "first");
  expect(await visit(page, site)).toEqual(["first"]);
  expect(await page.evaluate("wasRefused")).toBe(true);
});

test("after one visit to a chapter, the whole course and the manual work with the server stopped", async ({ page, site }) => {
  await publish(site, "first");
  await page.goto(`${site.url}${HOME}course/en/heap.html`);
  await page.locator("petit-pas").first().evaluate((element) => element.ready);
  await expect.poll(() => keptReleases(page)).toEqual(["first"]);
  await site.stop();
  await page.getByRole("link", { name: "Contents" }).first().click();
  await page.getByRole("link", { name: "Big steps" }).click();
  expect(await page.locator("petit-pas").first().evaluate(async (element) => (await element.ready).outcome)).toBe("done");
  await page.locator("petit-pas").last().scrollIntoViewIfNeeded();
  await expect(page.locator(".exercise").first()).toBeVisible();
  await page.getByRole("link", { name: "Playground" }).click();
  await expect(page.locator(".counter")).toHaveText(/^Step 0 of/);
  await page.goto(`${site.url}${HOME}manual/page.html`);
  await expect(page.getByRole("heading", { level: 1 })).toHaveText("The page");
});
