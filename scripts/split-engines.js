// Splits the engines in two, by stepping through the first example and noting which functions run.
// @ts-check

import { readFile, readdir, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { concatenated, putTogether, readNumber, split, takeApart } from "../static/js/halves.js";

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

/** @typedef {{ client: number, subject: { View: { lens: object } }, departed: number[] }} Question */

/** @type {(respond: (question: object) => Uint8Array, question: Question) => void} */
function stepThrough(respond, question) {
  const { View } = question.subject;
  /** @type {(changes: object) => string} */
  const look = (changes) => respond({ ...question, subject: { View: { ...View, ...changes } } }).join();
  for (const go of ["Forward", "Back"]) look({ moves: ["End", go] });
  // Past the end of the run, all steps look alike.
  for (let step = 0; look({ step }) !== look({ step: step + 1 }); step++) {
    for (const go of ["Forward", "Back", "NextTurn"]) look({ step, moves: [go] });
    look({ step, lens: { ...View.lens, iterate: step } });
  }
  look({ views: ["derivation"] });
  // Letting go of a program takes functions of its own.
  respond({ ...question, client: question.client + 1, departed: [question.client] });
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
  stepThrough(worker.respond, page.firstQuestion());
  const marks = new Uint8Array(memory.buffer, MARKS);
  const messages = await catalogues(whole);
  const isFirstData = (/** @type {number} */ offset) => messages.every(({ start, length }) => offset < start || offset >= start + length);
  const [first, rest] = split(whole, (index) => marks[index] === 1, isFirstData);
  await writeFile(join(folder, "worker_first.wasm"), first);
  await writeFile(join(folder, "worker_rest.wasm"), rest);
  await rm(join(folder, "worker_bg.wasm"));
}
