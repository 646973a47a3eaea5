// The Wasm modules, the messages and the fonts: beside this script, carried inside it, or in modules that a bundler carries.

const inline = INLINE_ASSETS;

/** Only a classic script knows its own element, and only while it first runs. */
export const classicScript = inline && (document.currentScript as HTMLScriptElement | null);

/** The folder where Petitpas is served. A saved file remembers the one that it came from. */
export const home = new URL(
  ".",
  classicScript ? classicScript.src || (classicScript.dataset.home ?? location.href) : import.meta.url,
).href;

export async function asset(name: string): Promise<ArrayBuffer> {
  const packed = IS_FOR_BUNDLERS ? (await ASSET_MODULES[name]?.())?.default : inline?.[name];
  if (packed !== undefined) {
    const bytes = Uint8Array.from(atob(packed), (character) => character.charCodeAt(0));
    return new Response(new Blob([bytes]).stream().pipeThrough(new DecompressionStream("gzip"))).arrayBuffer();
  }
  // A server ignores the query, so after an upgrade it gives a newer file to an older script. The hash refuses that.
  const download = async (cache: RequestCache): Promise<Response> => fetch(`${home}${name}?v=${RELEASE}`, { cache, integrity: HASHES[name] ?? "" });
  const response = await download("default").catch(async () => download("reload")).catch(() => undefined);
  if (response?.ok) return response.arrayBuffer();
  // So that the next visit does not get the same old script from the cache.
  if (navigator.onLine) fetch(import.meta.url, { cache: "reload" }).catch(() => undefined);
  throw new Error(`${home}${name}`);
}

/** Makes a function's result once, but tries again after a failure. */
export function once<T>(make: () => Promise<T>): () => Promise<T> {
  let made: Promise<T> | undefined;
  return () =>
    (made ??= make().catch((error: unknown) => {
      made = undefined;
      throw error;
    }));
}

/** What a worker starts from. */
export interface Engines {
  isFull: boolean;
  module: WebAssembly.Module;
}

export const lightEngines = once(async (): Promise<Engines> => ({ isFull: false, module: await WebAssembly.compile(await asset("light_bg.wasm")) }));
export const fullEngines = once(async (): Promise<Engines> => ({ isFull: true, module: await WebAssembly.compile(await asset("full_bg.wasm")) }));

const english = once(async () => new TextDecoder().decode(await asset("messages-en.txt")));
const french = once(async () => new TextDecoder().decode(await asset("messages-fr.txt")));

export async function messages(locale: string): Promise<string> {
  return locale === "fr" ? french() : english();
}

let workerScript: string | undefined;

/** A Blob URL has the page's origin, wherever the files come from. */
export function spawnWorker(engines: Engines): Worker {
  workerScript ??= URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  const worker = new Worker(workerScript);
  worker.postMessage(engines);
  return worker;
}
