// Runs each program that comes on a line of standard input in Chromium, and prints the seconds and the final state.

import { createInterface } from "node:readline";
import { openEngines } from "./engines.js";

const { time, close } = await openEngines();
console.log("ready");
for await (const line of createInterface({ input: process.stdin })) {
  const { source, n } = JSON.parse(line);
  const run = await time("run", source, { input: { n }, fuel: 1e9 });
  console.log(run.time / 1000, JSON.stringify(run.answer));
}
await close();
