// The page in Chromium: what it downloads, how soon it answers, and the memory that it takes.

import { readFile, readdir } from "node:fs/promises";
import { brotliCompressSync, deflateSync, gzipSync } from "node:zlib";
import { chromium } from "@playwright/test";
import { args, executablePath } from "../chromium.js";
import { serve } from "../server.js";

/** @typedef {import("@playwright/test").Page} Page */
/** @typedef {{ answered: number, drawn: number, whole: number }} Stages */

const DIST = new URL("../../dist/", import.meta.url).pathname;
const SUM = "i := 0; s := 0; while i < 25000000 do i := i + 1; s := s + i od";
const IDLE = ".petitpas:not(.is-busy)";
/** Keeps each Wasm memory within reach, in the page and in its worker. */
const WATCH_MEMORY = `{
  const { instantiate } = WebAssembly;
  WebAssembly.instantiate = async (...given) => {
    const made = await instantiate(...given);
    globalThis.wasmMemory = (made.instance ?? made).exports.memory;
    return made;
  };
}`;

const site = await serve(DIST);
const browser = await chromium.launch({ executablePath, args });

/** @type {(values: number[]) => string} */
function spread(values) {
  const at = (/** @type {number} */ share) => [...values].sort((a, b) => a - b)[Math.ceil(share * values.length) - 1]?.toFixed(0);
  return `${at(0.5)} ms at the median, ${at(0.95)} at the 95th percentile, ${at(1)} at worst, of ${values.length}`;
}

/** Runs in the page. `timed` waits until what an action changed is in the document and laid out. */
function instrument(/** @type {string} */ watchMemory) {
  const Original = Blob;
  globalThis.Blob = class extends Original {
    constructor(/** @type {BlobPart[]} */ parts, /** @type {BlobPropertyBag} */ options) {
      super(options?.type === "text/javascript" ? [watchMemory, ...parts] : parts, options);
    }
  };
  let heard = 0;
  globalThis.Worker = class extends Worker {
    constructor(/** @type {string} */ script) {
      super(script);
      // Before the page's own listener.
      this.addEventListener("message", () => (heard = performance.now()));
    }
  };
  /** @type {number[]} */
  const longTasks = [];
  new PerformanceObserver((list) => longTasks.push(...list.getEntries().map((task) => task.duration))).observe({ type: "longtask" });
  const timed = async (/** @type {() => void} */ act) => {
    await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
    const [root, start] = [document.querySelector(".petitpas") ?? document.body, performance.now()];
    await new Promise((resolve) => {
      new MutationObserver((_, observer) => root.matches(".is-busy") || resolve(observer.disconnect())).observe(root, { attributeFilter: ["class"] });
      act();
    });
    root.getBoundingClientRect();
    return performance.now() - start;
  };
  /** Also gives when the last answer arrives, and when the first is laid out: a long run may still be explored after that. */
  const staged = async (/** @type {() => void} */ act) => {
    const { postMessage } = Worker.prototype;
    let [start, drawn] = [0, 0];
    const onAnswer = (/** @type {MessageEvent} */ { data }) => {
      if (drawn || !(data instanceof Uint8Array)) return;
      document.body.getBoundingClientRect();
      drawn = performance.now() - start;
    };
    // Added after the page's own listener, so it runs once the answer is drawn.
    Worker.prototype.postMessage = function (/** @type {unknown} */ question) {
      if (!(question instanceof WebAssembly.Module)) this.addEventListener("message", onAnswer, { once: true });
      postMessage.call(this, question);
    };
    const whole = await timed(() => ((start = performance.now()), act()));
    Worker.prototype.postMessage = postMessage;
    return { answered: heard - start, drawn: drawn || whole, whole };
  };
  const type = (/** @type {string} */ text) => {
    const clipboardData = new DataTransfer();
    clipboardData.setData("text/plain", text);
    document.querySelector(".view-program .cm-content")?.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
  };
  const seek = (/** @type {number} */ step) => {
    const slider = Object.assign(document.querySelector(".transport input") ?? new Image(), { value: step });
    slider.dispatchEvent(new Event("input", { bubbles: true }));
  };
  Object.assign(globalThis, { longTasks, timed, staged, type, seek });
}

/** @type {(address?: string, body?: string) => Promise<Page>} */
async function open(address = "", body = "") {
  const page = await browser.newPage({ viewport: { width: 1366, height: 768 }, serviceWorkers: "block" });
  await page.addInitScript(WATCH_MEMORY);
  await page.addInitScript(instrument, WATCH_MEMORY);
  page.setDefaultTimeout(600_000);
  if (body) await page.route(site.url + address, (route) => route.fulfill({ body, contentType: "text/html" }));
  await page.goto(site.url + address);
  return page;
}

/** Both Wasm memories and the page's JavaScript heap. @type {(page: Page) => Promise<number>} */
async function megabytes(page) {
  const tools = await page.context().newCDPSession(page);
  await tools.send("HeapProfiler.collectGarbage");
  const size = "wasmMemory.buffer.byteLength";
  const wasm = await Promise.all([page.evaluate(size), ...page.workers().map((worker) => worker.evaluate(size))]);
  return wasm.reduce((sum, bytes) => sum + bytes, (await tools.send("Runtime.getHeapUsage")).usedSize) / 1e6;
}

