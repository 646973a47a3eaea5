// An embed works where it is put, or says why not.

import { test as plain } from "@playwright/test";
import { appendFile, readFile } from "node:fs/promises";
import { join } from "node:path";
import { serve } from "../../scripts/server.js";
import { test } from "./hosts.js";
import { copyPetitpas } from "./own-site.js";
import { expect, Stepper } from "./stepper.js";

async function authorAt(page, home) {
  await page.goto(`${home}index.html`);
  const stepper = new Stepper(page);
  await stepper.settled();
  return stepper;
}

const framed = (page) => new Stepper(page, page.frameLocator("iframe"));

test("both snippets keep the page's language and theme, on an origin with no CORS", async ({ page, hosts }) => {
  const author = await authorAt(page, hosts.plain);
  await author.press("Settings");
  await page.getByLabel("Theme").selectOption("dark");
  await author.press("Français");
  await author.press("Partager");
  await author.press("Intégrer dans une page");
  const snippets = [];
  for (const site of ["other", "strict"]) {
    await page.locator(`input[value=${site}]`).check();
    snippets.push(await page.getByLabel("Code HTML à coller").inputValue());
  }
  await hosts.visit(snippets.join(""));
  for (const { root, counter } of [new Stepper(page, page.locator("petit-pas")), framed(page)]) {
    await expect(counter).toHaveText(/^Pas 0 sur/);
    await expect(root.locator(".petitpas")).toHaveAttribute("data-theme", "dark");
  }
});

test("in the sandboxed frame, Export copies, saves and closes, and the program opens in a tab", async ({ page, hosts, context }) => {
  await hosts.visit(await (await authorAt(page, hosts.plain)).snippet("strict"));
  const frame = framed(page);
  await frame.press("Step", 2);
  await frame.pane("steps").getByRole("button", { name: "Export" }).click();
  const download = page.waitForEvent("download");
  await frame.press("Save as LaTeX");
  expect(await readFile(await (await download).path(), "utf8")).toContain("\\documentclass");
  await frame.press("Copy as LaTeX");
  await expect(frame.root.getByRole("dialog").getByRole("status")).toHaveText(/Copied as LaTeX|The text is selected below/);
  await frame.press("Close");
  await expect(frame.root.getByRole("dialog")).toHaveCount(0);
  const opened = context.waitForEvent("page");
  await frame.press("Open in a tab");
  await expect(new Stepper(await opened).counter).toHaveText(/^Step 2 of/);
});

test("a sheet in the frame opens the answers that it saved, and never over those on screen", async ({ page, hosts }, testInfo) => {
  const link = (await readFile("tests/stored/sheet-link-1.txt", "utf8")).trim().split("#").at(-1);
  const visit = () => hosts.visit(`<iframe sandbox="allow-scripts allow-downloads" width="900" height="700" src="${hosts.plain}embed.html#${link}"></iframe>`);
  const frame = framed(page);
  const [blank, file] = [frame.root.locator(".blank input").first(), testInfo.outputPath("saved.json")];
  const open = async () => {
    const chooser = page.waitForEvent("filechooser");
    await frame.press("Open my answers");
    await (await chooser).setFiles(file);
  };
  await visit();
  await blank.fill("41");
  const download = page.waitForEvent("download");
  await frame.press("Save my answers");
  await (await download).saveAs(file);
  await visit();
  await open();
  await expect(blank).toHaveValue("41");
  await blank.fill("42");
  await open();
  await frame.press("Keep this answer");
  await expect(blank).toHaveValue("42");
});

test("behind a login, the frame that is written for it works", async ({ page, hosts, context }) => {
  await context.addCookies([{ name: "session", value: "1", url: new URL(hosts.login).origin, sameSite: "Lax" }]);
  await hosts.visit(await (await authorAt(page, hosts.login)).snippet("login"));
  await expect(framed(page).counter).toHaveText(/^Step 0 of/);
});

// These fail to load on purpose, so they complain in the console.
plain("an embed that cannot start says why, and never runs the files of two releases", async ({ page }, testInfo) => {
  const folder = testInfo.outputPath("site");
  await copyPetitpas(folder);
  const site = await serve(folder);
  await page.route("**/sw.js", (route) => route.abort());
  const element = await (await authorAt(page, site.url)).snippet("same");
  await page.route("**/petitpas-inline.js*", (route) => route.fulfill({ contentType: "text/html", body: "<h1>Please log in.</h1>" }));
  await page.setContent(`<iframe sandbox="allow-scripts" src="${site.url}embed.html"></iframe>`);
  await expect(page.frameLocator("iframe").locator("main")).toContainText("behind a login");

  await page.goto(`${site.url.replace("localhost", "127.0.0.1")}course/index.html`);
  await page.setContent(element);
  await expect(page.getByText(`could not be loaded from ${site.url}`)).toBeVisible();

  await appendFile(join(folder, "page_bg.wasm"), Buffer.from([0, 2, 1, 120]));
  const other = await (await page.context().browser().newContext({ serviceWorkers: "block" })).newPage();
  await other.goto(`${site.url}embed.html`);
  await expect(other.locator(".waiting")).toContainText("page_bg.wasm");
  await other.context().close();
  await site.stop();
});

test("every link of the course leads to a file, so that a server needs no index of its folders", async ({ page, hosts, request }) => {
  const seen = new Set([`${hosts.plain}course/index.html`]);
  for (const address of seen) {
    const html = await (await request.get(address, { failOnStatusCode: true })).text();
    for (const [, link] of html.matchAll(/<a href="([^"#]+)"/g)) if (address.includes("/course/")) seen.add(new URL(link, address).href);
  }
  expect(seen).toContain(`${hosts.plain}index.html`);
  await page.close();
});
