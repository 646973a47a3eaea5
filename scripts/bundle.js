// Trunk's last step: bundles the scripts and styles around the two Wasm modules, and cuts the fonts down.
// @ts-check

import { readFile, rm, writeFile, mkdir } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import subsetFont from "subset-font";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @type {(first: number, last: number) => string} */
const span = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, n) => first + n));
const LATIN = span(0x20, 0x7e) + span(0xa0, 0xff) + "œŒ’“”…−‹›\u202f";
const ITALICS = span(0x1d434, 0x1d467) + "ℎ" + span(0x1d6fc, 0x1d714);
const SYMBOLS = "⟨⟩⟦⟧→↦⇓⇒⊢⊑⊔⊓⊥⊤∇△∈∞∷□⊕⋈∀≤≥≈′″⋮⋯↺✗₀₁₂₃₄₅₆₇₈₉" + span(0x3b1, 0x3c9);

/** @type {[name: string, from: string, file: string, characters: string][]} */
const FONTS = [
  ["math", "stix-two-math", "stix-two-math-latin-400-normal", LATIN + ITALICS + SYMBOLS],
  ["text", "inter", "inter-latin-400-normal", LATIN],
  ["text-bold", "inter", "inter-latin-600-normal", LATIN],
  ["code", "jetbrains-mono", "jetbrains-mono-latin-400-normal", LATIN],
];

/** @returns {Promise<void>} */
async function fonts() {
  await mkdir(join(staging, "fonts"), { recursive: true });
  for (const [name, from, file, characters] of FONTS) {
    const folder = `node_modules/@fontsource/${from}`;
    const whole = await readFile(`${folder}/files/${file}.woff2`);
    // Without the closure, the code font has no ligature that would redraw `:=` or `!=`.
    const subset = await subsetFont(whole, characters, { targetFormat: "woff2", noLayoutClosure: name === "code" });
    await writeFile(join(staging, "fonts", `${name}.woff2`), subset);
    await writeFile(join(staging, "fonts", `${from}.LICENSE.txt`), await readFile(`${folder}/LICENSE`));
  }
}

/** @type {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  minify: true,
  target: "es2022",
  alias: { "wasm:page": join(staging, "page.js"), "wasm:worker": join(staging, "worker.js") },
  logOverride: { "empty-import-meta": "silent" },
};

/** @type {(entry: string) => Promise<string>} */
async function text(entry) {
  const { outputFiles } = await build({ ...common, entryPoints: [entry], format: "iife", write: false });
  return outputFiles[0]?.text ?? "";
}

await fonts();
await build({
  ...common,
  entryPoints: ["static/js/app.ts"],
  format: "esm",
  outdir: staging,
  define: {
    WORKER_SCRIPT: JSON.stringify(await text("static/js/worker.ts")),
    STYLES: JSON.stringify(await text("static/styles/index.css")),
  },
});
await Promise.all(["page.js", "worker.js"].map((glue) => rm(join(staging, glue))));
