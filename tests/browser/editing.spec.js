// What the editor does for someone who types.

import { expect, test } from "./stepper.js";

async function retype(stepper, text) {
  await stepper.editor.press("ControlOrMeta+a");
  await stepper.page.keyboard.press("Backspace");
  await stepper.page.keyboard.type(text, { delay: 10 });
}

const lines = (stepper) => stepper.editor.locator(".cm-line").allTextContents();

test("it indents after do and then, puts a closer under its opener, and leaves a name such as odd alone", async ({ stepper }) => {
  await retype(stepper, "while x < 3 do\nif x = 1 then\nodd := 1\nelse\nfib := 2\nfi;\nx := x + 1\nod\ny := 1");
  expect(await lines(stepper)).toEqual(["while x < 3 do", "  if x = 1 then", "    odd := 1", "  else", "    fib := 2", "  fi;", "  x := x + 1", "od", "y := 1"]);
  await stepper.page.keyboard.press("ArrowUp");
  await expect(stepper.editor.locator(".partner")).toHaveText(["do", "od"]);
});

test("Tab completes a keyword or a name, and Enter never does unless one was chosen", async ({ stepper, page }) => {
  const list = page.getByRole("listbox", { name: "Completions" });
  await retype(stepper, "total := 1; x := to");
  await expect(list).toContainText("total");
  await page.keyboard.press("Enter");
  await page.keyboard.type("whi");
  await expect(list.getByRole("option")).toHaveText(["while"]);
  await page.keyboard.press("Tab");
  expect(await lines(stepper)).toEqual(["total := 1; x := to", "while"]);
  await expect(stepper.editor).toBeFocused();
});

test("a slip is named where it is, and its fix gives the program", async ({ stepper, page }) => {
  const good = "while (b != 0) do b := b - 1 od";
  for (const [right, wrong] of [["while", "whlie"], ["od", "os"], ["!=", "=!"]]) {
    await stepper.type(good.replace(right, wrong));
    await expect(page.locator(".problems .error")).toContainText(`column ${good.indexOf(right) + 1}:`);
    await page.locator(".problems .fix").first().click();
    await expect(stepper.editor).toHaveText(good);
  }
});
