// The entry point of the full page.

import { mountPage } from "wasm:page";
import { start, styleSheet } from "./runtime";

const root = document.getElementById("petitpas") ?? document.body;
document.head.append(styleSheet());
start().then(
  (services) => { mountPage(root, services); },
  // The catalogues are inside what failed to load.
  () => { root.textContent = "Petitpas could not be loaded. Reload the page. / Petitpas n’a pas pu être chargé. Rechargez la page."; },
);
