// Firefox and WebKit, behind the same few calls. Playwright drives only its own builds of them, so the installed
// ones are driven by WebDriver. Each gives `goto`, `run` for a function in the page, `click` at a point, `press` and `close`.

import { execSync, spawn } from "node:child_process";
import { once } from "node:events";
import { createServer } from "node:net";
import { expect } from "@playwright/test";
import { launch } from "puppeteer-core";

/** With no name resolution and no proxy, Firefox reaches localhost alone. The others keep it from trying. */
const STAY_LOCAL = {
  "network.dns.disabled": true,
  "network.trr.mode": 5,
  "network.proxy.type": 0,
  "network.captive-portal-service.enabled": false,
  "network.connectivity-service.enabled": false,
  "browser.region.network.url": "",
  "dom.push.connection.enabled": false,
  "media.gmp-manager.updateEnabled": false,
};

/** WebDriver's codes for the keys that are not characters. */
const KEYS = { Enter: "\ue007", Backspace: "\ue003", Tab: "\ue004", Escape: "\ue00c", ArrowRight: "\ue014", ArrowDown: "\ue015", Control: "\ue009" };

async function firefox(defaultViewport) {
  const executablePath = process.env.FIREFOX ?? execSync("command -v firefox-esr || command -v firefox").toString().trim();
  const extraPrefsFirefox = { ...STAY_LOCAL, "intl.accept_languages": "en-GB" };
  const browser = await launch({ browser: "firefox", executablePath, defaultViewport, extraPrefsFirefox, timeout: 60_000 });
  const page = await browser.newPage();
  return {
    goto: (address) => page.goto(address),
    run: (code, ...given) => page.evaluate(`(${code})(...${JSON.stringify(given)})`),
    click: (x, y) => page.mouse.click(x, y),
    async press(...keys) {
      for (const key of keys) await page.keyboard.down(key);
      for (const key of keys.reverse()) await page.keyboard.up(key);
    },
    close: () => browser.close(),
  };
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = server.address();
  await once(server.close(), "close");
  return port;
}

async function webkit({ width, height }) {
  const port = await freePort();
  // It has no headless mode, so it gets a screen of its own.
  const env = { ...process.env, LANG: "en_GB.UTF-8", LANGUAGE: "en_GB", WEBKIT_DISABLE_COMPOSITING_MODE: "1" };
  const driver = spawn("xvfb-run", ["--auto-servernum", "--server-args=-screen 0 1600x1000x24", "WebKitWebDriver", `--port=${port}`], { env, detached: true, stdio: "ignore" });
  const ask = async (path, body, method = body ? "POST" : "GET") => {
    const { value } = await (await fetch(`http://127.0.0.1:${port}${path}`, { method, body: body && JSON.stringify(body) })).json();
    if (value?.error) throw new Error(`${path}: ${value.error}: ${value.message}`);
    return value;
  };
  await expect(() => ask("/status")).toPass();
  const session = `/session/${(await ask("/session", { capabilities: {} })).sessionId}`;
  const run = (code, ...args) => ask(`${session}/execute/sync`, { script: `return (${code})(...arguments)`, args });
  const act = (type, actions) => ask(`${session}/actions`, { actions: [{ type, id: type, actions }] });
  await ask(`${session}/window/rect`, { x: 0, y: 0, width, height: height + 40 });
  return {
    goto: (url) => ask(`${session}/url`, { url }),
    run,
    click: (x, y) => act("pointer", [{ type: "pointerMove", x, y }, { type: "pointerDown", button: 0 }, { type: "pointerUp", button: 0 }]),
    press(...keys) {
      const values = keys.map((key) => KEYS[key] ?? key);
      return act("key", [...values.map((value) => ({ type: "keyDown", value })), ...values.reverse().map((value) => ({ type: "keyUp", value }))]);
    },
    close: () => ask(session, undefined, "DELETE").finally(() => process.kill(-driver.pid)),
  };
}

export const ENGINES = { Firefox: firefox, WebKit: webkit };
