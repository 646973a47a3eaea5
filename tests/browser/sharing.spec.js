import { readFile } from "node:fs/promises";
import { pathToFileURL } from "node:url";
import { deflateSync } from "node:zlib";
import { test } from "./hosts.js";
import { Stepper, expect, written } from "./stepper.js";
import { petitpas } from "./terminal.js";

async function saved(stepper, button, path) {
  const download = stepper.page.waitForEvent("download");
  await stepper.press(button);
  await (await download).saveAs(path);
  return path;
}

test("a link reopens exactly where it was made", async ({ stepper, page, browser }) => {
  await stepper.type("x := any(1, 3);\nwhile x < n do x := x + 1 od");
  await page.getByLabel("Input n").fill("9");
  await stepper.press("2");
  await stepper.show(4, "rules");
  await stepper.press("Settings");
  await page.getByLabel("Thresholds").fill("7");
  await stepper.press("Step", 3);
  await expect(stepper.counter).toHaveText("Step 4 of 25");
  await stepper.press("Bookmark");
  await page.getByLabel("Caption").fill("Première");
  const link = await written(stepper, "Share a link", "Link");

  const elsewhere = await browser.newPage();
  await elsewhere.goto(link);
  await expect(new Stepper(elsewhere).counter).toHaveText("Step 4 of 25");
  await expect(elsewhere.getByLabel("Caption")).toHaveValue("Première");
  await expect(elsewhere.locator(".panes")).toHaveText(await page.locator(".panes").textContent());
  await elsewhere.close();
});

test("the command line prints the same link as Share", async ({ stepper, page, baseURL }) => {
  const options = ["--input", "x=3", "--step", "4", "--panes", "program,tree", "--delay", "1"];
  const { url } = petitpas("link", "static/examples/factorial.imp", "--base", baseURL, ...options);
  await page.goto(url);
  await expect(stepper.counter).toHaveText("Step 4 of 12");
  await expect(page.locator(".pane")).toHaveClass([/view-program/, /view-tree/]);
  expect(await written(stepper, "Share a link", "Link")).toBe(url);
});

test("a link never harms the draft: whole, cut or too large", async ({ stepper, page, baseURL }) => {
  const link = await written(stepper, "Share a link", "Link");
  await stepper.type("mine := 1");
  const huge = deflateSync(JSON.stringify({ setup: { source: " ".repeat(2_000_000) } })).toString("base64url");
  for (const [address, message] of [[link.slice(0, -9), "cut short or damaged"], [`${baseURL}#p1.${huge}`, "limit of 1 MB"]]) {
    await page.goto("about:blank");
    await page.goto(address);
    await expect(page.getByRole("alert")).toContainText(message);
    await expect(stepper.editor).toHaveText("mine := 1");
  }
  await page.goto(link);
  await expect(stepper.counter).toHaveText("Step 12 of 45");
  await stepper.type("edited := 2");
  await page.reload();
  await expect(stepper.editor).toHaveText("edited := 2");
  await stepper.draft("mine := 1");
  await expect(stepper.editor).toHaveText("mine := 1");
});

test("files open by the picker or by a drop, in any usual encoding, and save", async ({ stepper, page }, { outputDir }) => {
  const pick = async (buffer) => {
    const chooser = page.waitForEvent("filechooser");
    await stepper.press("Open a file");
    await (await chooser).setFiles({ name: "p.imp", mimeType: "text/plain", buffer });
  };
  await pick(Buffer.from("\ufeffété := 1;\r\ny := 2", "utf16le"));
  await expect(stepper.counter).toHaveText("Step 0 of 2");
  expect(await readFile(await saved(stepper, "Save as a file", `${outputDir}/p.imp`), "utf8")).toBe("été := 1;\ny := 2\n");
  await pick(Buffer.from([0x50, 0x4b, 0, 0]));
  await expect(page.getByRole("alert")).toContainText("is not plain text");

  const dataTransfer = await page.evaluateHandle((bytes) => {
    const carried = new DataTransfer();
    carried.items.add(new File([new Uint8Array(bytes)], "q.imp"));
    return carried;
  }, [...Buffer.from("déjà := 3", "latin1")]);
  await stepper.editor.dispatchEvent("drop", { dataTransfer });
  await expect(stepper.editor).toHaveText("déjà := 3");
  await expect(await stepper.gallery()).toContainText("été := 1");
});

test("hostile text stays text in the page, the link, both snippets and the saved file", async ({ stepper, page, hosts, context }, { outputDir }) => {
  const hostile = `</script></pre></petit-pas><img src=x onerror="alert(1)"> &amp; "'`;
  const check = async (shown, caption) => {
    await expect(shown.counter).toHaveText("Step 0 of 2");
    await expect(shown.editor.locator(".cm-line")).toHaveText([`x := 1; // ${hostile}`, "", "y := x"]);
    await (caption === "field" ? expect(shown.root.getByLabel("Caption")).toHaveValue(hostile) : expect(shown.root.locator(".caption")).toHaveText(hostile));
    await expect(page.locator("img[src=x]").or(shown.root.locator("img[src=x]"))).toHaveCount(0);
  };
  await page.goto(`${hosts.cors}index.html`);
  await stepper.type(`x := 1; // ${hostile}\n\ny := x`);
  await stepper.press("Bookmark");
  await page.getByLabel("Caption").fill(hostile);
  await check(stepper, "field");
  const link = await written(stepper, "Share a link", "Link");
  const element = await stepper.snippet("same");
  const frame = await stepper.snippet("strict");
  await stepper.press("Share a link");
  const file = await saved(stepper, "Save as one HTML file", `${outputDir}/petitpas.html`);

  await hosts.visit(element);
  await check(new Stepper(page, page.locator("petit-pas")), "text");
  await hosts.visit(frame);
  await expect(page.frameLocator("iframe").locator(".caption")).toHaveText(hostile);
  await expect(page.frameLocator("iframe").locator(".cm-line").first()).toHaveText(`x := 1; // ${hostile}`);
  await page.goto(link);
  await check(stepper, "field");

  await context.setOffline(true);
  await page.goto(pathToFileURL(file).href);
  await check(stepper, "field");
  await stepper.press("End");
  await expect(stepper.now("steps")).toContainText("{x ↦ 1, y ↦ 1}");
  expect(await written(stepper, "Share a link", "Link")).toContain(`${hosts.cors}#p1.`);
});
