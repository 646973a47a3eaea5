// Loads the page's Wasm module and fonts, once for all steppers, and lends the module what Rust cannot do alone.

import init, { learnLanguages } from "wasm:page";
import { asset, classicScript, fullEngines, home, lightEngines, messages, once, spawnWorker } from "./assets";
import { createEditor } from "./editor";
import { readText, singleFile } from "./files";
import { FONTS } from "./fonts.js";

/** Declared again in `crates/page/src/web/services.rs`. */
export interface Services {
  home: string;
  address: string;
  createEditor: typeof createEditor;
  readText: typeof readText;
  singleFile: typeof singleFile;
  spawnWorker(): Worker;
  loadFullWorker(): Promise<void>;
  messages: typeof messages;
  loadFailure: string;
  setFullScreen(isOn: boolean): void;
}

/** In both languages, since the catalogues may be what failed to load. */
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
  // The classic script has the full worker at hand.
  let [engines] = await Promise.all([classicScript === undefined ? lightEngines() : fullEngines(), page, loadFonts()]);
  learnLanguages(Uint8Array.from(atob(DESCRIPTIONS), (character) => character.charCodeAt(0)));
  const worker = {
    spawnWorker: (): Worker => spawnWorker(engines),
    async loadFullWorker(): Promise<void> {
      engines = await fullEngines();
    },
  };
  // Some servers give no index for a folder, so a link keeps the address that is known to work.
  const address = location.href.startsWith(home) ? location.origin + location.pathname : home;
  return { home, address, createEditor, readText, singleFile, setFullScreen, messages, loadFailure: LOAD_FAILURE, ...worker };
});

export function styleSheet(extra: string): HTMLStyleElement {
  return Object.assign(document.createElement("style"), { textContent: STYLES + extra });
}
