// How long the analysis and inference take in Chromium.

import { readFile } from "node:fs/promises";
import { openEngines } from "./engines.js";

const ROUNDS = 9;
const read = (/** @type {string} */ path) => readFile(new URL(path, import.meta.url), "utf8");
const { time, close } = await openEngines();

const source = await read("../../tests/boiler.imp");
for (const domain of ["intervals", "octagons", "polyhedra"]) {
  const runs = [];
  for (let round = 0; round < ROUNDS; round++) runs.push(await time("analyze", source, { domain }));
  const times = runs.map((run) => run.time.toFixed(0)).sort((a, b) => Number(a) - Number(b));
  console.log(`${domain.padEnd(12)}${times[(ROUNDS - 1) / 2]} ms, ${times.at(-1)} at worst${runs.some((run) => run.answer.coarse) ? ", coarse" : ""}`);
}

const programs = (await read("../../tests/inference.toml")).matchAll(/^\[(.+)\]\n([^]*?)source = '''\n([^]*?)'''/gm);
const settled = [];
for (const [, name, fields = "", text = ""] of programs) {
  const { answer, time: spent } = await time("verify", text, { infer: true, total: fields.includes("total") });
  if (fields.includes(`"${answer.verdict}"`)) settled.push(spent);
  if (spent > 500 || !fields.includes(`"${answer.verdict}"`)) console.log(`${name}: ${answer.verdict} in ${spent.toFixed(0)} ms`);
}
settled.sort((a, b) => a - b);
console.log(`${settled.length} settled: median ${settled[settled.length >> 1]?.toFixed(0)} ms, ${settled.at(-1)?.toFixed(0)} at worst`);
await close();
