// The requests and answers of the engines. They are those of the command line with `--format json`.

/** A program value. Integers are unbounded, so they travel as text: "-12", "true", "null". */
export type Value = string;

export interface ReadingOptions {
  ignoreCase?: boolean;
  intBits?: number;
  overflow?: "fault" | "wrap";
  locale?: "en" | "fr";
}

export interface RunOptions extends ReadingOptions {
  input?: Record<string, Value | number | bigint | boolean>;
  semantics?: "sos" | "natural" | "denotational" | "machine";
  gc?: "max" | "min";
  fuel?: number;
  unset?: "zero" | "error";
  choices?: (Value | number | bigint)[];
  seed?: number;
}

export interface TraceOptions extends RunOptions {
  from?: number;
  count?: number;
}

export interface TreeOptions extends RunOptions {
  expressions?: boolean;
  depth?: number;
  at?: number;
}

export type Domain = "concrete" | "signs" | "constants" | "parity" | "congruences" | "intervals" | "intervals+congruences" | "octagons" | "polyhedra";

export interface AnalyzeOptions extends ReadingOptions {
  domain?: Domain;
  partition?: boolean;
  against?: Domain;
  backward?: boolean;
  /** The line to go backwards from, in place of the alarms. */
  reach?: number;
  widening?: boolean;
  narrowing?: boolean;
  delay?: number;
  unroll?: number;
  thresholds?: "auto" | (Value | number | bigint)[];
  maxIterates?: number;
}

export interface Problem {
  message: string;
  line: number | null;
  column: number | null;
}

export type Outcome = "done" | "fault" | "blocked" | "diverges" | "out-of-fuel" | "limit";

export interface Run {
  outcome: Outcome;
  steps: number;
  state: Record<string, Value>;
  /** Each cell by its address, such as "a1". */
  heap: Record<string, [Value, Value]>;
  fault?: { kind: string; line: number; column: number; value?: Value };
  cycle?: { start: number; period: number };
  frames?: { function: string | null; depth: number; line: number | null }[];
  warnings: Problem[];
}

export interface Trace extends Run {
  transitions: { step: number; rule: string; line: number; depth: number; state: Record<string, Value> }[];
  truncated: boolean;
}

export interface Derivation {
  rule: string | null;
  premises: Derivation[];
  folded?: true;
  abridged?: true;
  stuck?: true;
}

export interface Tree extends Run {
  tree: Derivation;
}

/** Each variable's interval: "[0,+inf]", or "bot". */
export type Bounds = Record<string, string>;

export interface Analysis {
  converged: boolean;
  /** The one that gave the result. */
  domain: Domain;
  coarse: boolean;
  /** `null` if no run gets there, and absent without convergence. */
  exit?: Bounds | null;
  alarms: { kind: string; line: number }[];
  dead: { line: number }[];
  loops: { line: number; converged: boolean; iterates: { op: "start" | "join" | "widen" | "narrow"; bounds: Bounds; facts: string }[] }[];
  /** What is known at the end, relations included. */
  facts?: string;
  /** `inputs` is `null` if no run gets there. */
  backward?: { inputs: Bounds | null; condition: string };
  versus?: Record<"domain" | "against", { sharper: number[]; removes: { kind: string; line: number }[] }>;
  warnings: Problem[];
}

export interface Types {
  typed: boolean;
  /** Each variable's type, such as "list('a)". */
  context?: Record<string, string>;
  /** Each function's type under its name, and each of its variables under "f.x". */
  functions?: Record<string, string>;
  conflict?: { kind: "clash" | "occurs"; message: string; places: { line: number; column: number }[] };
  warnings: Problem[];
}

export interface PreconditionOptions extends ReadingOptions {
  /** By default, the contract's postcondition. */
  post?: string;
  liberal?: boolean;
}

export interface Precondition {
  formula: string;
  smtlib: string;
  exact: boolean;
  warnings: Problem[];
}

export type Verdict = "valid" | "invalid" | "unproved" | "unknown";

