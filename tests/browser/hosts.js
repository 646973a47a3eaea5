// Two more origins: a course site, and a host for Petitpas' files, with or without CORS.

import { readFile } from "node:fs/promises";
import { createServer } from "node:http";
import { extname } from "node:path";
import { test as base } from "./stepper.js";

const TYPES = { ".html": "text/html; charset=utf-8", ".js": "text/javascript", ".wasm": "application/wasm", ".svg": "image/svg+xml" };

async function serve(find, headers) {
  const server = createServer(async (request, response) => {
    const { pathname } = new URL(request.url, "http://localhost");
    const content = await find(pathname, request);
    response.writeHead(content === undefined ? 404 : 200, { "content-type": TYPES[extname(pathname)] ?? "text/plain", ...headers(pathname) }).end(content);
  });
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve));
  return server;
}

export const test = base.extend({
  /** `cors`, `plain` and `login` are folders that hold dist/; the last is on the course's site, and needs a cookie. `visit` opens a course page with this body. */
  hosts: async ({ page }, use) => {
    const pages = {};
    const course = await serve((path) => pages[path], () => ({}));
    const files = await serve(
      (path, { headers }) => (path.startsWith("/login/") && !headers.cookie ? "Please log in." : readFile(`dist/${path.split("/").slice(2).join("/")}`).catch(() => undefined)),
      (path) => (path.startsWith("/cors/") ? { "access-control-allow-origin": "*" } : {}),
    );
    const origin = `http://127.0.0.1:${files.address().port}`;
    await use({
      cors: `${origin}/cors/`,
      plain: `${origin}/plain/`,
      login: `http://localhost:${files.address().port}/login/`,
      script: `<script type="module" src="${origin}/cors/petitpas.js"></script>`,
      pages,
      async visit(body) {
        pages["/course.html"] = `<!doctype html><html lang="en"><title>Course</title><link rel="icon" href="data:,"><main><h1>Course</h1>${body}</main>`;
        await page.goto(`http://localhost:${course.address().port}/course.html`);
      },
    });
    for (const server of [course, files]) server.close().closeAllConnections();
  },
});
