// A stepper as a user handles it. Every test also fails on a console error or a request to another host.

import { test as base, expect } from "@playwright/test";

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

  async press(name, times = 1) {
    for (let count = 0; count < times; count++) await this.root.getByRole("button", { name, exact: true }).first().click();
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

  async example(name) {
    await this.root.locator(".topbar select").first().selectOption(name);
    await this.settled();
  }

  async show(position, view) {
    await this.root.getByLabel(`View in pane ${position}`).selectOption(view);
  }

  async settled() {
    await expect(this.root.locator(".petitpas:not(.is-busy)")).toBeVisible();
  }
}

export async function visit(page) {
  await page.goto("");
  const stepper = new Stepper(page);
  await stepper.settled();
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
