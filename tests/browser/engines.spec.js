// The main tasks, in Firefox and in WebKit, which is the engine of Safari and of every browser on an iPhone.

import { expect, test } from "@playwright/test";
import { ENGINES } from "./engines.js";
import { faultsOf } from "./whole.js";

/** A selector is looked up in the element's shadow root, where there is one. */
const FIND = `(selector, text) => [...(document.querySelector("petit-pas")?.shadowRoot ?? document).querySelectorAll(selector)]
  .find((node) => node.getClientRects().length > 0 && (!text || node.textContent.trim() === text || node.ariaLabel === text))`;

function user(browser) {
  const on = (selector, code, text = "") => browser.run(`(...sought) => { const node = (${FIND})(...sought); return node ? (${code})(node) : null; }`, selector, text);
  const text = (selector) => expect.poll(() => on(selector, (node) => node.textContent));
  const settled = () => expect.poll(() => on(".petitpas:not(.is-busy)", () => true), { timeout: 60_000 }).toBe(true);
  const box = (selector, words) => on(selector, (node) => node.getBoundingClientRect().toJSON(), words);
  const click = async (selector, words) => {
    await expect.poll(() => on(selector, (node) => (node.scrollIntoView({ block: "nearest" }), true), words)).toBe(true);
    const { x, y, width, height } = await box(selector, words);
    await browser.click(Math.round(x + width / 2), Math.round(y + height / 2));
  };
  return {
    on, text, settled, box, click,
    async visit(address) {
      await browser.goto(address);
      await browser.run(() => ["error", "unhandledrejection"].forEach((name) => addEventListener(name, (event) => (self.complaint = String(event.message ?? event.reason)))));
      await settled();
    },
    async example(name) {
      await click(".gallery-button");
      await click(`[data-example="${name}"]`);
      await expect.poll(() => on("dialog", () => true)).toBe(null);
      await settled();
    },
    async type(source) {
      await click(".cm-content");
      await browser.press("Control", "a");
      await browser.press("Backspace");
      for (const character of source) await browser.press(character === "\n" ? "Enter" : character);
    },
    faults: () => expect.poll(() => on(".petitpas", `(node) => (${faultsOf})(node, {})`)),
  };
}

const TASKS = {
  async "steps, lays out its formulas, and keeps what is typed"(browser, me, baseURL) {
    await me.example("sum");
    await browser.press("ArrowRight");
    await me.text(".counter").toBe("Step 13 of 45");
    const [letter, subscript] = await me.on(".view-tree msub", (node) => [...node.children].map((part) => part.getBoundingClientRect().toJSON()));
    expect([subscript.x > letter.x, subscript.bottom > letter.bottom]).toEqual([true, true]);
    const boxes = (node) => [".node.is-now", ":scope"].map((own) => node.querySelector(`${own} > .conclusion`).getBoundingClientRect().toJSON());
    const [premise, conclusion] = await me.on(".view-tree .node:has(> .premises > .node.is-now)", boxes);
    expect(premise.height).toBeGreaterThan(10);
    expect(premise.bottom).toBeLessThanOrEqual(conclusion.y + 1);
    await me.type("while n do\nn = 0\nod");
    await me.text(".cm-line:nth-child(2)").toBe("  n = 0");
    await me.click("button", "Share");
    await me.click("button", "Share a link");
    await expect.poll(() => me.on("dialog textarea", (node) => node.value)).toContain("#p1.");
    await me.visit(`${baseURL}index.html`);
    await me.text(".cm-content").toBe("while n do  n = 0od");
  },
  async "finds an invariant, exports a proof, and moves a divider"(browser, me) {
    await me.example("no-invariant");
    await me.click("button", "Suggest an invariant");
    await me.text(".view-conditions .fix").toContain("Insert");
    await me.click(".view-conditions .fix");
    await me.text(".verdict").toContain("Valid");
    const before = (await me.box(".view-program")).width;
    await me.click(".panes > .divider");
    await browser.press("ArrowRight");
    await expect.poll(async () => (await me.box(".view-program")).width).toBeGreaterThan(before + 15);
    await me.click(".view-proof .export button");
    await me.text("dialog").toContain("LaTeX");
    await me.click("dialog button", "Close");
    await expect.poll(() => me.on("dialog", () => true)).toBe(null);
  },
  async "shows each kind of view whole"(_, me) {
    for (const name of ["squares", "list", "gauss", "polyhedra", "paths", "sum-of-top", "rules-big-steps", "three-turns"]) {
      await me.example(name);
      await me.faults().toEqual([]);
    }
  },
  async "runs the element, and marks an exercise"(browser, me, baseURL) {
    await me.visit(`${baseURL}embed.html`);
    await me.type("x = 6");
    await me.text(".counter").toBe("Step 0 of 1");
    await me.click("button", "Step");
    await me.text(".view-steps tr.is-now").toContain("6");
    await browser.run((text) => Object.assign(document.querySelector("petit-pas"), { source: text }).setAttribute("language", "sheet"), 'version = 1\ntitle = "T"\n[[exercise]]\nkind = "input"\nline = 2\nprogram = "if x = 7 then\\n skip\\nfi"');
    await me.click(".blank input");
    await browser.press("7");
    await me.click("button", "Check");
    await me.text(".exercise.is-right .mark").toBeTruthy();
  },
};

for (const [engine, start] of Object.entries(ENGINES)) {
  for (const [task, perform] of Object.entries(TASKS)) {
    test(`in ${engine}, the page ${task}`, async ({ baseURL, viewport }) => {
      test.slow();
      const browser = await start(viewport);
      try {
        const me = user(browser);
        await me.visit(baseURL);
        await perform(browser, me, baseURL);
        expect(await browser.run(() => self.complaint ?? null)).toBe(null);
      } finally {
        await browser.close();
      }
    });
  }
}
