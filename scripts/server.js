// A plain file server on localhost: node scripts/server.js FOLDER PORT [SUB-PATH]
// @ts-check

import { once } from "node:events";
import { createServer } from "node:http";
import { pathToFileURL } from "node:url";
import sirv from "sirv";

/**
 * Port 0 is any free port.
 * @type {(folder: string, port?: number, base?: string) => Promise<{ url: string, port: number, stop: () => Promise<void> }>}
 */
export async function serve(folder, port = 0, base = "/") {
  // With `dev`, it finds the files that are written after it starts.
  const files = sirv(folder, { dev: true });
  const server = createServer((request, response) => {
    const isInside = request.url?.startsWith(base);
    request.url = request.url?.slice(base.length - 1);
    if (isInside) files(request, response);
    else response.writeHead(404).end();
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
