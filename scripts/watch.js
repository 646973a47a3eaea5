// Serves a quick build, and builds again what a change calls for: node scripts/watch.js PORT
// @ts-check

import { spawn } from "node:child_process";
import { once } from "node:events";
import { watch } from "node:fs";
import { join } from "node:path";
import { setTimeout } from "node:timers/promises";
import { serve } from "./server.js";

const FOLDER = "target/page";
/** An editor may write a file in several goes. */
const SETTLING_MS = 100;
const EVERYTHING = ["trunk", "build", "--offline", "--dist", FOLDER];
/** Messages, styles and scripts need no Rust. */
const BUNDLE = [process.execPath, "scripts/bundle.js", FOLDER];

/** @type {Set<string[]>} */
const wanted = new Set();
let queue = Promise.resolve();

/** @type {(command: string[]) => Promise<boolean>} */
async function succeeds([program = "", ...words]) {
  const [status] = await once(spawn(program, words, { stdio: "inherit" }), "exit");
  return status === 0;
}

/** @type {(command: string[]) => void} */
function want(command) {
  wanted.add(command);
  queue = queue.then(async () => {
    if (wanted.size === 0) return;
    await setTimeout(SETTLING_MS);
    const [next, start] = [wanted.has(EVERYTHING) ? EVERYTHING : BUNDLE, Date.now()];
    wanted.clear();
    console.log((await succeeds(next)) ? `Built in ${Math.round((Date.now() - start) / 1000)} s. Reload the page.` : "The build failed.");
  });
}

if (!(await succeeds(EVERYTHING))) process.exit(1);
for (const path of ["crates", "static", "index.html", "Cargo.toml"]) {
  watch(path, { recursive: !path.includes(".") }, (_, name) => want(/^static.(messages|styles|js)\b/.test(join(path, name ?? "")) ? BUNDLE : EVERYTHING));
}
console.log(`Petitpas is at ${(await serve(FOLDER, Number(process.argv[2]))).url}`);
