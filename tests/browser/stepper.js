// A stepper as a user handles it. Every test also fails on a console error or a request to another host.

import { test as base, expect } from "@playwright/test";

const IN_MENUS = { "Open a file": "File", "Save as a file": "File", "Share a link": "Share", "Embed in a page": "Share", "Make this an exercise": "Teach", "New sheet": "Teach", "Add to the lecture": "Teach", "See the lecture": "Teach" };

export class Stepper {
  /** `root` is the page, or an embedded element. */
  constructor(page, root = page) {
    this.page = page;
    this.root = root;
    this.editor = root.locator(".cm-content");
    this.counter = root.locator(".counter");
    this.status = root.locator(".status");
  }

  pane(view) {
    return this.root.locator(`.pane.view-${view}`);
  }

  /** What is under the cursor in a view. */
  now(view) {
    return this.pane(view).locator("tr.is-now, .node.is-now > .conclusion");
  }

  value(name) {
    return this.pane("state").locator("table").first().locator("tbody tr").filter({ has: this.page.locator(`td:first-child mi:text-is("${name}")`) });
  }

  /** A button of the top bar's menus is reached through its menu. */
  async press(name, times = 1) {
    for (let count = 0; count < times; count++) {
      if (IN_MENUS[name]) await this.press(IN_MENUS[name]);
      await this.root.getByRole("button", { name, exact: true }).first().click();
    }
  }

  async type(source) {
    await this.editor.click();
    await this.page.keyboard.press("ControlOrMeta+a");
    await this.page.keyboard.insertText(source);
  }

  /** The slider stops at the last step known so far, so this waits until the run has got there. */
  async seek(step) {
    const slider = this.root.getByRole("slider");
    await expect.poll(async () => Number(await slider.getAttribute("max"))).toBeGreaterThanOrEqual(Number(step));
    await slider.fill(String(step));
  }

  async gallery() {
    await this.root.locator(".gallery-button").click();
    return this.root.getByRole("dialog");
  }

  async example(name) {
    await (await this.gallery()).locator(`[data-example="${name}"]`).click();
    await this.settled();
  }

  /** By its name, or by how its text starts. */
  async draft(title) {
    await (await this.gallery()).getByRole("group", { name: title }).getByRole("button", { name: "Open" }).click();
    await this.settled();
  }

  async show(position, view) {
    await this.root.locator(".pane > header > .title").nth(position - 1).click();
    await this.root.locator(`[data-view="${view}"]`).click();
  }

  async add(view) {
    await this.root.locator(".add-pane").click();
    await this.root.locator(`[data-view="${view}"]`).click();
  }

  async views() {
    return this.root.locator(".pane").evaluateAll((panes) => panes.map((pane) => /view-(\S+)/.exec(pane.className)[1]).join(" "));
  }

  /** What the Embed dialog writes for this kind of site. */
  async snippet(site) {
    await this.press("Embed in a page");
    await this.root.locator(`input[name=site][value=${site}]`).check();
    const text = await this.root.getByLabel("HTML to paste").inputValue();
    await this.press("Close");
    return text;
  }

  async settled() {
    await expect(this.root.locator(".petitpas:not(.is-busy)")).toBeVisible();
  }
}

export async function firstVisit(page) {
  await page.goto("");
  const stepper = new Stepper(page);
  await stepper.settled();
  return stepper;
}

/** On the example with six panes, which then stay whatever is typed. */
export async function visit(page) {
  const stepper = await firstVisit(page);
  await page.locator(".tour > .quiet").click();
  await stepper.example("sum");
  await stepper.show(1, "program");
  await stepper.settled();
  await page.locator(".petitpas").focus();
  return stepper;
}

export async function written(stepper, dialog, label) {
  await stepper.press(dialog);
  const text = await stepper.page.getByRole("dialog").getByLabel(label).inputValue();
  await stepper.press("Close");
  return text;
}

export const test = base.extend({
  context: async ({ context }, use) => {
    const complaints = [];
    context.on("weberror", (error) => complaints.push(error.error().message));
    context.on("console", (message) => message.type() === "error" && complaints.push(message.text()));
    context.on("request", (request) => /^https?:\/\/(?!localhost|127\.0\.0\.1)/.test(request.url()) && complaints.push(request.url()));
    await use(context);
    expect(complaints).toEqual([]);
  },
  stepper: async ({ page }, use) => {
    await use(await visit(page));
  },
});

export { expect };
