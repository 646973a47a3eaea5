// Trunk's last step: bundles the scripts and styles around the two Wasm modules, splits the engines, and cuts the fonts down.
// @ts-check

import { createHash } from "node:crypto";
import { readFile, rm, writeFile, mkdir } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import subsetFont from "subset-font";
import { classicScriptOf } from "../static/js/classic.js";
import { FONTS } from "../static/js/fonts.js";
import { writeDeclarations } from "./declarations.js";
import { writeServiceWorker } from "./service-worker.js";
import { splitEngines } from "./split-engines.js";

const staging = process.env.TRUNK_STAGING_DIR ?? "dist";

/** @type {(first: number, last: number) => string} */
const span = (first, last) => String.fromCodePoint(...Array.from({ length: last - first + 1 }, (_, n) => first + n));
const LATIN = span(0x20, 0x7e) + span(0xa0, 0xff) + "œŒ’“”…−‹›\u202f";
const ITALICS = span(0x1d434, 0x1d467) + "ℎ" + span(0x1d6fc, 0x1d714);
const SYMBOLS = "⟨⟩⟦⟧→↦⇓⇒⊢⊑⊔⊓⊥⊤∇△∈∞∷□⊕⋈∀≤≥≈′″⋮⋯↺✗₀₁₂₃₄₅₆₇₈₉⁰⁴⁵⁶⁷⁸⁹⁺⁻Ωℕ∅∪∩⊆↑←•○ΓΔ⊨∉∨≠✓∧∃≡ℤ∘ⁿ" + span(0x3b1, 0x3c9);

/** It keeps kerning, digits of one width, and the forms for subscripts. No ligature, which would redraw `:=` or `!=`. */
const SUBSETTING = /** @type {const} */ ({ targetFormat: "woff2", noHinting: true, keepFeatures: ["kern", "tnum", "ssty"] });

/** @type {[font: import("../static/js/fonts.js").Font, from: string, file: string, characters: string][]} */
const CUTS = [
  [FONTS.math, "stix-two-math", "stix-two-math-latin-400-normal", LATIN + ITALICS + SYMBOLS],
  [FONTS.text, "inter", "inter-latin-400-normal", LATIN],
  [FONTS.bold, "inter", "inter-latin-600-normal", LATIN],
  [FONTS.code, "jetbrains-mono", "jetbrains-mono-latin-400-normal", LATIN],
];

/** @returns {Promise<void>} */
async function fonts() {
  await mkdir(join(staging, "fonts"), { recursive: true });
  for (const [font, from, file, characters] of CUTS) {
    const folder = `node_modules/@fontsource/${from}`;
    const whole = await readFile(`${folder}/files/${file}.woff2`);
    const subset = await subsetFont(whole, characters, SUBSETTING);
    await writeFile(join(staging, font.file), subset);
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

/** @type {(entry: string, name: string, options: import("esbuild").BuildOptions, constants: Record<string, unknown>) => Promise<unknown>} */
function bundle(entry, name, options, constants) {
  const define = Object.fromEntries(Object.entries(constants).map(([key, value]) => [key, JSON.stringify(value) ?? "undefined"]));
  return build({ ...common, ...options, entryPoints: [`static/js/${entry}.ts`], outfile: join(staging, name), define });
}

await fonts();
await splitEngines(staging);
const texts = { WORKER_SCRIPT: await text("static/js/worker.ts"), STYLES: await text("static/styles/index.css") };

// The classic script holds everything else, so its hash names the release.
await bundle("petitpas", "petitpas-shell.js", { format: "iife", globalName: "Petitpas" }, { ...texts, RELEASE: "" });
const inline = await classicScriptOf(await readFile(join(staging, "petitpas-shell.js"), "utf8"), (name) => readFile(join(staging, name)));
await writeFile(join(staging, "petitpas-inline.js"), inline);
if (/<\/?script|<!--/i.test(inline)) throw new Error("the classic script could not stand inside a saved page");
const RELEASE = createHash("sha256").update(inline).digest("hex").slice(0, 12);

for (const entry of ["petitpas", "engines"]) {
  await bundle(entry, `${entry}.js`, { format: "esm" }, { ...texts, RELEASE, INLINE_ASSETS: undefined });
}
for (const page of ["index.html", "embed.html"]) {
  const html = await readFile(join(staging, page), "utf8");
  await writeFile(join(staging, page), html.replace(/("petitpas[\w-]*\.js)"/g, `$1?v=${RELEASE}"`));
}
await Promise.all(["page.js", "worker.js"].map((glue) => rm(join(staging, glue))));
await writeServiceWorker(staging, RELEASE);
await writeDeclarations(join(staging, "types"));
