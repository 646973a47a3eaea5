// Splits the engines into their parts, by rehearsing what each is for and noting which functions run.
// @ts-check

import { readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { concatenated, PARTS, putTogether, readNumber, split, takeApart } from "../static/js/parts.js";
import { rehearseFirstExample, rehearsePlainImp } from "./rehearsals.js";

/** The far end of the stack, which a short run never reaches. Each function marks a byte there. */
const MARKS = 1 << 16;

/** @type {(body: Uint8Array, index: number) => Uint8Array} */
function marking(body, index) {
  let [groups, at] = readNumber(body, 0);
  // Each group of locals is a count and a one-byte type.
  for (; groups > 0; groups--) at = readNumber(body, at)[1] + 1;
  const address = MARKS + index;
  // `i32.const address`, `i32.const 1`, `i32.store8`
  const mark = [0x41, address | 128, (address >> 7) | 128, address >> 14, 0x41, 1, 0x3a, 0, 0];
  return concatenated([body.subarray(0, at), mark, body.subarray(at)]);
}

/** Where the module holds the messages. The page has its own, so only the JavaScript API needs these. */
async function catalogues(/** @type {Buffer} */ module) {
  const names = (await readdir("static/messages", { recursive: true })).filter((name) => name.endsWith(".ftl"));
  const texts = await Promise.all(names.map((name) => readFile(join("static/messages", name))));
  const places = texts.map((text) => ({ start: module.indexOf(text), length: text.length }));
  if (places.some(({ start }) => start < 0)) throw new Error("a catalogue is not in the engines");
  return places;
}

/** @type {(folder: string) => Promise<void>} */
export async function splitEngines(folder) {
  const whole = await readFile(join(folder, "worker_bg.wasm"));
  const parts = takeApart(whole);
  /** As a data URL, the glue is a module wherever its folder is. @type {(name: string) => Promise<string>} */
  const address = async (name) => `data:text/javascript;base64,${await readFile(join(folder, name), "base64")}`;
  const [page, worker] = [await import(await address("page.js")), await import(await address("worker.js"))];
  page.initSync({ module: await readFile(join(folder, "page_bg.wasm")) });
  const { memory } = worker.initSync({ module: putTogether({ ...parts, bodies: parts.bodies.map(marking) }) });
  /** @type {Uint8Array[]} */
  const marks = [];
  for (const rehearse of [rehearseFirstExample, rehearsePlainImp]) {
    await rehearse(worker.respond, page.firstQuestion());
    marks.push(new Uint8Array(memory.buffer, MARKS, parts.bodies.length).slice());
  }
  const messages = await catalogues(whole);
  const partOf = (/** @type {number} */ index) => marks.filter((ran) => ran[index] !== 1).length;
  const partOfData = (/** @type {number} */ offset) => (messages.some(({ start, length }) => start <= offset && offset < start + length) ? marks.length : 0);
  await Promise.all(split(whole, partOf, partOfData).map((bytes, part) => writeFile(join(folder, PARTS[part] ?? ""), bytes)));
  await rm(join(folder, "worker_bg.wasm"));
}
