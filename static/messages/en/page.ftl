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
view-of-other-language = This view is for another language. Choose one from the menu above.
view-of-pane = View in pane { $number }
pane-close = Close this pane
pane-add = Add a pane
general-form = General form
close = Close

## The top bar

page-title = Petitpas: step through the semantics of a program
examples = Examples
my-draft = My draft
earlier-drafts = Earlier drafts
new-program = New program ({ $language })
other-language = Français
options = Options
options-run = Run
options-display = Display
options-analysis = Analysis
option-hide-bookkeeping = Hide bookkeeping steps
option-unset = Reading a variable with no value is a fault
option-seed-on = Choose at random
option-seed = Seed
option-widening = Widening
option-narrowing = Narrowing
option-delay = Delay
option-unroll = Unroll
option-thresholds = Thresholds
option-thresholds-default = 10, 100 or auto
option-max-iterates = Most Kleene iterates
option-expressions = Expressions
option-whole-tree = Open all

## The program

editor = Program text
format = Format
option-ignore-case = X and x are one name
margin-legend = Margin: always true after a line, or at a loop’s head
side-condition = if
editor-placeholder-imp = Type a program here, such as x := 1; y := x + 2
inputs = Inputs
input-field = Input { $name }
inputs-missing = An empty input reads as the value shown in grey.
problem-at = Line { $line }, column { $column }:
more-problems = { $count ->
    [one] One more is
   *[other] { $count } more are
} marked in the text.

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
exploring = Still running ahead to find the end.
ahead = Further on:
exploring-stopped = Running ahead is stopped. Whether the run ends is unknown.
stop = Stop
choose = Choose
chosen-value = Chosen value
choose-at-random = At random from here on
forget-choices = Forget my choices

## Iterates and the tree

chosen-loop = Loop
loop-following = Follow the run
loop-following-at = Line { $line }, with the run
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
clicker-jumps = Clicker goes by bookmarks
announce-step = At { $step }:

## Sharing and embedding

file-open = Open
file-save = Save
share = Share
share-link = Link
share-link-note = It reopens exactly here. The program is inside the link: no server keeps it.
single-file = Save as one HTML file
single-file-note = For a room with no network: this whole page, still interactive, in one file.
single-file-failed = The file could not be made, because a part of Petitpas failed to download.
embed = Embed
embed-element = For a page that allows scripts
embed-element-note = One script tag serves every element on the page.
embed-frame = For a site that strips scripts, such as Moodle
embed-frame-note = A frame, which needs no special header on either site.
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
attribute-complaints = { $first } { $second }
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
option-only = Only from
equation-previous = Previous equation
equation-next = Next equation
equation-next-short = equation ›
equation-all = All
equation-all-hint = Solve all the equations
view-wp = Weakest precondition
view-laws = Laws of wp
view-conditions = Conditions
view-proof = Hoare proof
option-post = Post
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
option-max-paths = At most
option-tests = Tests
option-tests-default = such as x=1, y=2; x=3
option-of = Of
option-of-default = the first function
node-previous = Previous node
node-next = Next node
node-next-short = grow ›
node-all = All
node-all-hint = Show the whole tree