export interface Verification {
  verdict: Verdict;
  total: boolean;
  conditions: { kind: string; line: number; verdict: Exclude<Verdict, "invalid">; words: string }[];
  counterexample?: Witness & { breach: "precondition" | "postcondition" | "fault" | "diverges"; steps: number };
  /** With `unproved`, a run on which an annotation or an invariant is false. */
  refutation?: Witness & { breach: "annotation" | "invariant"; steps: number };
  /** With `infer`, what each loop was given. */
  inferred?: { line: number; invariant: string | null; variant: string | null }[];
  warnings: Problem[];
}

/** What to give `run`. */
export interface Witness {
  input: Record<string, Value>;
  choices: Value[];
}

export interface Denotation {
  /** `null` if the fuel ran out first. */
  defined: boolean | null;
  state: Record<string, Value> | null;
  /** `null` if an iterate ran out. */
  outcome: Outcome | null;
  warnings: Problem[];
}

export interface Equivalence extends Partial<Witness> {
  verdict: "equivalent" | "different" | "unknown";
  laws?: string[];
  explored?: { paths: number; inputs: number };
  warnings: Problem[];
}

export interface PathOptions extends ReadingOptions {
  maxPaths?: number;
  /** Such as "x=1, y=2; x=3". */
  tests?: string;
}

export interface Paths {
  complete: boolean;
  paths: (Witness & { condition: string; outcome: Outcome; state: Record<string, string>; fault?: { kind: string; line: number } })[];
  findings: (Partial<Witness> & { kind: string; line: number })[];
  unexplored: { line: number; when: string }[];
  coverage: Record<"statements" | "branches" | "conditions", { covered: number; total: number }> & { tests: Witness[] };
  warnings: Problem[];
}

export interface StackOptions {
  /** Top first. */
  stack?: (Value | number | bigint)[];
  fuel?: number;
  locale?: "en" | "fr";
}

export interface StackRun {
  outcome: Outcome;
  steps: number;
  /** Top first, and `null` for Ω. */
  stack: Value[] | null;
  fault?: { kind: "omega"; line: number; column: number; stack: Value[] };
  cycle?: { start: number; period: number };
}

export interface StackTrace extends StackRun {
  transitions: { step: number; rule: string; line: number; stack: Value[] | null }[];
  truncated: boolean;
}

export interface Relation {
  complete: boolean;
  cases: { outcome: "done" | "omega" | "open"; sizes: string; when: string[]; from?: string; to?: string }[];
}

export interface StackAnalyzeOptions extends Omit<AnalyzeOptions, "domain" | "partition" | "against" | "backward" | "reach" | "narrowing" | "unroll" | "ignoreCase" | "intBits" | "overflow"> {
  domain?: "best" | "sets" | "intervals" | "literals" | "relational";
  assume?: string;
  claim?: string;
}

export interface StackAnalysis {
  converged: boolean;
  /** D and E, such as "{0,1}" or "[0,+inf]". Absent without convergence. */
  change?: string;
  errors?: string;
  exact?: boolean;
  coarse?: boolean;
  safe?: boolean;
  claim?: { sound: boolean | null; best: boolean | null; stack: Value[] | null };
  loops: { line: number; converged: boolean; iterates: { op: "start" | "join" | "widen"; change: string; errors: string }[] }[];
}

export interface QueryOptions {
  answers?: number;
  search?: "depth" | "fair";
  fuel?: number;
  numerals?: boolean;
  locale?: "en" | "fr";
}

export interface Answers {
  /** Each maps the query's variables to terms, as `writeq` prints them. */
  answers: Record<string, string>[];
  /** For each answer, the `dif` goals that its unknowns must still satisfy. */
  constraints: string[][];
  /** What `write` and `format` wrote. */
  output: string;
  /** The parts of the file that are not run, and that may change the answers. */
  ignored?: { text: string; line: number; message: string }[];
  complete: boolean;
  outcome: "done" | "fault" | "out-of-fuel";
  message: string;
  steps: number;
  fault?: { kind: string; line: number | null; column: number | null };
  unproved?: { goal: string; step: number };
  traps: { kind: "negation" | "overlap"; step: number; message: string }[];
  warnings: Problem[];
}
