// Brings a stretch of the program into view. Only the editor scrolls, never the page around it.

import type { BlockInfo, EditorView } from "@codemirror/view";

/** The heights of lines out of sight are guesses, which each scroll corrects. */
const TRIES = 4;

export function revealer(view: EditorView): (span: { from: number; to: number }) => void {
  let sought = { from: 0, to: 0 };
  const wantedScroll = ({ scaleY, scrollDOM: { scrollTop, clientHeight } }: EditorView): number => {
    const lineAt = (position: number): BlockInfo => view.lineBlockAt(Math.min(position, view.state.doc.length));
    // Where not all of it fits, its start does.
    const [top, bottom] = [lineAt(sought.from).top / scaleY, (lineAt(sought.to).bottom + view.defaultLineHeight) / scaleY];
    const nearest = Math.min(Math.max(scrollTop, bottom - clientHeight), top);
    // From afar, the line comes with those around it.
    return Math.abs(nearest - scrollTop) > clientHeight / 2 ? Math.min(top, (top + bottom - clientHeight) / 2) : nearest;
  };
  const scroll = (tries: number): void => {
    view.requestMeasure({
      read: wantedScroll,
      write(wanted, { scrollDOM }) {
        const before = scrollDOM.scrollTop;
        scrollDOM.scrollTop = wanted;
        if (scrollDOM.scrollTop !== before && tries > 1) requestAnimationFrame(() => { scroll(tries - 1); });
      },
    });
  };
  return (span) => {
    sought = span;
    scroll(TRIES);
  };
}
