// The entry point: defines <petit-pas>, exports the engines, and fills a full page if this is one.

import { mountPage } from "wasm:page";
import { PetitPas } from "./element";
import { LOAD_FAILURE, start, styleSheet } from "./runtime";

export * from "./engines";
export { PetitPas, type StepDetail } from "./element";

async function fillPage(root: HTMLElement): Promise<void> {
  document.head.append(styleSheet("html, body, [data-petitpas-page] { height: 100%; margin: 0; }"));
  try {
    mountPage(root, await start(), root.dataset.petitpasPage || undefined);
  } catch {
    root.textContent = LOAD_FAILURE;
  }
}

function begin(): void {
  if (!customElements.get("petit-pas")) customElements.define("petit-pas", PetitPas);
  const root = document.querySelector<HTMLElement>("[data-petitpas-page]");
  if (root) void fillPage(root);
}

// A classic script may run before the elements' text has been read.
if (typeof document !== "undefined") {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin);
  else begin();
}
