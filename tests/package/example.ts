// The API and its types, as a Node.js project sees them.

import { analyze, type RunOptions, type StepDetail } from "petitpas";
import { Refusal, run } from "petitpas/engines";

function check(what: string, actual: unknown, expected: unknown): void {
  if (actual !== expected) throw new Error(`${what}: ${String(actual)} instead of ${String(expected)}`);
  console.log(`${what}: ${String(actual)}`);
}

check("a run", (await run("y := x * 2", { input: { x: 21 } })).state.y, "42");
check("an analysis", (await analyze("i := 0; while i < 10 do i := i + 1 od")).exit?.i, "[10,10]");
check("a refusal", await run("x :=").catch((error: unknown) => error instanceof Refusal), true);

// @ts-expect-error: the types know the semantics by name.
export const misspelt: RunOptions = { semantics: "naturel" };

/** Compiles only if the types tell the DOM about the element. */
export function rewind(): Promise<StepDetail> | undefined {
  return document.querySelector("petit-pas")?.seek(0);
}