async function size() {
  const page = await open();
  await page.locator(IDLE).waitFor();
  await page.evaluate("timed(() => seek(13))");
  const fetched = await page.evaluate(() => performance.getEntriesByType("resource").map(({ name }) => new URL(name).pathname.slice(1)));
  const files = (await readdir(DIST, { recursive: true })).filter((name) => /^(index\.html|petitpas\.js)$|^messages-en\.txt$|\.(wasm|woff2)$/.test(name));
  for (const [method, compress] of Object.entries({ gzip: gzipSync, Brotli: brotliCompressSync })) {
    let [first, whole] = [0, 0];
    for (const name of files) {
      const [kilobytes, isFirst] = [compress(await readFile(DIST + name)).length / 1000, [...fetched, "index.html"].includes(name)];
      [first, whole] = [first + (isFirst ? kilobytes : 0), whole + kilobytes];
      console.log(`${name.padEnd(24)}${kilobytes.toFixed(0).padStart(5)} kB${isFirst ? "" : ", when first needed"}`);
    }
    console.log(`${method}: ${first.toFixed(0)} kB until the first step, ${whole.toFixed(0)} kB in all`);
  }
  await page.close();
}

async function longRun() {
  for (const panes of [["program", "state", "steps"], ["program", "state", "steps", "tree", "iterates", "table"]]) {
    const link = deflateSync(JSON.stringify({ version: 1, setup: { source: SUM, fuel: 1e9 }, panes })).toString("base64url");
    const [start, page] = [performance.now(), await open(`#p1.${link}`)];
    await page.locator(".view-steps tr").first().waitFor();
    const loading = await page.evaluate("new Promise((resolve) => requestAnimationFrame(() => setTimeout(() => resolve(longTasks.splice(0).map(Math.round)))))");
    await page.locator(`${IDLE} .counter`, { hasText: "100,000,005" }).waitFor();
    console.log(`10⁸ steps with ${panes.join(", ")}: explored in ${((performance.now() - start) / 1000).toFixed(1)} s`);
    const tasks = await page.evaluate("longTasks.splice(0).map(Math.round)");
    const [seeks, backs] = /** @type {[Stages[], Stages[]]} */ ([[], []]);
    // At a fixed stride, every seek could land on the same statement of the loop.
    for (let [round, drawn] = [0, 1]; round < 200; round++) {
      drawn = (drawn * 48_271) % 2_147_483_647;
      seeks.push(await page.evaluate(`staged(() => seek(${drawn % 1e8}))`));
      backs.push(await page.evaluate(`staged(() => document.querySelectorAll(".transport button")[1].click())`));
    }
    for (const [name, moves] of Object.entries({ seek: seeks, back: backs })) {
      console.log(`  ${name}, answered: ${spread(moves.map(({ answered }) => answered))}\n  ${name}, laid out: ${spread(moves.map(({ whole }) => whole))}`);
    }
    console.log(`  memory: ${(await megabytes(page)).toFixed(0)} MB`);
    console.log(`  tasks over 50 ms: [${loading}] until the first step is drawn, [${tasks}] from then to the run's end, [${await page.evaluate("longTasks.map(Math.round)")}] after`);
    await page.close();
  }
}

async function edits() {
  const [page, sizes] = [await open(), []];
  await page.locator(IDLE).waitFor();
  for (let count = 1; count <= 1000; count++) {
    if (count % 5 === 1) await page.locator(".cm-content").press("ControlOrMeta+a");
    await page.evaluate(`timed(() => type(${JSON.stringify(["while i < ", count, " do i := i + 1", " od", "; new p"][(count - 1) % 5]?.toString())}))`);
    if (count % 250 === 0) sizes.push((await megabytes(page)).toFixed(1));
  }
  console.log(`memory after each 250 edits: ${sizes.join(", ")} MB`);
  await page.close();
}

async function keystrokes() {
  const [page, times] = [await open(), /** @type {[Stages, string][]} */ ([])];
  await page.locator(IDLE).waitFor();
  await page.locator(".gallery-button").click();
  const names = await page.locator("[data-example]").evaluateAll((cards) => cards.map((card) => card.getAttribute("data-example") ?? ""));
  await page.keyboard.press("Escape");
  for (const name of names) {
    await page.locator(".gallery-button").click();
    await page.locator(`[data-example="${name}"]`).click();
    await page.locator(IDLE).waitFor();
    // A space leaves the program whole, so every pane is computed again.
    for (let count = 0; count < 5; count++) times.push([await page.evaluate(`staged(() => type(" "))`), name]);
  }
  for (const [stage, until] of /** @type {const} */ ([["drawn", "the panes are drawn"], ["whole", "the run is explored too"]])) {
    const own = times.map(([stages, name]) => /** @type {const} */ ([stages[stage], name]));
    console.log(`from a keystroke until ${until}: ${spread(own.map(([time]) => time))}`);
    const slow = own.filter(([time]) => time > 50).sort(([a], [b]) => b - a);
    const worst = slow.filter(([, name], index) => slow.findIndex(([, other]) => other === name) === index);
    console.log(`  over 50 ms: ${worst.map(([time, name]) => `${name} ${time.toFixed(0)}`).join(", ")}`);
  }
  await page.close();
}

async function embeds() {
  for (const count of [10, 100]) {
    const element = "<petit-pas>for 100 do x := x + 1 od</petit-pas>";
    const [start, page] = [performance.now(), await open("course.html", `<script type="module" src="petitpas.js"></script>${element.repeat(count)}`)];
    for (const stepper of await page.locator("petit-pas").all()) {
      await stepper.evaluate((element) => element.scrollIntoView());
      await stepper.locator(IDLE).waitFor();
    }
    console.log(`${count} embeds: ${((performance.now() - start) / 1000).toFixed(1)} s, ${(await megabytes(page)).toFixed(0)} MB`);
    await page.close();
  }
}

for (const measure of [size, longRun, edits, keystrokes, embeds]) {
  if (process.argv.length === 2 || process.argv.includes(measure.name)) await measure();
}
await Promise.all([browser.close(), site.stop()]);
