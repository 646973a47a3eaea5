import { readFile } from "node:fs/promises";
import { test } from "./hosts.js";
import { Stepper, expect } from "./stepper.js";

const FACTORIAL = "y := 1; while x > 1 do y := y * x; x := x - 1 od";
const embedded = (page, position = 0) => new Stepper(page, page.locator("petit-pas").nth(position));

test("one script tag from another origin, and the program from text, a pre or src", async ({ page, hosts }) => {
  hosts.pages["/p.imp"] = "a := 1; b := 2; c := 3";
  await hosts.visit(`${hosts.script}
    <petit-pas panes="program,steps" input="x=3" step="4">${FACTORIAL}</petit-pas>
    <petit-pas lang="fr" theme="dark" readonly panes="program,state" step="end"><pre><code class="language-imp">
      <span>i</span> := 0;
      while i &lt; 2 do i := i + 1 od
    </code></pre></petit-pas>
    <petit-pas src="p.imp" panes="tree"></petit-pas>
    <petit-pas panes="table" thresholds="10" narrowing="off">x := 0; while x != 10 do x := x + 1 od</petit-pas>`);
  const [text, pre, fetched, options] = [0, 1, 2, 3].map((position) => embedded(page, position));
  await expect(text.counter).toHaveText("Step 4 of 12");
  await expect(text.now("steps")).toContainText("{x ↦ 3, y ↦ 3}");
  await expect(pre.counter).toHaveText("Pas 10 sur 10");
  await expect(pre.editor.locator(".cm-line")).toHaveText(["i := 0;", "while i < 2 do i := i + 1 od"], { useInnerText: true });
  await expect(pre.editor).toHaveAttribute("contenteditable", "false");
  await expect(pre.pane("state")).toHaveCSS("background-color", "rgb(34, 36, 40)");
  await fetched.root.scrollIntoViewIfNeeded();
  await expect(fetched.counter).toHaveText("Step 0 of 3");
  await options.root.scrollIntoViewIfNeeded();
  await expect(options.pane("table").locator(".changed")).toHaveText("10");
});

test("a wrong attribute is named, and the rest still works", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}<petit-pas panes="program,stpes" domain="octagon">skip</petit-pas><petit-pas panes="steps" language="cobol">x :=</petit-pas>`);
  await expect(embedded(page).root.getByRole("alert")).toContainText(/“domain” cannot be “octagon”.*octagons.*No pane is called “stpes”/);
  await expect(embedded(page).counter).toHaveText("Step 0 of 1");
  await expect(embedded(page, 1).root.getByRole("alert")).toHaveText([/“language” cannot be “cobol”/, /Expected an expression/]);
});

test("twenty elements share one download and one worker, start in view, and keep to themselves", async ({ page, hosts }) => {
  const downloads = [];
  page.on("request", (request) => request.url().includes(".wasm") && downloads.push(request.url()));
  const elements = Array.from({ length: 20 }, (_, n) => `<petit-pas>${n === 1 ? "while true do x := x + 1 od" : `for ${n} do skip od`}</petit-pas>`);
  await hosts.visit(hosts.script + elements.join(""));
  await expect(embedded(page).counter).toHaveText("Step 0 of 1");
  await expect(embedded(page, 19).counter).toHaveCount(0);
  for (let position = 2; position < 20; position++) {
    await embedded(page, position).root.scrollIntoViewIfNeeded();
    await embedded(page, position).press("Step");
    await expect(embedded(page, position).counter).toHaveText(`Step 1 of ${2 * position + 1}`);
  }
  await page.keyboard.press("ArrowRight");
  await expect(embedded(page, 19).counter).toHaveText("Step 2 of 39");
  await embedded(page, 18).now("steps").click({ position: { x: 200, y: 5 } });
  await page.keyboard.press("ArrowLeft");
  await expect(embedded(page, 18).counter).toHaveText("Step 0 of 37");
  await page.getByRole("heading", { name: "Course" }).click();
  await page.keyboard.press("ArrowRight");
  await embedded(page, 18).settled();
  await expect(page.locator(".counter").filter({ hasText: / of 3[579]$/ })).toHaveText(["Step 1 of 35", "Step 0 of 37", "Step 2 of 39"]);
  const names = downloads.map((address) => /\w+\.wasm/.exec(address)[0]).sort();
  expect([names, page.workers().length]).toEqual([["light_bg.wasm", "page_bg.wasm"], 1]);
});

test("styles leak neither in nor out", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}
    <style>* { color: red !important; font: italic 40px cursive !important; text-transform: uppercase; --ink: red; } button { display: none; }</style>
    <p class="petitpas pane keyword">Outside</p><petit-pas>skip</petit-pas>`);
  const { counter } = embedded(page);
  for (const [property, value] of [["color", "rgb(31, 29, 26)"], ["font-size", "14px"], ["font-style", "normal"], ["text-transform", "none"]]) {
    await expect(counter).toHaveCSS(property, value);
  }
  await embedded(page).press("Step");
  await expect(page.getByText("Outside")).toHaveCSS("background-color", "rgba(0, 0, 0, 0)");
  expect(await page.evaluate(() => document.styleSheets.length + document.adoptedStyleSheets.length)).toBe(1);
});

