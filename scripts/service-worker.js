// Writes sw.js, with the list of the files that make up a release.
// @ts-check

import { createHash } from "node:crypto";
import { readdir, readFile } from "node:fs/promises";
import { join, sep } from "node:path";
import { build } from "esbuild";

const ENTRIES = ["index.html", "embed.html", "icon.svg"];

/** @type {(content: string | Buffer) => string} */
export const integrity = (content) => `sha256-${createHash("sha256").update(content).digest("base64")}`;

/** @type {(folder: string, release: string) => Promise<void>} */
export async function writeServiceWorker(folder, release) {
  /** @type {(names: string[]) => Promise<Record<string, string>>} */
  const hashes = async (names) =>
    Object.fromEntries(await Promise.all(names.map(async (name) => [name, integrity(await readFile(join(folder, name)))])));
  const files = (await readdir(folder, { recursive: true })).map((name) => name.replaceAll(sep, "/")).sort();
  const readings = files.filter((name) => /^(course|manual)\/.*\.(html|css|toml)$/.test(name));
  // Not the classic script, which would be everything a second time.
  const versioned = await hashes(files.filter((name) => /^petitpas(-shell)?\.js$|^messages-|\.(wasm|woff2)$/.test(name)));
  const edition = integrity(JSON.stringify([versioned, await hashes([...ENTRIES, ...readings])]));
  await build({
    entryPoints: ["static/js/offline.ts"],
    outfile: join(folder, "sw.js"),
    format: "iife",
    minify: true,
    target: "es2022",
    define: { MANIFEST: JSON.stringify({ release, edition, versioned, entries: ENTRIES, readings }) },
  });
}
