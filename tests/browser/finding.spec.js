// Finding one's way: the first visit, the topics, the gallery and Help.

import { expect, firstVisit, Stepper, test } from "./stepper.js";

const views = (stepper) => expect.poll(() => stepper.views());

test("the first visit opens on four panes at step 0, with an invitation and a tour that is dismissed once", async ({ page }) => {
  const stepper = await firstVisit(page);
  await views(stepper).toBe("program state steps iterates");
  await expect(stepper.counter).toHaveText(/^Step 0 of/);
  await expect(page.locator(".note")).toContainText("Press “Step”");
  await stepper.press("Next", 3);
  await expect(page.locator(".tour")).toContainText("Tour, 4 of 4.");
  await stepper.press("Finish");
  await page.reload();
  await stepper.settled();
  await expect(page.locator(".tour")).toHaveCount(0);
  await stepper.press("Help");
  await stepper.press("Take the tour");
  await expect(page.locator(".tour")).toContainText("Tour, 1 of 4.");
});

test("the panes follow the text while it is typed, until the user chooses, and the topic is then only offered", async ({ page }) => {
  const stepper = await firstVisit(page);
  await stepper.editor.press("ControlOrMeta+a");
  await page.keyboard.press("Backspace");
  await page.keyboard.type("{x=1} z := x; x := y; y := z {y=1}", { delay: 25 });
  await views(stepper).toBe("program conditions proof");
  await expect(stepper.editor).toHaveText("{x=1} z := x; x := y; y := z {y=1}");
  await expect(stepper.pane("proof")).toContainText("The checker accepts");
  await expect(page.getByLabel("Input x")).toHaveValue("1");
  await stepper.press("Tree");
  await stepper.type("new p");
  await expect(page.locator(".topics .is-offered")).toHaveText("Heap");
  await page.reload();
  await views(stepper).toBe("program tree");
  await stepper.press("Analyse");
  await views(stepper).toBe("program state graph");
});

test("my programs can be found, named, duplicated, deleted and brought back, in two tabs", async ({ stepper, page, context }) => {
  await stepper.type("first := 1");
  const gallery = await stepper.gallery();
  await expect(gallery.getByRole("searchbox")).toBeFocused();
  await expect(gallery.getByRole("heading", { level: 3 }).first()).toHaveText("My programs");
  await expect(gallery.locator(".draft")).toContainText(String(new Date().getFullYear()));
  await gallery.getByLabel("Name of the program").pressSequentially("Homework 1");
  await stepper.press("Duplicate");
  await gallery.getByRole("group", { name: "Homework 1", exact: true }).getByRole("button", { name: "Delete" }).click();
  await expect(gallery.locator(".draft")).toHaveCount(1);
  await stepper.press("Undo");
  await gallery.getByRole("searchbox").fill("HOMEWORK");
  await expect(gallery.locator(".card")).toHaveCount(2);
  await gallery.getByRole("searchbox").fill("mccarthy");
  await expect(gallery.locator(".card")).toHaveText([/McCarthy’s 91 function/]);
  await stepper.press("Close");
  await stepper.draft(/^Homework 1$/);
  await stepper.type("first := 2");

  const other = await firstVisit(await context.newPage());
  await other.draft("Homework 1 (copy)");
  await other.type("copy := 3");
  await page.reload();
  await expect(stepper.editor).toHaveText("first := 2");
  await expect(page.locator(".gallery-button")).toContainText("Homework 1");
  await expect((await stepper.gallery()).locator(".draft code")).toHaveText(["copy := 3", "first := 2"]);
});

test("another language opens on its starter program, and the old text stays a draft", async ({ stepper, page }) => {
  await stepper.type("mine := 1");
  await page.getByLabel("Language", { exact: true }).selectOption("rpl");
  await expect(page.locator(".gallery-button")).toContainText("Add eight");
  await expect(page.locator(".problems .error")).toHaveCount(0);
  await stepper.draft("mine := 1");
  await expect(stepper.counter).toHaveText("Step 0 of 1");
});

test("Help inserts an example that Undo takes back, and links to a manual whose links all lead somewhere", async ({ stepper, page, request, baseURL }) => {
  await stepper.type("x := 3");
  await stepper.press("Help");
  const manual = await page.getByRole("link", { name: "Manual" }).getAttribute("href");
  await page.getByRole("button", { name: "A loop that runs while" }).click();
  await expect(stepper.editor.locator(".cm-line")).toHaveText(["x := 3", "while x > 0 do", "  x := x - 1", "od"]);
  await expect(stepper.editor).toBeFocused();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(stepper.editor).toHaveText("x := 3");

  const pages = new Map([[manual, await (await request.get(manual)).text()]]);
  for (const [address, html] of pages) {
    for (const [, link] of html.matchAll(/<a href="([^"]+)"/g)) {
      const { href, hash } = new URL(link, address);
      const target = href.replace(hash, "");
      if (!target.startsWith(`${baseURL}manual/`)) continue;
      if (!pages.has(target)) pages.set(target, await (await request.get(target, { failOnStatusCode: true })).text());
      if (hash) expect(pages.get(target).includes(`id="${decodeURIComponent(hash.slice(1))}"`), `${address}: ${link}`).toBe(true);
    }
  }
  expect(pages.size).toBeGreaterThan(20);
});

test("on a phone the top bar is one row in French, targets are 44 px, fields 16 px, and the step's rule is beside the controls", async ({ browser }) => {
  const context = await browser.newContext({ viewport: { width: 360, height: 700 }, locale: "fr-FR", hasTouch: true, isMobile: true });
  const stepper = await firstVisit(await context.newPage());
  const { page } = stepper;
  await stepper.example("gcd");
  await stepper.press("Pas", 3);
  expect((await page.locator(".topbar").boundingBox()).height).toBeLessThan(60);
  await expect(page.locator(".step-rule")).toBeInViewport();
  await expect(page.locator(".status > .run")).toBeInViewport({ ratio: 1 });
  await stepper.press("Réglages");
  const measured = (selector, isWrong) => page.locator(selector).evaluateAll((all, test) => all.filter((node) => node.checkVisibility()).filter(eval(test)).map((node) => node.outerHTML.slice(0, 80)), String(isWrong));
  expect(await measured(":is(.bars, .options, .pane > header, .inputs, .dock) :is(button, select, label)", (node) => Math.min(node.offsetWidth, node.offsetHeight) < 44)).toEqual([]);
  expect(await measured("input[type=text], input[type=number], select, .cm-content", (node) => parseFloat(getComputedStyle(node).fontSize) < 16)).toEqual([]);
  await context.close();
});

test("a browser that is too old is told so, in the page and in an embed", async ({ page, baseURL }) => {
  await page.addInitScript(() => delete HTMLElement.prototype.popover);
  for (const address of [baseURL, `${baseURL}embed.html`]) {
    await page.goto(address);
    await expect(page.getByText("This browser is too old").filter({ visible: true })).toHaveCount(1);
    await expect(new Stepper(page).counter).toHaveCount(0);
  }
});