test("with no CORS, a sandboxed frame and the classic script both work", async ({ page, hosts }) => {
  const link = (await readFile("tests/stored/link-1.txt", "utf8")).trim();
  await hosts.visit(`<iframe title="Petitpas" sandbox="allow-scripts" width="900" height="600" src="${hosts.plain}embed.html?lang=fr#${link}"></iframe>
    <script src="${hosts.plain}petitpas-inline.js"></script><petit-pas input="x=3">${FACTORIAL}</petit-pas>`);
  const framed = new Stepper(page, page.frameLocator("iframe"));
  // This link asks the room, so it does not give the length of the run.
  await expect(framed.counter).toHaveText("Pas 3");
  await framed.press("Début");
  await framed.press("Oublier mes choix");
  await framed.root.getByLabel("Valeur choisie").fill("4");
  await page.keyboard.press("Enter");
  await framed.press("Fin");
  await expect(framed.counter).toHaveText("Pas 7");
  await embedded(page).press("Step");
  await expect(embedded(page).counter).toHaveText("Step 1 of 12");
});

test("the full page works in a sandbox where storage throws", async ({ page, hosts }) => {
  await hosts.visit(`<iframe title="Petitpas" sandbox="allow-scripts" width="1200" height="650" src="${hosts.cors}index.html"></iframe>`);
  const framed = new Stepper(page, page.frameLocator("iframe"));
  await framed.type("x := 1");
  await expect(framed.counter).toHaveText("Step 0 of 1");
  await expect(framed.status).toContainText("does not let the page keep your draft");
});

test("a script sets the program, seeks, listens, and calls the engines with no element", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}<petit-pas input="x=3">skip</petit-pas>`);
  const seen = await page.evaluate(async ([source, folder]) => {
    const { run, analyze } = await import(`${folder}petitpas.js`);
    const element = document.querySelector("petit-pas");
    await element.ready;
    element.source = source;
    await element.ready;
    const heard = [];
    element.addEventListener("step", ({ detail }) => heard.push(detail));
    await element.seek(4);
    await element.seek(4);
    const beyond = await element.seek(1000);
    // Moving the element keeps its place in the run.
    document.body.append(element);
    return {
      heard,
      steps: [beyond.step, element.step],
      state: (await run(source, { input: { x: 25n } })).state,
      exit: (await analyze("x := 0; while x != 7 do x := x + 1 od", { thresholds: [7] })).exit,
      refusal: await run("x := ", { locale: "fr" }).catch(({ name, line, message }) => [name, line, message.slice(0, 11)]),
    };
  }, [FACTORIAL, hosts.cors]);
  expect(seen).toEqual({
    heard: [
      { step: 4, lastStep: 12, rule: "assign", line: 1, state: { x: "3", y: "3" }, outcome: "done" },
      { step: 12, lastStep: 12, rule: "skip", line: null, state: { x: "1", y: "6" }, outcome: "done" },
    ],
    steps: [12, 12],
    state: { x: "1", y: "15511210043330985984000000" },
    exit: { x: "[7,7]" },
    refusal: ["Refusal", 1, "Il faudrait"],
  });
  await expect(embedded(page).counter).toHaveText("Step 12 of 12");
});
