## Views

view-program = Program
view-steps = Small steps
view-derivation = Derivation of the step
view-tree = Big steps
view-state = State
view-calls = Call stack
view-iterates = Iterates
view-table = Iterate table
view-rules = Rules
view-heap = Heap
view-collectors = Two collectors
view-cells = Cells over time
view-equations = Type equations
view-typing = Typing derivation
view-stack = Stack
view-symbolic = Symbolic stack
view-relation = Relation
view-frame = Frame property
view-effects = Abstraction
view-domains = Four domains
view-galois = Galois connection
view-of-other-language = This view belongs to another language. Press the pane’s title to choose another view.
pane-close = Close this pane
pane-add = Add a pane
general-form = General form
close = Close

## The top bar

page-title = Petitpas: step through the semantics of a program
examples = Examples
my-draft = My draft
new-program = New program
other-language = Français
options-run = Run
options-display = Display
options-analysis = Analysis
option-hide-bookkeeping = Hide bookkeeping steps
option-unset = Reading a variable with no value is a fault
option-seed-on = Choose at random
option-seed = Seed
option-widening = Widening
option-narrowing = Narrowing
option-delay = Widening delay
option-unroll = Turns unrolled
option-thresholds = Thresholds
option-thresholds-default = 10, 100 or auto
option-max-iterates = Limit on Kleene iterates
option-expressions = Expressions
option-whole-tree = Open all

## The program

editor = Program text
format = Format
option-ignore-case = X and x are one name
margin-legend = Margin: true after the line, or at the loop’s head
side-condition = if
editor-placeholder-imp = Type a program here, such as x := 1; y := x + 2
inputs = Inputs
input-field = Input { $name }
inputs-missing = An empty input reads as the value shown in grey.
problem-at = Line { $line }, column { $column }:

## The transport

transport = Move through the run
go-start = Start
go-back = Back
go-step = Step
go-end = End
go-play = Play
go-pause = Pause
go-next-turn = Next turn
go-over = Over
go-over-hint = Step over a call
go-out = Out
go-out-hint = Step out of this call
go-line = To line { $line }
go-line-hint = Run to the line of the text cursor. A click on a line’s number does the same.
slider = Position in the run
step-of = Step { $step } of { $last }
step-of-many = Step { $step } of { $last }…
go-on = Go on
exploring = Petitpas is still running the program to find its end.
exploring-stopped = You stopped the search for the end, so whether the run ends is unknown.
stop = Stop
choose = Choose
chosen-value = Chosen value
choose-at-random = At random from here on
forget-choices = Forget my choices

## Iterates and the tree

chosen-loop = Loop
loop-following = Follow the run
loop-following-at = Follow the run (line { $line })
loop-line = Line { $line }
chosen-variable = Variable
iterate-previous = Previous iterate
iterate-next = Next iterate
iterate-next-short = iterate ›
iterate-all = All
iterate-all-hint = Show all iterates
tree-open = Open this premise
tree-fold = Fold this premise

## When something goes wrong

view-unknown = Unknown view
engine-panicked = Petitpas has a bug that this program brings out. Please report it, with a link. Your text is safe.
engine-failed = The engine stopped on this program, perhaps for lack of memory. Your text is safe.
engine-downloading = Downloading the rest of Petitpas, which this needs…
engine-not-downloaded = The rest of Petitpas could not be downloaded. Check your connection. Your text is safe.
engine-stuck = The engine took too long on this program and was stopped. Your text is safe.
try-again = Try again
storage-failed = This browser does not let the page keep your draft. Copy your text before you leave.

## Presenting

present = Present
present-stop = Leave
option-ask-the-room = Ask the room
text-smaller = Smaller text
text-larger = Larger text
theme = Theme
theme-auto = Theme: as the system
theme-light = Theme: light
theme-dark = Theme: dark
theme-contrast = Theme: high contrast
bookmark = Bookmark
bookmark-at = Go to the bookmark at { $step }
caption = Caption
caption-hint = Type a caption for this step
clicker-jumps = The clicker jumps between bookmarks
announce-step = At { $step }:

## Sharing and embedding

file-open = Open a file
file-save = Save as a file
share = Share a link
share-link = Link
share-link-note = This link opens the same program, panes and step. The program is inside the link, and no server keeps it.
single-file = Save as one HTML file
single-file-note = For a room with no network, you can save this whole page as one file. It stays interactive.
single-file-failed = The file could not be made, because a part of Petitpas failed to download.
embed = Embed in a page
snippet-copy = Copy
snippet-copied = Copied.
snippet-selected = The text is selected: copy it with the keyboard.
from-a-link = From a link
link-damaged = This link is cut short or damaged, so it cannot be opened. Your draft is untouched.
link-too-large = This link holds a program longer than the limit of 1 MB, so it is not opened.
link-too-new = This link was made by a later release of Petitpas. Reload the page, or update this copy.
unknown-pane = No pane is called “{ $name }”. The panes are: { $known }.
attribute-bad-value = The attribute “{ $name }” cannot be “{ $value }”.
attribute-one-of = { $complaint } It takes one of: { $known }.
attribute-unreadable-src = The program at “{ $address }” could not be read.

## Languages, and the settings of views

