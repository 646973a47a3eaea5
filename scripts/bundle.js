// Trunk's last step: bundles the scripts, styles and messages around the three Wasm modules, and cuts the fonts down.
// After a quick build it can be run again alone, on that build's folder: node scripts/bundle.js FOLDER
// @ts-check

import { createHash } from "node:crypto";
import { readdir, readFile, rm, writeFile, mkdir } from "node:fs/promises";
import { join, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { build } from "esbuild";
import subsetFont from "subset-font";
import { classicScriptOf, packedAssets } from "../static/js/classic.js";
import { FONTS } from "../static/js/fonts.js";
import { writeDeclarations } from "./declarations.js";
import { writeManual } from "./manual.js";
import { integrity, writeServiceWorker } from "./service-worker.js";

const staging = resolve(process.env.TRUNK_STAGING_DIR ?? process.argv[2] ?? "dist");
const ENTRIES = ["petitpas", "engines"];
const MODULES = ["page", "light", "full"];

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

/**
 * Any web server serves and compresses a `.txt`.
 * @type {(locale: string) => Promise<void>}
 */
async function messages(locale) {
  const folder = join("static/messages", locale);
  const parts = await Promise.all((await readdir(folder)).sort().map((name) => readFile(join(folder, name))));
  await writeFile(join(staging, `messages-${locale}.txt`), Buffer.concat(parts));
}

/**
 * The page has no engine, so the full worker is asked here what the languages are.
 * @returns {Promise<{ DESCRIPTIONS: string, ATTRIBUTES: string[] }>}
 */
async function languages() {
  /** @type {{ default: (options: object) => Promise<unknown>, descriptions: () => Uint8Array, attributes: () => string[] }} */
  const full = await import(pathToFileURL(join(staging, "full.js")).href);
  await full.default({ module_or_path: await readFile(join(staging, "full_bg.wasm")) });
  return { DESCRIPTIONS: Buffer.from(full.descriptions()).toString("base64"), ATTRIBUTES: full.attributes() };
}

/** @type {import("esbuild").BuildOptions} */
const common = {
  bundle: true,
  minify: true,
  target: "es2022",
  alias: Object.fromEntries(MODULES.map((name) => [`wasm:${name}`, join(staging, `${name}.js`)])),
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
  return build({ ...common, ...options, entryPoints: [`static/js/${entry}.ts`], outfile: join(staging, name), define: { ...define, ...options.define } });
}

/**
 * A bundler moves a script away from the files beside it, but carries the modules that it imports.
 * @type {(assets: Record<string, string>, constants: Record<string, unknown>) => Promise<void>}
 */
async function forBundlers(assets, constants) {
  /** @type {(name: string) => string} */
  const moduleOf = (name) => `${name.replace(/\W/g, "-")}.js`;
  const imports = Object.keys(assets).map((name) => `"${name}":()=>import("./${moduleOf(name)}")`);
  const banner = { js: `const ASSET_MODULES={${imports.join()}},HOST_ADDRESS=globalThis.location?.href??"file:///";` };
  for (const entry of ENTRIES) {
    const options = { format: /** @type {const} */ ("esm"), banner, define: { "import.meta.url": "HOST_ADDRESS" } };
    await bundle(entry, `bundler/${entry}.js`, options, { ...constants, IS_FOR_BUNDLERS: true });
  }
  for (const [name, packed] of Object.entries(assets)) await writeFile(join(staging, "bundler", moduleOf(name)), `export default "${packed}";\n`);
}

/**
 * Each page names its release, and asks for that release's script.
 * @type {(release: string) => Promise<void>}
 */
async function stampPages(release) {
  for (const page of (await readdir(staging, { recursive: true })).filter((name) => name.endsWith(".html"))) {
    const html = (await readFile(join(staging, page), "utf8")).replace(/("[./]*petitpas[\w-]*\.js)[^"]*"/g, `$1?v=${release}"`);
    await writeFile(join(staging, page), html.replace(/(<meta name="release"[^>]*>)?<\/head>/, `<meta name="release" content="?v=${release}" /></head>`));
  }
}

/** @type {(name: string) => Promise<Buffer<ArrayBuffer>>} */
const read = (name) => readFile(join(staging, name));

await Promise.all([fonts(), messages("en"), messages("fr"), writeManual(join(staging, "manual"))]);
const texts = { ...(await languages()), IS_FOR_BUNDLERS: false, WORKER_SCRIPT: await text("static/js/worker.ts"), STYLES: await text("static/styles/index.css") };

// The classic script holds everything else, so its hash names the release.
await bundle("petitpas", "petitpas-shell.js", { format: "iife", globalName: "Petitpas" }, { ...texts, RELEASE: "", HASHES: {} });
const assets = await packedAssets(read);
const inline = classicScriptOf(String(await read("petitpas-shell.js")), assets);
await writeFile(join(staging, "petitpas-inline.js"), inline);
if (/<\/?script|<!--/i.test(inline)) throw new Error("the classic script could not stand inside a saved page");
const RELEASE = createHash("sha256").update(inline).digest("hex").slice(0, 12);

const hashes = await Promise.all([...Object.keys(assets), "petitpas-shell.js"].map(async (name) => [name, integrity(await read(name))]));
const constants = { ...texts, RELEASE, HASHES: Object.fromEntries(hashes), INLINE_ASSETS: undefined };
for (const entry of ENTRIES) await bundle(entry, `${entry}.js`, { format: "esm" }, constants);
await forBundlers(assets, constants);
await stampPages(RELEASE);
await writeServiceWorker(staging, RELEASE);
if (process.env.TRUNK_PROFILE === "release") {
  await Promise.all(MODULES.map((name) => rm(join(staging, `${name}.js`))));
  await writeDeclarations(join(staging, "types"));
}
