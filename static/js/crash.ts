// What happens if the page's Wasm module stops for good, after a panic or an exception that went through it.
// The editors go on working, since they are scripts. Their text is kept here, and `crates/page/src/web/page/shelf.rs` takes it back.

import { whenIdle } from "wasm:page";
import type { Language } from "./highlight";

/** The format's version is in the key. It holds a `Text` for each tab that crashed, by the time when it did. */
const KEY = "petitpas.rescued.1";
const PATIENCE_MS = 1500;

/** Here, since the catalogues are inside what has stopped. */
const WORDS = {
  en: {
    kept: "Petitpas has stopped after an internal error. Your text is still being saved. Reload the page to go on.",
    lost: "Petitpas has stopped after an internal error. Copy your text, then reload the page.",
    reload: "Reload",
  },
  fr: {
    kept: "Petitpas s’est arrêté après une erreur interne. Votre texte continue d’être enregistré. Rechargez la page pour continuer.",
    lost: "Petitpas s’est arrêté après une erreur interne. Copiez votre texte, puis rechargez la page.",
    reload: "Recharger",
  },
};

interface Text {
  source?: string;
  second?: string;
  language?: Language;
}

/** What each stepper is drawn in, and whether it is the full page, which alone keeps drafts. */
const roots = new Map<HTMLElement, boolean>();
const editors = new Map<HTMLElement, () => Text>();
/** Set while the module has not answered. */
let timer: ReturnType<typeof setTimeout> | undefined;
let crashedAt: number | undefined;
/** Whether the text has changed since the module last answered. */
let hasMissedEdit = false;

export function watchStepper(root: HTMLElement, keepsDrafts: boolean): () => void {
  if (roots.size === 0) {
    // Any script of the page may be the cause of an error, so the module is asked whether it still runs.
    for (const name of ["error", "unhandledrejection"]) addEventListener(name, check);
    addEventListener("pagehide", rescue);
  }
  roots.set(root, keepsDrafts);
  root.addEventListener("beforeinput", refuseUnkept, true);
  if (crashedAt !== undefined) announce();
  return () => roots.delete(root);
}

export function watchEditor(parent: HTMLElement, read: () => Text): () => void {
  editors.set(parent, read);
  return () => editors.delete(parent);
}

export function noteEdit(): void {
  hasMissedEdit = true;
  // After the module has been told.
  queueMicrotask(check);
}

function check(): void {
  if (crashedAt !== undefined) announce();
  if (timer !== undefined || roots.size === 0) return;
  timer = setTimeout(() => {
    crashedAt = Date.now();
    announce();
  }, PATIENCE_MS);
  try {
    whenIdle(() => {
      // A late answer shows that it was only busy.
      clearTimeout(timer);
      [timer, crashedAt, hasMissedEdit] = [undefined, undefined, false];
      for (const root of roots.keys()) root.querySelector(".crash")?.remove();
    });
  } catch {
    // The timer will tell.
  }
}

/** Nothing would keep what is typed in a field. */
function refuseUnkept(event: Event): void {
  if (crashedAt !== undefined && !(event.target as Element).closest(".cm-content")) event.preventDefault();
}

/** Stores the text of the full page, if the module may have missed an edit. Answers whether it is safe. */
function rescue(): boolean {
  const page = [...roots].find(([, keepsDrafts]) => keepsDrafts)?.[0];
  if (!page) return false;
  const texts = [...editors].filter(([parent]) => page.contains(parent)).map(([, read]) => read());
  if (!hasMissedEdit) return true;
  try {
    const others = JSON.parse(localStorage.getItem(KEY) ?? "{}") as Record<string, Text>;
    localStorage.setItem(KEY, JSON.stringify({ ...others, [crashedAt ?? Date.now()]: Object.assign({}, ...texts) as Text }));
    // Or a reload would open the link again, in place of the text.
    history.replaceState(null, "", location.href.split("#")[0]);
    return true;
  } catch {
    return false;
  }
}

function announce(): void {
  const isKept = rescue();
  for (const [root, keepsDrafts] of roots) {
    const words = root.querySelector(".petitpas[lang=fr]") ? WORDS.fr : WORDS.en;
    const sentence = keepsDrafts && isKept ? words.kept : words.lost;
    if (root.querySelector(".crash")?.firstChild?.textContent === sentence) continue;
    const notice = Object.assign(document.createElement("p"), { className: "notice crash", role: "alert", textContent: sentence });
    const reload = (): void => { location.reload(); };
    if (keepsDrafts) notice.append(Object.assign(document.createElement("button"), { textContent: words.reload, onclick: reload }));
    root.querySelector(".crash")?.remove();
    (root.querySelector(".frame") ?? root).prepend(notice);
  }
}