language = Language
language-imp = IMP
language-rpl = Stack machine
editor-placeholder-rpl = Type a program here, such as 3 * swap 2 * 5
option-domain = Domain
option-assume = Assume
option-claim = Your (D, E)
option-below = Add at the bottom
option-iterate = Loops up to iterate
option-working = Show the working
option-semantics = Semantics
option-semantics-sos = Structural small steps
option-semantics-machine = Command-list machine
option-gc = Collector
option-gc-min = gc min: frees nothing
option-gc-max = gc max: frees all garbage
option-hide-garbage = Hide garbage
option-typing = Types (Δ)
option-only = Only cells reached from
equation-previous = Previous equation
equation-next = Next equation
equation-next-short = equation ›
equation-all = All
equation-all-hint = Solve all the equations
view-wp = Weakest precondition
view-laws = Laws of wp
view-conditions = Conditions
view-proof = Hoare proof
option-post = Postcondition
option-post-default = the contract’s
option-other = Q
option-other-default = the opposite
option-liberal = wlp
option-total = Total correctness
option-form = Form
option-form-tree = Tree
option-form-list = Numbered list
option-form-annotated = Annotated program
option-iterates-of = Iterates of
option-iterates-of-wp = wp and wlp
option-iterates-of-analysis = Analysis
statement-previous = Move the postcondition down
statement-next = Move the postcondition up
statement-next-short = up ›
statement-all = All
statement-all-hint = Show every precondition
margin-valid = Valid: every condition is proved
margin-invalid = Invalid: a run breaks the contract
margin-unproved = Unproved: a condition is false
margin-unknown = Unknown: not everything could be decided
view-denotation = Semantic equations
view-cases = Iterate in closed form
view-agreement = Three semantics
view-second = Second program
view-equivalence = Equivalence
view-paths = Paths
view-coverage = Coverage
view-findings = Findings
view-function = Domain of a function
option-iterates-of-denotation = Denotation
option-int-bits = Bits of an integer
option-int-bits-default = unbounded
option-overflow = On overflow
option-overflow-fault = Overflow is a fault
option-overflow-wrap = Overflow wraps
option-max-paths = Limit on paths
option-tests = Tests
option-tests-default = such as x=1, y=2; x=3
option-of = Function or expression
option-of-default = the first function
node-previous = Previous node
node-next = Next node
node-next-short = grow ›
node-all = All
node-all-hint = Show the whole tree
two-sentences = { $first } { $second }

## Menus, topics and panes

menu-file = File
menu-share = Share
menu-teach = Teach
settings = Settings
help = Help
topics = Topics
topic-overview = Overview
topic-run = Run
topic-tree = Tree
topic-analyse = Analyse
topic-prove = Prove
topic-paths = Paths
topic-heap = Heap
topic-types = Types
topic-meanings = Denotations
topic-search = Search
topic-transitions = Transitions
topic-offered = This topic suits your program.
view-choose = Choose a view
pane-maximise = Maximise this pane
pane-restore = Show all the panes
divider-columns = Drag to change the width of the columns
divider-panes = Drag to change the height of the panes
tree-outline = Outline
tree-smaller = Zoom out of the tree
tree-larger = Zoom in on the tree
tree-part = This name stands for a part of the tree, which is drawn apart under the same name.
tree-open-gap = Show what is left out here
warnings = { $count ->
    [one] One warning
   *[other] { $count } warnings
}
no-effect = These settings have no effect here: { $list }.
editor-completions = Completions

## The gallery

gallery = My programs and examples
gallery-search = Search by title, note or text
gallery-nothing = No program or example has all these words.
my-programs = My programs
draft-name = Name of the program
draft-unnamed = Give it a name
draft-open = Open
draft-duplicate = Duplicate
draft-delete = Delete
draft-copy = { $name } (copy)
draft-deleted = “{ $name }” is deleted.
draft-undo = Undo
draft-set-aside = This is the new language’s starter program. Your own text is kept under “{ my-programs }”.
draft-read-as = Read my text as: { $language }

## Embedding

embed-where = Where will it go?
embed-site-same = In a page on the same site as Petitpas
embed-site-same-note = This is the lightest form. It also works behind a login, and on another site if this one sends CORS headers.
embed-site-other = In a page on another site
embed-site-other-note = One larger script carries everything, so neither site needs a special header.
embed-site-strict = On a site that strips scripts, such as Moodle
embed-site-strict-note = It is a frame, in a sandbox that keeps it apart from the page around it.
embed-site-login = The same, but Petitpas itself is behind a login
embed-site-login-note = The frame is allowed to send the student’s login with its requests.
embed-code = HTML to paste
embed-code-note = It shows the same panes and step as this page, in the same language and theme.
embed-measuring = Measuring the height that the frame needs…
embed-failure = If this line stays, the script of Petitpas could not be loaded from { $address }.
embed-open = Open in a tab
embed-open-hint = Open this program and this step in the full page
embed-open-denied = The page around this frame does not let it open a tab.
export-saved-in-sandbox = If no file arrives, the page around this frame forbids downloads. Use “{ export-copy }” instead.
sheet-load-answers = Open my answers
sheet-load-other = This file holds the answers to another sheet, or those of another student, so it is not opened.
no-effect-item = { $options } ({ $reason })
hidden-from-the-room = This would tell what comes next, so it is hidden while “{ option-ask-the-room }” is on, until the run ends.
step-alone = Step { $step }
