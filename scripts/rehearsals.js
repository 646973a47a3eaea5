// Questions for the engines, as a user's doings would raise them. The functions that run make up a part of the engines.
// @ts-check

import { readFile } from "node:fs/promises";

/** @typedef {{ client: number, subject: { View: { setup: Map<string, unknown>, lens: object } }, departed: number[] }} Question */
/** @typedef {(question: object) => Uint8Array} Respond */

const PLAIN_EXAMPLES = "sum factorial gcd square-root recursion collatz guarded dice diverge division narrowing threshold".split(" ");
/** What those examples lack. */
const PLAIN_PROGRAMS = [
  "var x : nat; var b : bool; b := not (x < 1 or x >= 2 and true); assume b; assert -x % 2 != 0; x := x - 9",
  "x := 99999999999999999999; for 5 do x := x * x / 7 - any(1, 3) od; if x > -x then y := x % (x + 1) + any fi",
  "int x = 0; /* C */ for (int i = 0; i < n; i++) { if (i == 1) x += 2; else if (!x) { x *= i; } }",
  "x ← 1\nwhile x ≤ n:\n    x = x + 1\n    y = 1 / (x - 3)",
  "func f(a) do if a > 0 then return f(a - 1) + a else return 0 fi od while f(x) < 9 do x := x + 1 od; while true do x := x + 1 od",
  "a := any(-9, -2); b := any(-4, 5); c := a * -3 / b % -2 - a * b; while c != -9 do c := c - 1; d := -c % a od",
  "// été\né := 0x1F; while ¬(é = 0) ∧ tt do (é := é − 1); if é ≥ 0 then begin skip end; while x > 0 { x -= 1 }",
  "int n = 3; n--;",
  "int twice(int a) { return(2 * a); } int n = 3, s = 0; while (n != 0 && true) { if (!s) s += twice(n); else { s *= 2; } n -= 1; }",
  "global g; func h() do g := g + 1; return g od b := 0 < h() < 2; if b -> x := 0 [] true -> x := b + 1 fi",
  "x := 2; assert x > 0; while true do x := x * x od",
  "x := 3; y := 1; while x > 0 do y := y * 9999999999 - y / 7; for x do z := y % 10 od od",
  "a := 3; b := 7; c := 1; d := totl; e := 2; if a > b then m := a\nelse m := -b; if m > d then m := 0",
  "for 0 do skip od; for 3 do skip od; for 40 do skip od",
  "x := 1.5 + g(1)",
  "x := g(1); whlie x > 0 do x = x - 1",
  "var n : nat; done := n + 1; ordre := done + order; if done then return 1 fi",
];
const LONG_RUNS = [
  "var n : nat; var b : bool; while n >= 0 and not (n = -1) or b do b := n <= x; x := -n * x / 2 % 7 + n; n := n + 1; for 2 do assert b != true or x od od",
  "global g; func f(k) do if k < 2 then g := k; return g fi; for 1 do return f(k - 1) + f(k - 2) od od while true do x := x + f(7) od",
  "func f(k) do if k = 0 then return 0 else return 1 + f(k - 1) fi od x := f(900); while true do x := any(0, 1) od",
  "do 0 <= x < 2000 -> x := x + 1; assume x > 0 od; if x > 0 -> skip fi",
];
/** Past a dozen entries, a sorted collection takes functions of its own. */
const LONG_PROGRAM = Array.from({ length: 14 }, (_, n) => `func f${n}(a) do return a / ${n + 1} od
  v${n} := f${n}(v${n + 1}); while v${n} < ${n} do v${n} := v${n} + 1 od; if v${n} > w${n} then assert 1 / w${n} = 0 fi;`).join("\n");
const PLAIN_VIEWS = ["program", "state", "steps", "derivation", "tree", "calls", "iterates", "table", "rules"];
const SLICES = 100;
const MOVES = ["Forward", "Back", "NextTurn", "Over", "Out", "End", { Line: 2 }, { NextChange: "x" }, { PreviousChange: "x" }];
const LENSES = [{}, { hide_bookkeeping: true, expressions: true, whole_tree: true, iterate: 1, rule: ["steps", "assign"] }, { ask_the_room: true, opened: [1, 2], rule: ["tree", "seq"] }];

/** @type {(respond: Respond, first: Question) => Respond} */
const asking = (respond, first) => (changes) => respond({ ...first, subject: { View: { ...first.subject.View, ...changes } } });

/** @type {(respond: Respond, first: Question) => void} */
export function rehearseFirstExample(respond, first) {
  const look = asking(respond, first);
  for (const go of ["Forward", "Back"]) look({ moves: ["End", go] });
  // Past the end of the run, all steps look alike.
  for (let step = 0; look({ step }).join() !== look({ step: step + 1 }).join(); step++) {
    for (const go of ["Forward", "Back", "NextTurn"]) look({ step, moves: [go] });
    look({ step, lens: { ...first.subject.View.lens, iterate: step } });
  }
  look({ views: ["derivation"] });
  // Letting go of a program takes functions of its own.
  respond({ ...first, client: first.client + 1, departed: [first.client] });
}

/**
 * Types each program letter by letter, with its syntax errors on the way, then walks through it.
 * @type {(respond: Respond, first: Question) => Promise<void>}
 */
export async function rehearsePlainImp(respond, first) {
  const [look, usual] = [asking(respond, first), first.subject.View.setup];
  const examples = await Promise.all(PLAIN_EXAMPLES.map((name) => readFile(`static/examples/${name}.imp`, "utf8")));
  for (const source of [...examples, ...PLAIN_PROGRAMS]) {
    const input = Object.fromEntries(source.match(/\w+/g)?.map((name) => [name, String(2 + (name.charCodeAt(0) % 3))]) ?? []);
    const setup = (/** @type {object} */ options) => ({ ...Object.fromEntries(usual), source, input, fuel: 2000, ...options });
    for (let length = 0; length < source.length; length++) look({ setup: setup({ source: source.slice(0, length), max_iterates: 9 }) });
    for (const options of [{ input: {}, thresholds: "auto", unroll: 1, delay: 1 }, { seed: 1 }]) {
      for (let step = 0; step < 27; step++) {
        look({ setup: setup(options), step, moves: [MOVES[step % MOVES.length]], views: PLAIN_VIEWS, lens: LENSES[(step >> 1) % LENSES.length], wants_formatted: true });
      }
    }
  }
  for (const step of [0, 30, 300]) look({ setup: { ...Object.fromEntries(usual), source: LONG_PROGRAM }, step, views: PLAIN_VIEWS, lens: LENSES[1] });
  // Far into a run, steps are taken on machine words.
  for (const source of LONG_RUNS) {
    const setup = { ...Object.fromEntries(usual), source, fuel: 9000 };
    for (const go of ["End", "End", "Back"]) look({ setup, step: 5000, moves: [go] });
  }
  // A course page has many steppers.
  const clients = Array.from({ length: 30 }, (_, n) => first.client + 1 + n);
  for (const client of clients) respond({ ...first, client });
  respond({ ...first, departed: clients });
  // A long run is explored in slices, of which a slow machine takes more.
  const endless = { ...Object.fromEntries(usual), source: "while true do x := x + 1 od", fuel: 1_500_000 };
  for (let slice = 0; slice < SLICES; slice++) look({ setup: endless, step: slice * 9001, moves: [MOVES[slice % 3]], views: ["steps", "tree"] });
}
