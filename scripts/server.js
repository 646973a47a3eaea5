// A plain file server on localhost: node scripts/server.js FOLDER PORT [SUB-PATH]
// @ts-check

import { once } from "node:events";
import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname, join, normalize } from "node:path";
import { pathToFileURL } from "node:url";

/** @type {Record<string, string>} */
const TYPES = {
  ".html": "text/html; charset=utf-8",
  ".js": "text/javascript",
  ".css": "text/css",
  ".wasm": "application/wasm",
  ".svg": "image/svg+xml",
  ".woff2": "font/woff2",
};

/** @type {(folder: string, base: string, url: string) => Promise<[type: string, content: Buffer]>} */
async function find(folder, base, url) {
  const path = normalize(decodeURIComponent(new URL(url, "http://localhost").pathname));
  if (!path.startsWith(base)) throw new Error("outside the site");
  const file = join(folder, path.slice(base.length), path.endsWith("/") ? "index.html" : "");
  return [TYPES[extname(file)] ?? "text/plain; charset=utf-8", await readFile(file)];
}

/**
 * Port 0 is any free port.
 * @type {(folder: string, port?: number, base?: string) => Promise<{ url: string, port: number, stop: () => Promise<void> }>}
 */
export async function serve(folder, port = 0, base = "/") {
  const server = createServer((request, response) => {
    find(folder, base, request.url ?? "/").then(
      ([type, content]) => response.writeHead(200, { "content-type": type }).end(content),
      () => response.writeHead(404).end("Not found"),
    );
  });
  await once(server.listen(port, "127.0.0.1"), "listening");
  const taken = /** @type {import("node:net").AddressInfo} */ (server.address()).port;
  /** @type {() => Promise<void>} */
  const stop = () => new Promise((resolve) => server.close(() => resolve()).closeAllConnections());
  return { url: `http://localhost:${taken}${base}`, port: taken, stop };
}

if (import.meta.url === pathToFileURL(process.argv[1] ?? "").href) {
  const [folder = "dist", port = "8080", base = "/"] = process.argv.slice(2);
  console.log(`Petitpas is at ${(await serve(folder, Number(port), base)).url}`);
}
