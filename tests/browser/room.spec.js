// Dividers, maximised panes, trees that fit, and views that hold still.

import { expect, test, written } from "./stepper.js";

const width = async (pane) => (await pane.boundingBox()).width;

test("dividers move by mouse and by keyboard, and a draft and a link keep them", async ({ stepper, page, context }) => {
  await stepper.type("x := 0; while x < 3 do x := x + 1 od");
  const [program, upright] = [stepper.pane("program"), page.locator(".panes > .divider").first()];
  const [before, grip] = [await program.boundingBox(), await upright.boundingBox()];
  await page.mouse.move(grip.x + 4, grip.y + 100);
  await page.mouse.down();
  await page.mouse.move(grip.x + 124, grip.y + 100, { steps: 3 });
  await page.mouse.up();
  expect(Math.abs((await width(program)) - before.width - 120)).toBeLessThan(8);
  await upright.press("ArrowRight");
  await page.locator(".column > .divider").first().press("ArrowDown");
  await expect(stepper.counter).toHaveText(/^Step 0 of/);
  const after = await program.boundingBox();
  expect([after.width > before.width + 140, after.height > before.height + 10]).toEqual([true, true]);

  const other = await context.newPage();
  await other.goto(await written(stepper, "Share a link", "Link"));
  await page.reload();
  for (const tab of [page, other]) await expect.poll(() => tab.locator(".view-program").boundingBox()).toEqual(after);
});

test("a pane can be maximised or closed, and the program's Undo survives", async ({ stepper, page }) => {
  await stepper.type("x := 1");
  await stepper.settled();
  await stepper.pane("tree").getByRole("button", { name: "Maximise this pane" }).click();
  expect(await stepper.views()).toBe("tree");
  await page.keyboard.press("Escape");
  await stepper.pane("program").getByRole("button", { name: "Close this pane" }).click();
  await stepper.add("program");
  await stepper.editor.press("ControlOrMeta+z");
  await expect(stepper.editor).toContainText("s := s + i");
  await expect(stepper.counter).toHaveText("Step 0 of 45");
});

test("a loop of three turns is read whole beside its program, with every rule and every name", async ({ stepper }) => {
  await stepper.example("three-turns");
  const tree = stepper.pane("tree");
  for (const step of [0, 9, 17]) {
    await stepper.seek(step);
    await stepper.settled();
    await expect(tree.locator(".body .rule", { hasText: "while-" })).toHaveCount(4);
    await expect(tree.locator(".body .rule")).toHaveCount(17);
    const { hidden, smallest, names, legend } = await tree.evaluate((pane) => ({
      hidden: [...pane.querySelectorAll(".body, .underside")].map((part) => part.scrollWidth - part.clientWidth + part.scrollHeight - part.clientHeight),
      smallest: Math.min(...[...pane.querySelectorAll(".body :is(.rule, code, math)")].map((node) => parseFloat(getComputedStyle(node).fontSize))),
      names: [...pane.querySelectorAll(".named")].map((name) => name.textContent),
      legend: pane.querySelector(".legend").textContent,
    }));
    expect(hidden).toEqual([0, 0]);
    expect(smallest).toBeGreaterThanOrEqual(12);
    expect(names.filter((name) => !legend.includes(`${name} = `))).toEqual([]);
  }
  const parts = await tree.locator(".part").count();
  await stepper.press("Zoom in on the tree", 4);
  await expect.poll(() => tree.locator(".part").count()).toBeGreaterThan(parts);
  await tree.getByLabel("Outline").check();
  await expect(tree.locator(".outline li")).toHaveCount(17);
});

test("what is left out opens when pressed, and stays in view", async ({ stepper }) => {
  const tree = stepper.pane("tree");
  await tree.getByRole("button", { name: "2 earlier turns" }).click();
  await expect(tree.locator(".body .rule", { hasText: "while-true" })).toHaveCount(3);
  for (const turns of [7, 6, 5, 4]) {
    const folded = tree.getByRole("button", { name: `${turns} more turns` });
    const id = await folded.getAttribute("data-node");
    await folded.click();
    await expect(tree.locator(`[data-node="${id}"] > .conclusion`)).toBeInViewport({ ratio: 0.9 });
    await expect(tree.locator(`[data-toggles="${id}"]`)).toBeFocused();
  }
  await stepper.type("func f(n) do if n = 0 then return 0 fi; return f(n - 1) od x := f(20)");
  await stepper.show(2, "calls");
  await stepper.seek(38);
  await stepper.pane("calls").getByRole("button", { name: "more frames" }).click();
  await expect.poll(() => stepper.pane("calls").locator("tbody tr").count()).toBeGreaterThan(13);
  await expect(stepper.pane("calls")).not.toContainText("more frames");
});

test("the heap holds still inside the State pane", async ({ stepper }) => {
  await stepper.type("new a; new b; a.2 := b; new c; b.2 := c; n := 1; n := 1000; a := b");
  await stepper.press("Step");
  const tops = new Set();
  for (let step = 1; step < 8; step++) {
    await expect(stepper.counter).toHaveText(`Step ${step} of 8`);
    tops.add(await stepper.pane("state").locator(".diagram").evaluate((node) => Math.round(node.getBoundingClientRect().top + node.closest(".body").scrollTop)));
    await stepper.press("Step");
  }
  expect(tops.size).toBe(1);
});

test("warnings fold to a count, and never take more room than the code", async ({ stepper, page }) => {
  await page.getByLabel("Language", { exact: true }).selectOption("pl");
  await stepper.type(Array.from({ length: 12 }, (_, n) => `p(${n}, Unused${n}).`).join("\n"));
  await stepper.press("Present");
  await expect(page.locator(".problems .warning")).toHaveCount(0);
  await stepper.press("12 warnings");
  await expect(page.locator(".problems .warning")).toHaveCount(12);
  const [code, warnings] = await Promise.all([".editor", ".problems"].map(async (part) => (await page.locator(part).boundingBox()).height));
  expect(warnings).toBeLessThanOrEqual(code);
});
