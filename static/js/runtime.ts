// Loads the page's Wasm module and fonts, once for all steppers, and lends the module what Rust cannot do alone.

import init from "wasm:page";
import { asset, classicScript, engines, home, once, spawnWorker } from "./assets";
import { createEditor } from "./editor";
import { readText, singleFile } from "./files";
import { FONTS } from "./fonts.js";
import { PARTS } from "./parts.js";

/** Declared again in `src/web/services.rs`. */
export interface Services {
  home: string;
  address: string;
  createEditor: typeof createEditor;
  readText: typeof readText;
  singleFile: typeof singleFile;
  spawnWorker(): Worker;
  hasWholeEngines(): boolean;
  loadMoreEngines(): Promise<void>;
  setFullScreen(isOn: boolean): void;
}

/** In both languages, since the catalogues are inside what failed to load. */
export const LOAD_FAILURE = "Petitpas could not be loaded. Reload the page. / Petitpas n’a pas pu être chargé. Rechargez la page.";

/** Fonts are declared on the document, since a shadow root ignores `@font-face`. */
async function loadFonts(): Promise<void> {
  await Promise.allSettled(
    Object.values(FONTS).map(async ({ family, file, weight }) => {
      document.fonts.add(await new FontFace(family, await asset(file), { weight }).load());
    }),
  );
}

function setFullScreen(isOn: boolean): void {
  if (!document.fullscreenEnabled || isOn === (document.fullscreenElement !== null)) return;
  (isOn ? document.documentElement.requestFullscreen() : document.exitFullscreen()).catch(() => undefined);
}

export const start = once(async (): Promise<Services> => {
  const page = asset("page_bg.wasm").then((bytes) => init({ module_or_path: bytes }));
  // The classic script has every part at hand.
  let count = classicScript !== undefined ? PARTS.length : 1;
  let [module] = await Promise.all([engines(count), page, loadFonts()]);
  const worker = {
    spawnWorker: (): Worker => spawnWorker(module),
    hasWholeEngines: (): boolean => count === PARTS.length,
    async loadMoreEngines(): Promise<void> {
      module = await engines(count + 1);
      count++;
    },
  };
  // Some servers give no index for a folder, so a link keeps the address that is known to work.
  const address = location.href.startsWith(home) ? location.origin + location.pathname : home;
  return { home, address, createEditor, readText, singleFile, setFullScreen, ...worker };
});

export function styleSheet(extra: string): HTMLStyleElement {
  return Object.assign(document.createElement("style"), { textContent: STYLES + extra });
}
