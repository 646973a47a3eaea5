// A plain file server on localhost: node scripts/server.js FOLDER PORT [SUB-PATH]
// @ts-check

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";

const [folder = "dist", port = "8080", base = "/"] = process.argv.slice(2);

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** @type {(url: string) => Promise<[type: string, content: Buffer]>} */
async function find(url) {
  const path = normalize(decodeURIComponent(new URL(url, "http://localhost").pathname));
  if (!path.startsWith(base)) throw new Error("outside the site");
  const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  return [TYPES[extname(file)] ?? "text/plain; charset=utf-8", await readFile(file)];
}

createServer((request, response) => {
  find(request.url ?? "/").then(
    ([type, content]) => response.writeHead(200, { "content-type": type }).end(content),
    () => response.writeHead(404).end("Not found"),
  );
}).listen(Number(port), "127.0.0.1", () => {
  console.log(`Petitpas is at http://localhost:${port}${base}`);
});
