// Loads the page's Wasm module and fonts, and lends the module what Rust cannot do alone.

import init from "wasm:page";
import { createEditor } from "./editor";

export interface Services {
  createEditor: typeof createEditor;
  spawnWorker(): Worker;
}

const FONTS: [family: string, file: string, weight: string][] = [
  ["Petitpas Math", "math", "400"],
  ["Petitpas Text", "text", "400"],
  ["Petitpas Text", "text-bold", "600"],
  ["Petitpas Code", "code", "400"],
];

async function download(name: string): Promise<ArrayBuffer> {
  const response = await fetch(new URL(name, import.meta.url));
  if (!response.ok) throw new Error(`${name}: ${response.status.toString()}`);
  return response.arrayBuffer();
}

/** Fonts are declared on the document, since a shadow root ignores `@font-face`. */
async function loadFonts(): Promise<void> {
  await Promise.allSettled(
    FONTS.map(async ([family, file, weight]) => {
      document.fonts.add(await new FontFace(family, await download(`fonts/${file}.woff2`), { weight }).load());
    }),
  );
}

export async function start(): Promise<Services> {
  const [engines] = await Promise.all([
    download("worker_bg.wasm").then((bytes) => WebAssembly.compile(bytes)),
    download("page_bg.wasm").then((bytes) => init({ module_or_path: bytes })),
    loadFonts(),
  ]);
  // A Blob URL has the page's origin, wherever the files come from.
  const script = URL.createObjectURL(new Blob([WORKER_SCRIPT], { type: "text/javascript" }));
  return {
    createEditor,
    spawnWorker(): Worker {
      const worker = new Worker(script);
      worker.postMessage(engines);
      return worker;
    },
  };
}

export function styleSheet(): HTMLStyleElement {
  return Object.assign(document.createElement("style"), { textContent: STYLES });
}
