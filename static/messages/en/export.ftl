
## Export: on the page

export = Export
export-view = Export: { $view }
export-copy = Copy
export-save = Save
export-copy-as = Copy as { $format }
export-save-as = Save as { $format }
export-copied = Copied as { $format }.
export-writing = Writing the formats…
export-denied = The browser denies access to the clipboard. The text is selected below: copy it from there.
export-text = Text to copy
format-latex = LaTeX
format-typst = Typst
format-svg = SVG
format-text = Text

## Export: in documents

export-title = A program and its run
export-step = Step { $step } of { $total }: { $rule }
export-invariants = Beside a line is what holds after it in every run; beside the first line of a loop, what holds before each turn.
export-tree-parts = The tree is too large for one figure. Each named premise is derived below.
export-cut = The steps shown stop at { $step } of { $total }.

## Export: on the command line

verb-export = Writes a run as slides, or as a page to print
verb-rules = Prints the rules of each semantics, and of typing, in general form
cli-to = Beamer slides, one per step, or a page of HTML with no script
cli-output = Writes to this file rather than to standard output
cli-derivations = Gives the derivation of each step
export-go-on = { $cut } Go on with “--from { $from }”, or ask for up to { $most } with “--count”.
export-needs-small-steps = Slides follow the small steps. Use “--to handout” or “tree” for the big steps.
file-unwritable = “{ $path }” cannot be written: { $reason }.
file-is-the-program = “{ $path }” is the program itself. Choose another file for the output.
format-smtlib = SMT-LIB
format-csv = CSV
