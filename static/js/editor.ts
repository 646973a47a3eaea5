// CodeMirror, behind the few calls that the page needs. What to mark is decided in Rust.

import { defaultKeymap, history, historyField, historyKeymap, isolateHistory } from "@codemirror/commands";
import { bracketMatching } from "@codemirror/language";
import { type Diagnostic, setDiagnostics } from "@codemirror/lint";
import { Compartment, EditorState, type Extension, type Range, StateEffect, StateField } from "@codemirror/state";
import { Decoration, type DecorationSet, EditorView, keymap, lineNumbers, placeholder } from "@codemirror/view";
import { blocks } from "./blocks";
import { completion } from "./completion";
import { noteEdit, watchEditor } from "./crash";
import { highlighting, type Language } from "./highlight";
import { revealer } from "./reveal";

interface Span {
  from: number;
  to: number;
}

export interface Marks {
  diagnostics: Diagnostic[];
  dead: Span[];
  notes: { line: number; brief: string; full: string; holds?: boolean }[];
}

export interface Settings {
  label: string;
  hint: string;
  /** The name of the list of completions. */
  completions: string;
  readonly: boolean;
  language: Language;
  keywords: string[];
  /** Whether it holds the program that the first is compared with. */
  second: boolean;
}

export interface Editor {
  /** Opens a text. It has a fresh undo history, unless an editor of the same identity was closed on it. */
  open(text: string, identity: string): void;
  /** Changes the text as the user might have, so that it can be undone. Edits that were made for another text are ignored. */
  edit(text: string, edits: [Span, string][]): void;
  configure(settings: Settings): void;
  /** Marks that were made for another text are ignored. */
  mark(text: string, marks: Marks): void;
  markNow(text: string, now: Span | undefined, pointed: Span[], lights: [Span, string][]): void;
  /** Shows the line at fault, or none. */
  markLine(line: number | undefined): void;
  destroy(): void;
}

/** A set of decorations that follows edits until it is replaced. */
function layer(): [StateField<DecorationSet>, (ranges: Range<Decoration>[]) => StateEffect<DecorationSet>] {
  const replace = StateEffect.define<DecorationSet>();
  const field = StateField.define<DecorationSet>({
    create: () => Decoration.none,
    update: (set, change) => change.effects.find((effect) => effect.is(replace))?.value ?? set.map(change.changes),
    provide: (self) => EditorView.decorations.from(self),
  });
  return [field, (ranges) => replace.of(Decoration.set(ranges, true))];
}

const [analysisLayer, setAnalysis] = layer();
const [nowLayer, setNow] = layer();

/** For each stepper, the editors whose pane has been closed, so that Undo still works when it comes back. */
const closed = new WeakMap<Element, Map<string, { doc: string }>>();
const KEPT = { history: historyField };

function stretch(name: string, { from, to }: Span): Range<Decoration>[] {
  return from < to ? [Decoration.mark({ class: name }).range(from, to)] : [];
}

export function createEditor(
  parent: HTMLElement,
  onEdit: (text: string) => void,
  onCaret: (line: number) => void,
  onLineNumber: (line: number) => void,
): Editor {
  const settings = new Compartment();
  let configured: Extension = [];
  const stepper = parent.closest(".petitpas") ?? parent;
  let identity = "";
  let forget = (): void => undefined;
  const extensions = [
    lineNumbers({
      domEventHandlers: {
        click(view, line) {
          onLineNumber(view.state.doc.lineAt(line.from).number);
          return true;
        },
      },
    }),
    history(),
    bracketMatching(),
    blocks,
    keymap.of([...defaultKeymap, ...historyKeymap]),
    EditorView.lineWrapping,
    analysisLayer,
    nowLayer,
    EditorView.updateListener.of(({ docChanged, selectionSet, state }) => {
      if (docChanged) {
        noteEdit();
        onEdit(state.doc.toString());
      }
      if (docChanged || selectionSet) onCaret(state.doc.lineAt(state.selection.main.head).number);
    }),
  ];
  const view = new EditorView({ parent, root: parent.getRootNode() as Document | ShadowRoot });
  const reveal = revealer(view);
  const holds = (text: string): boolean => view.state.doc.length === text.length && view.state.doc.toString() === text;

  return {
    open(doc, own) {
      const [config, earlier] = [{ doc, extensions: [extensions, settings.of(configured)] }, closed.get(stepper)?.get(own)];
      identity = own;
      view.setState(earlier?.doc === doc ? EditorState.fromJSON(earlier, config, KEPT) : EditorState.create(config));
    },
    edit(text, edits) {
      if (!holds(text)) return;
      view.dispatch({ changes: edits.map(([{ from, to }, insert]) => ({ from, to, insert })), annotations: isolateHistory.of("full") });
      // A dialog that asked for the edit gives the focus back to its button first.
      view.focus();
      if (!view.hasFocus) setTimeout(() => { view.focus(); });
    },
    configure({ label, hint, completions, readonly, language, keywords, second }) {
      forget = watchEditor(parent, () => (second ? { second: view.state.doc.toString() } : { source: view.state.doc.toString(), language }));
      const attributes = EditorView.contentAttributes.of({ "aria-label": label, tabindex: "0" });
      const help = [highlighting(language, keywords), completion(keywords), EditorState.phrases.of({ Completions: completions }), placeholder(hint)];
      configured = [attributes, help, EditorState.readOnly.of(readonly), EditorView.editable.of(!readonly)];
      view.dispatch({ effects: settings.reconfigure(configured) });
    },
    mark(text, { diagnostics, dead, notes }) {
      if (!holds(text)) return;
      const margin = notes.map(({ line, brief, full, holds }) =>
        Decoration.line({ attributes: { "data-invariant": brief, "data-holds": String(holds), title: full } }).range(view.state.doc.line(line).from),
      );
      const effects = setAnalysis([...margin, ...dead.flatMap((span) => stretch("dead-code", span))]);
      view.dispatch(setDiagnostics(view.state, diagnostics), { effects });
    },
    markNow(text, now, pointed, lights) {
      if (!holds(text)) return;
      const line = now ? [Decoration.line({ class: "now-line" }).range(view.state.doc.lineAt(now.from).from)] : [];
      const lit = lights.flatMap(([span, name]) => stretch(name, span));
      const subjects = [...pointed.flatMap((span) => stretch("pointed", span)), ...lit];
      view.dispatch({ effects: setNow(now ? [...line, ...stretch("now", now), ...subjects] : subjects) });
      const sought = pointed.at(-1) ?? now;
      // Never under the hands of someone typing.
      if (sought && !(view.hasFocus && !parent.closest(".is-presenting"))) reveal(sought);
    },
    markLine(line) {
      const { doc } = view.state;
      view.dispatch({ effects: setNow(line ? [Decoration.line({ class: "faulty-line" }).range(doc.line(Math.min(line, doc.lines)).from)] : []) });
    },
    destroy() {
      forget();
      closed.set(stepper, (closed.get(stepper) ?? new Map<string, { doc: string }>()).set(identity, view.state.toJSON(KEPT) as { doc: string }));
      view.destroy();
    },
  };
}
