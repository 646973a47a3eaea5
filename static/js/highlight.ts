// Colours for IMP. The real grammar is in Rust; this one only tells words apart.

import { HighlightStyle, StreamLanguage, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { tags } from "@lezer/highlight";

const KEYWORDS = new Set(
  `and any assert assume counting do else ensures exists false fi for forall func gc global if invariant
   logic new not null od old or requires return skip then true var variant while
   begin bool div done end endif endwhile ff int mod nat tt variables`.split(/\s+/),
);

const imp = StreamLanguage.define<{ commentEnd: RegExp | undefined }>({
  startState: () => ({ commentEnd: undefined }),
  token(stream, state) {
    state.commentEnd ??= stream.match("/*") ? /^.*?\*\// : stream.match("(*") ? /^.*?\*\)/ : undefined;
    if (state.commentEnd) {
      if (stream.match(state.commentEnd)) state.commentEnd = undefined;
      else stream.skipToEnd();
      return "comment";
    }
    if (stream.match(/^(\/\/|#).*/)) return "comment";
    if (stream.match(/^\d+/)) return "number";
    if (stream.match(/^[\p{L}_][\p{L}\p{M}\p{N}_]*/u)) {
      return KEYWORDS.has(stream.current().toLowerCase()) && !stream.match(/^\s*(:=|←|≔)/, false) ? "keyword" : null;
    }
    stream.next();
    return null;
  },
  languageData: { commentTokens: { line: "//" } },
});

const colours = HighlightStyle.define([
  { tag: tags.keyword, class: "keyword" },
  { tag: tags.comment, class: "comment" },
  { tag: tags.number, class: "numeral" },
]);

export const highlighting: Extension = [imp, syntaxHighlighting(colours)];
