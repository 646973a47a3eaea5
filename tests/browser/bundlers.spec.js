// The npm package, in a project that Vite or webpack builds.

import { cp, mkdir, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { build, createServer } from "vite";
import webpack from "webpack";
import { serve } from "../../scripts/server.js";
import { expect, test } from "./stepper.js";

const page = (script) => `<!doctype html><link rel="icon" href="data:,"><petit-pas>x := 6; y := x * 7</petit-pas><output></output><script type="module" src="${script}"></script>`;
const MAIN = `import { run } from "petitpas";
run("y := x * x", { input: { x: 12 } }).then(({ state }) => { document.querySelector("output").textContent = state.y; });`;

const SERVERS = {
  "Vite's build": async (root) => {
    await build({ root, configFile: false, logLevel: "error" });
    return serve(join(root, "dist"));
  },
  "Vite's development server": async (root) => {
    const server = await (await createServer({ root, configFile: false, logLevel: "error", server: { host: "127.0.0.1", port: 0, hmr: false, watch: null } })).listen();
    return { url: server.resolvedUrls.local[0], stop: () => server.close() };
  },
  "webpack 5": async (root) => {
    const stats = await promisify(webpack)({ context: root, entry: "./main.js", mode: "production", optimization: { minimize: false }, performance: false, output: { path: join(root, "dist") } });
    expect(stats.toJson("errors-warnings")).toMatchObject({ errors: [], warnings: [] });
    await writeFile(join(root, "dist/index.html"), page("main.js").replace(' type="module"', ""));
    return serve(join(root, "dist"));
  },
};

for (const [name, start] of Object.entries(SERVERS)) {
  test(`the element and the engines work under ${name}`, async ({ page: tab }, testInfo) => {
    const root = testInfo.outputPath("project");
    await mkdir(root);
    for (const part of ["package.json", "dist"]) await cp(part, join(root, "node_modules/petitpas", part), { recursive: true });
    const files = { "package.json": '{ "name": "course", "type": "module" }', "index.html": page("./main.js"), "main.js": MAIN };
    for (const [file, text] of Object.entries(files)) await writeFile(join(root, file), text);
    const server = await start(root);
    await tab.goto(server.url);
    await expect(tab.locator("output")).toHaveText("144");
    await expect(tab.locator(".counter")).toHaveText("Step 0 of 2");
    await tab.close();
    await server.stop();
  });
}
