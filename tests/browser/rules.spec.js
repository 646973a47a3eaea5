// The rule lab.

import { test } from "./hosts.js";
import { expect, written } from "./stepper.js";

const ADD = "% notation: add(M, N, K) as M + N = K\nadd(0, N, N). % rule: zero\nadd(s(M), N, s(K)) :- add(M, N, K). % rule: next";

async function ask(stepper, source, query) {
  await stepper.example("rules-peano");
  await stepper.type(source);
  await stepper.root.getByLabel("Query", { exact: true }).fill(query);
  await stepper.settled();
}

test("clauses are typeset while they are typed, and each answer has its tree", async ({ stepper }) => {
  await ask(stepper, ADD, "add(X, Y, s(s(0)))");
  await expect(stepper.pane("rules").locator(".node.has-bar")).toHaveCount(2);
  await expect(stepper.pane("answers").locator("tbody tr")).toHaveCount(3);
  await stepper.press("Next answer", 2);
  await expect(stepper.now("answers")).toContainText(/X\s=\ss\(0\)/);
  await expect(stepper.pane("deduction").locator(".rule")).toHaveText(["zero", "next"]);
  await stepper.pane("answers").getByLabel("s(0) as 1").check();
  await expect(stepper.now("answers")).toContainText(/X\s=\s1/);
});

test("the search goes forwards and backwards by keyboard, and a link keeps its place", async ({ stepper, page }) => {
  await ask(stepper, ADD, "add(X, Y, s(0))");
  await stepper.pane("steps").locator(".body").focus();
  for (const key of ["ArrowRight", "ArrowRight", "ArrowRight", "ArrowRight", "ArrowLeft"]) await page.keyboard.press(key);
  await expect(stepper.pane("steps").locator(".footer")).toContainText("The search backtracks to");
  await expect(stepper.now("goals")).toContainText("next");
  const link = await written(stepper, "Share a link", "Link");
  await stepper.example("sum");
  await page.goto(link);
  await expect(stepper.counter).toContainText("3");
  await expect(stepper.now("goals")).toContainText("next");
});

test("a failed query names the deepest goal, and mistakes are shown at their place", async ({ stepper }) => {
  await ask(stepper, ADD, "add(s(s(0)), X, s(0))");
  await expect(stepper.pane("answers")).toContainText(/deepest goal that no rule could prove is s\(0\)/);
  await expect(stepper.pane("deduction").locator(".stuck")).toBeVisible();
  await stepper.type("add(0, N, M) :- ad(N).");
  await expect(stepper.root.locator(".problems")).toContainText("M appears only once");
  await expect(stepper.root.locator(".problems")).toContainText("No clause defines ad/1");
});

test("endless search and a cyclic term end with a message, and the fair search finds what was hidden", async ({ stepper }) => {
  await ask(stepper, "nat(s(N)) :- nat(N).\nnat(0).", "nat(X)");
  await expect(stepper.status).toContainText("It may never end", { timeout: 30_000 });
  await stepper.pane("answers").getByLabel("Search").selectOption("fair");
  await expect(stepper.pane("answers").locator("tbody tr")).toHaveCount(10);
  await stepper.root.getByLabel("Query", { exact: true }).fill("X = f(X)");
  await expect(stepper.pane("answers")).toContainText("cyclic");
});

const COUNT = "all :- member(X, [one, two]), write(X), nl, fail.\nall :- write('<b>end</b>').";

test("the output follows the cursor, and stays when the search goes back", async ({ stepper, page }) => {
  await stepper.example("rules-inference");
  const output = stepper.pane("output");
  const lines = output.locator("tbody td:last-child");
  await expect(lines).toHaveText(["applying x to x", "found x"]);
  await stepper.type(COUNT);
  await stepper.root.getByLabel("Query", { exact: true }).fill("all");
  await stepper.settled();
  for (let round = 0; round < 2; round++) {
    await stepper.seek(0);
    await expect(output).toContainText("Nothing has been written so far");
    await output.locator(".body").focus();
    for (let step = 0; step < 3; step++) await page.keyboard.press("ArrowRight");
    await expect(output.locator(".changed")).toHaveText("one");
    for (let step = 0; step < 2; step++) await page.keyboard.press("ArrowRight");
    await expect(output.locator(".footer")).toContainText("what it has written stays");
    await expect(lines).toHaveText(["one"]);
    await output.getByRole("button", { name: "Go there" }).click();
    await expect(lines).toHaveText(["one", "two", "<b>end</b>"]);
  }
  const link = await written(stepper, "Share a link", "Link");
  await stepper.example("sum");
  await page.goto(link);
  await expect(lines).toHaveText(["one", "two", "<b>end</b>"]);
});

