// The entry point: defines <petit-pas>, exports the engines, and fills a full page if this is one.

import { mountPage } from "wasm:page";
import { watchStepper } from "./crash";
import { PetitPas } from "./element";
import { failure, start, styleSheet } from "./runtime";
import { fillPackage } from "./scorm";

export * from "./engines";
export { PetitPas, type ScoreDetail, type StepDetail } from "./element";

async function fillPage(root: HTMLElement): Promise<void> {
  document.head.append(styleSheet("html, body, [data-petitpas-page] { height: 100%; margin: 0; }"));
  try {
    mountPage(root, await start(), root.dataset.petitpasPage || undefined);
    watchStepper(root, true);
  } catch (error) {
    root.replaceChildren(Object.assign(document.createElement("p"), { role: "alert", textContent: failure(error) }));
  }
}

function begin(): void {
  if (!customElements.get("petit-pas")) customElements.define("petit-pas", PetitPas);
  const root = document.querySelector<HTMLElement>("[data-petitpas-page]");
  if (root) void fillPage(root);
  const packaged = document.querySelector<HTMLElement>("[data-petitpas-scorm]");
  if (packaged) fillPackage(packaged);
}

// A classic script may run before the elements' text has been read.
if (typeof document !== "undefined") {
  if (document.readyState === "loading") document.addEventListener("DOMContentLoaded", begin);
  else begin();
}
