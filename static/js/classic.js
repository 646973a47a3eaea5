// The classic script is a shell with every asset packed into it: by the build, or by a page that saves itself.
// @ts-check

import { FONTS } from "./fonts.js";

const ASSETS = ["page_bg.wasm", "light_bg.wasm", "full_bg.wasm", "messages-en.txt", "messages-fr.txt", ...Object.values(FONTS).map(({ file }) => file)];

/** @type {(bytes: BlobPart) => Promise<string>} */
async function packed(bytes) {
  const zipped = new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer());
  return btoa(Array.from(zipped, (byte) => String.fromCharCode(byte)).join(""));
}

/** @type {(read: (name: string) => Promise<BlobPart>) => Promise<Record<string, string>>} */
export async function packedAssets(read) {
  return Object.fromEntries(await Promise.all(ASSETS.map(async (name) => [name, await packed(await read(name))])));
}

/** @type {(shell: string, assets: Record<string, string>) => string} */
export function classicScriptOf(shell, assets) {
  return `var Petitpas=(INLINE_ASSETS=>{${shell}\nreturn Petitpas})(${JSON.stringify(assets)});\n`;
}