test("the output is right after Undo and after a reload, and endless output meets a limit", async ({ stepper, page }) => {
  await stepper.example("rules-inference");
  const output = stepper.pane("output");
  const lines = output.locator("tbody td:last-child");
  await stepper.type("p :- writeln(again), p.\n% ?- p.");
  await expect(output).toContainText("limit of 100,000 characters");
  await stepper.seek(4);
  await expect(lines).toHaveText(["again", "again"]);
  await stepper.editor.click();
  await page.keyboard.press("ControlOrMeta+z");
  await expect(stepper.editor).toContainText("let-polymorphism");
  await stepper.settled();
  await stepper.seek(11);
  await expect(lines).toHaveText(["applying x to x"]);
  await expect(output).not.toContainText("limit");
  await stepper.type("p :- writeln(kept).\n% ?- p.");
  await expect(stepper.pane("answers")).toContainText("One answer");
  await page.reload();
  await stepper.settled();
  await stepper.seek(2);
  await expect(lines).toHaveText(["kept"]);
});

test("constraints and a directive that is not run stand beside the answers", async ({ stepper }) => {
  await ask(stepper, ":- table other/1.\nother(X) :- dif(X, a).", "other(X)");
  await expect(stepper.pane("answers").locator("tbody")).toContainText("dif(");
  await expect(stepper.pane("answers").locator(".alert")).toContainText("table other/1 on line 1 is not run");
});

test("a derivation 50,000 deep can be walked", async ({ stepper }) => {
  await ask(stepper, "count(0, 0).\ncount(N, S) :- N > 0, M is N - 1, count(M, T), S is T + 1.", "count(50000, S)");
  await expect(stepper.pane("answers")).toContainText(/S\s=\s50000/);
  await stepper.seek(150000);
  await expect(stepper.pane("deduction").locator(".between")).toContainText("49,997 rules");
});

test("a transition relation has a trace, and a graph where it forks", async ({ stepper }) => {
  await stepper.example("rules-small-steps");
  await stepper.type("% transition: step/2\nstep(N, M) :- N > 0, M is N - 1. % rule: one\nstep(N, M) :- N > 1, M is N - 2. % rule: two\n% ?- step(3, _).\n% ?- step(1, _).");
  await expect(stepper.pane("reachable").locator(".diagram rect")).toHaveCount(4);
  await stepper.status.getByRole("button", { name: /^two/ }).click();
  await expect(stepper.now("steps")).toContainText("two");
  await expect(stepper.pane("queries").locator(".footer")).toContainText("every rule");
  await stepper.press("Run step(1, _)");
  await expect(stepper.pane("reachable").locator(".diagram rect")).toHaveCount(2);
});

test("an example opens with its clause in view, however far down the wrapped text it is", async ({ stepper }) => {
  for (const name of ["rules-unknowns", "rules-small-steps", "rules-globals"]) {
    await stepper.example(name);
    await expect(stepper.editor.locator(".pointed, .now").last()).toBeInViewport({ ratio: 0.9 });
  }
});

test("an IMP program opens in the rule lab, and one with a heap says why it cannot", async ({ stepper }) => {
  await stepper.example("factorial");
  await stepper.press("Open in the rule lab");
  await expect(stepper.pane("answers").locator("tbody")).toContainText("(y, 6)");
  await stepper.example("list");
  await stepper.press("Settings");
  await stepper.press("Open in the rule lab");
  await expect(stepper.root.locator(".notice")).toContainText("heap");
});

test("an element runs rules in French, and the engines answer a script", async ({ page, hosts }) => {
  await hosts.visit(`${hosts.script}<petit-pas lang="fr" language="pl" panes="answers,deduction" query="add(X, s(0), Y)" answers="2" numerals><pre>${ADD}</pre></petit-pas>`);
  await expect(page.locator(".view-answers")).toContainText("Arrêt après 2 réponses");
  const found = await page.evaluate(async (source) => {
    const { query } = await import(document.querySelector("script[src]").src);
    return (await query(source, "add(X, X, s(s(0)))")).answers;
  }, ADD);
  expect(found).toEqual([{ X: "s(0)" }]);
});
