// The engines with no page: in a worker of their own in a browser, and in the same thread in Node.js.

import init, { ask } from "wasm:worker";
import type { Analysis, AnalyzeOptions, Problem, Run, RunOptions, Trace, TraceOptions, Tree, TreeOptions } from "./answers";
import type { Relation, StackAnalysis, StackAnalyzeOptions, StackOptions, StackRun, StackTrace, Types } from "./answers";
import type { Denotation, Equivalence, PathOptions, Paths, Precondition, PreconditionOptions, ReadingOptions, Verification } from "./answers";
import type { Answers, QueryOptions } from "./answers";
import { engines, home, once, spawnWorker } from "./assets";
import { join, PARTS } from "./parts.js";

export type * from "./answers";

/** The program or an option was refused. */
export class Refusal extends Error {
  override readonly name = "Refusal";
  readonly line: number | null;
  readonly column: number | null;

  constructor({ message, line, column }: Problem) {
    super(message);
    this.line = line;
    this.column = column;
  }
}

const startHere = once(async () => {
  // A name that bundlers for the browser do not try to resolve.
  const files = "node:fs/promises";
  const { readFile } = (await import(/* webpackIgnore: true */ /* @vite-ignore */ files)) as typeof import("node:fs/promises");
  const parts = await Promise.all(PARTS.map(async (name) => new Uint8Array(await readFile(new URL(name, home)))));
  await init({ module_or_path: await WebAssembly.compile(parts.reduce(join)) });
});

let worker: Worker | undefined;
let queue: Promise<unknown> = Promise.resolve();

async function askWorker(request: object): Promise<unknown> {
  const busy = (worker ??= spawnWorker(await engines()));
  const answer = await new Promise((resolve) => {
    busy.onmessage = ({ data }): void => { resolve(data); };
    busy.onerror = ({ message }): void => { resolve(`Error: ${message}`); };
    busy.postMessage({ request });
  });
  if (typeof answer !== "string") return answer;
  busy.terminate();
  worker = undefined;
  throw new Error(answer);
}

async function answer<T>({ ignoreCase, intBits, ...request }: ReadingOptions & Record<string, unknown>): Promise<T> {
  // An option that is undefined is an option left out.
  const plain = JSON.parse(JSON.stringify({ ...request, ignore_case: ignoreCase, int_bits: intBits?.toString() })) as object;
  const turn = queue.then(async () => (typeof Worker === "undefined" ? startHere().then(() => ask(plain)) : askWorker(plain)));
  queue = turn.catch(() => undefined);
  const reply = (await turn) as T & { error?: Problem };
  if (reply.error) throw new Refusal(reply.error);
  return reply;
}

function running(verb: string, source: string, { input = {}, choices = [], ...options }: RunOptions): Record<string, unknown> {
  const values = Object.entries(input).map(([name, value]) => [name, String(value)] as const);
  return { ...options, verb, source, input: Object.fromEntries(values), choices: choices.map(String) };
}

export async function run(source: string, options: RunOptions = {}): Promise<Run> {
  return answer(running("run", source, options));
}

export async function trace(source: string, options: TraceOptions = {}): Promise<Trace> {
  return answer(running("trace", source, options));
}

export async function tree(source: string, options: TreeOptions = {}): Promise<Tree> {
  return answer(running("tree", source, options));
}

function analysing(source: string, { thresholds = [], maxIterates, reach, ...options }: Omit<AnalyzeOptions, "domain">): Record<string, unknown> {
  return { ...options, verb: "analyze", source, thresholds: thresholds.toString(), max_iterates: maxIterates, reach: reach?.toString() };
}

export async function analyze(source: string, options: AnalyzeOptions = {}): Promise<Analysis> {
  return answer(analysing(source, options));
}

export async function types(source: string, options: ReadingOptions = {}): Promise<Types> {
  return answer({ ...options, verb: "types", source });
}

export async function wp(source: string, options: PreconditionOptions = {}): Promise<Precondition> {
  return answer({ ...options, verb: "wp", source });
}

export async function verify(source: string, options: ReadingOptions & { total?: boolean; infer?: boolean } = {}): Promise<Verification> {
  return answer({ ...options, verb: "verify", source });
}

export async function denote(source: string, { iterate, ...options }: RunOptions & { iterate?: number } = {}): Promise<Denotation> {
  return answer({ ...running("denote", source, options), iterate: iterate?.toString() });
}

export async function equiv(source: string, second: string, options: ReadingOptions = {}): Promise<Equivalence> {
  return answer({ ...options, verb: "equiv", source, second });
}

export async function paths(source: string, { maxPaths, ...options }: PathOptions = {}): Promise<Paths> {
  return answer({ ...options, verb: "paths", source, max_paths: maxPaths?.toString() });
}

/** The answers of a goal, by the rules of a Prolog text. */
export async function query(source: string, goal: string, { answers, ...options }: QueryOptions = {}): Promise<Answers> {
  return answer({ ...options, language: "pl", verb: "query", source, query: goal, answers: answers?.toString() });
}

/** The same verbs for the stack machine. */
export const rpl = {
  async run(source: string, { stack = [], ...options }: StackOptions = {}): Promise<StackRun> {
    return answer({ ...options, language: "rpl", verb: "run", source, stack: stack.join(" ") });
  },
  async trace(source: string, { stack = [], ...options }: StackOptions & Pick<TraceOptions, "from" | "count"> = {}): Promise<StackTrace> {
    return answer({ ...options, language: "rpl", verb: "trace", source, stack: stack.join(" ") });
  },
  async denote(source: string, { iterate }: { iterate?: number } = {}): Promise<Relation> {
    return answer({ language: "rpl", verb: "denote", source, iterate: iterate?.toString() });
  },
  async analyze(source: string, options: StackAnalyzeOptions = {}): Promise<StackAnalysis> {
    return answer({ ...analysing(source, options), language: "rpl" });
  },
};
