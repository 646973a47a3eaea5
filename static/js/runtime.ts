// Loads the page's Wasm module and fonts, once for all steppers, and lends the module what Rust cannot do alone.

import init, { learnLanguages } from "wasm:page";
import { asset, classicScript, fullEngines, home, lightEngines, messages, once, spawnWorker } from "./assets";
import { createEditor } from "./editor";
import { filesOf, readText, singleFile, wholeScript } from "./files";
import { measureEmbed } from "./fit";
import { FONTS } from "./fonts.js";

/** Declared again in `crates/page/src/web/services.rs`. */
export interface Services {
  home: string;
  address: string;
  createEditor: typeof createEditor;
  readText: typeof readText;
  singleFile: typeof singleFile;
  filesOf: typeof filesOf;
  classicScript: typeof wholeScript;
  spawnWorker(): Worker;
  loadFullWorker(): Promise<void>;
  messages: typeof messages;
  measureEmbed: typeof measureEmbed;
  isInFrame: boolean;
  loadFailure: string;
  setFullScreen(isOn: boolean): void;
}

/** In both languages, since the catalogues may be what failed to load. */
const LOAD_FAILURE = "Petitpas could not be loaded. Reload the page. / Petitpas n’a pas pu être chargé. Rechargez la page.";

const OLD_BROWSER =
  "This browser is too old for Petitpas, which needs Chrome or Edge 123, Firefox 125 or Safari 17.5. / " +
  "Ce navigateur est trop ancien pour Petitpas, qui demande Chrome ou Edge 123, Firefox 125 ou Safari 17.5.";

const isRecentBrowser = (): boolean => CSS.supports("color", "light-dark(red, red)") && CSS.supports("selector(&)") && "popover" in HTMLElement.prototype;

/** Why `start` has failed, with the file or the policy that is at fault. */
export function failure(error: unknown): string {
  return isRecentBrowser() ? `${LOAD_FAILURE} (${error instanceof Error ? error.message : String(error)})` : OLD_BROWSER;
}

/** Not for a saved file, which needs no network, nor for a page elsewhere that borrows this script. */
async function keepForOffline(): Promise<void> {
  if (!IS_FOR_BUNDLERS && !classicScript && location.href.startsWith(home)) await navigator.serviceWorker.register(`${home}sw.js`);
}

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
  if (!isRecentBrowser()) throw new Error(OLD_BROWSER);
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
  // A sandbox or plain HTTP allows no service worker, and the page works without one.
  keepForOffline().catch(() => undefined);
  const isInFrame = location.href.startsWith(`${home}embed.html`);
  return { home, address, isInFrame, measureEmbed, createEditor, readText, singleFile, filesOf, classicScript: wholeScript, setFullScreen, messages, loadFailure: LOAD_FAILURE, ...worker };
});

export function styleSheet(extra: string): HTMLStyleElement {
  return Object.assign(document.createElement("style"), { textContent: STYLES + extra });
}
