// The classic script is a shell with every asset packed into it: by the build, or by a page that saves itself.
// @ts-check

const FONT_FILES = ["math", "text", "text-bold", "code"].map((name) => `fonts/${name}.woff2`);
const ASSETS = ["page_bg.wasm", "worker_first.wasm", "worker_rest.wasm", ...FONT_FILES];

/** @type {(bytes: BlobPart) => Promise<string>} */
async function packed(bytes) {
  const zipped = new Uint8Array(await new Response(new Blob([bytes]).stream().pipeThrough(new CompressionStream("gzip"))).arrayBuffer());
  return btoa(Array.from(zipped, (byte) => String.fromCharCode(byte)).join(""));
}

/** @type {(shell: string, read: (name: string) => Promise<BlobPart>) => Promise<string>} */
export async function classicScriptOf(shell, read) {
  const assets = await Promise.all(ASSETS.map(async (name) => [name, await packed(await read(name))]));
  return `var Petitpas=(INLINE_ASSETS=>{${shell}\nreturn Petitpas})(${JSON.stringify(Object.fromEntries(assets))});\n`;
}
