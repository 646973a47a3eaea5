// How tests start Chromium. Run as a script, it prints the same as WebDriver capabilities.
// @ts-check

import { execSync } from "node:child_process";
import { pathToFileURL } from "node:url";

export const executablePath =
  process.env.CHROMIUM ?? execSync("command -v chromium || command -v chromium-browser || command -v google-chrome").toString().trim();

export const args = [
  "--disable-gpu",
  "--disable-quic",
  "--no-first-run",
  "--disable-background-networking",
  "--disable-component-update",
  "--disable-sync",
];

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  // Chromium refuses to start its sandbox as root.
  const asRoot = process.getuid?.() === 0 ? ["--no-sandbox"] : [];
  console.log(JSON.stringify({ "goog:chromeOptions": { binary: executablePath, args: ["--headless", ...args, ...asRoot] } }));
}
