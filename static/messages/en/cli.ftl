## The command line

cli-about = Steps through programs of IMP and of a stack machine, and analyses them
verb-run = Runs a program, and prints its outcome and final state
verb-trace = Prints the small steps of a run
verb-tree = Prints the big-step derivation of a run
verb-analyze = Prints invariants, iterates and alarms; for a stack program, its (D, E)
cli-verbatim = { $text }
verb-fmt = Prints a program in canonical form, with its comments
cli-write = Rewrites the file
cli-check = Only says whether the file is in canonical form
cli-ignore-case = Reads names that differ only by case as one
cli-fix = help
cli-fix-ignore-case = Use “--ignore-case” to read them as one
fmt-differs = The file is not in canonical form.
fmt-same = The file is in canonical form.
fmt-no-file = Standard input cannot be rewritten. Leave out “--write”.
verb-link = Prints a link that opens the page on a program, at a step
cli-base = The address of the page
cli-step = The step to open at
cli-panes = The views to show, column by column
link-count-too-large = In a link, the step, the fuel and the seed are limited to { $limit }.
cli-file = The program, or - for standard input
cli-format = The form of the answer (default: text)
cli-lang = The program’s language, whatever the file’s ending
cli-locale = The language of messages (default: from LANG)
cli-input = The values of the inputs
cli-semantics = Small steps (default), big steps, or the command-list machine
cli-fuel = The most small steps to take (default: 10000000)
cli-unset = What reading a variable with no value gives (default: zero)
cli-choices = The first choices of the run, in order
cli-seed = Seeds the other choices (default: 0)
cli-from = Starts after this many steps
cli-count = Lists this many transitions
cli-expressions = Opens expressions and calls into their own derivations
cli-hide-bookkeeping = Leaves out the steps that only rewrite the statement
cli-whole-tree = Opens the whole tree
cli-ask-the-room = Shows nothing that comes after the step
verb-of-other-language = This verb does not apply to this language.
cli-depth = Folds the nodes this far from the root
cli-at = Opens the tree around this small step, as the page does
cli-domain = concrete, signs, constants, parity, congruences, intervals (default), intervals+congruences, octagons or polyhedra; for a stack program, best, sets, intervals, relational or literals (default)
cli-widening = off gives plain Kleene iteration
cli-delay = Joins this many times before widening
cli-unroll = Analyses this many turns of each loop one by one
cli-thresholds = Where widening stops a bound before infinity
cli-narrowing = off keeps the widened bounds
cli-max-iterates = Where plain Kleene iteration gives up (default: 1000)
cli-error = error
cli-warning = warning
cli-bad-arguments = The arguments cannot be read: { $reason }
file-unreadable = “{ $path }” cannot be read: { $reason }.
file-not-text = “{ $path }” is not plain text. Save the program as a UTF-8 text file.
trace-needs-small-steps = Big steps have no transitions to list. Use “tree” to see them.
trace-more = { $count ->
    [one] One more step is
   *[other] { $count } more steps are
} not shown. Go on with “--from { $from }”.

## The stack machine

verb-denote = Gives the denotation and its iterates, or the relation of a stack program
cli-stack = The initial stack, top first
cli-below = Tries the frame property, with these elements added at the bottom
cli-iterate = Reads every loop of a stack program as its K-th iterate; in a pane, stops the iterates there
cli-assume = Says whether the initial stacks that meet this are safe
cli-claim = Says whether this (D, E) is sound, and whether it is the best

## The heap, types and panes

cli-gc = Whether gc frees all garbage (default) or nothing
verb-types = Infers the most general types
verb-view = Prints any panes of the page, at a step
cli-equation = Stops unification at this equation
cli-working = Shows the details of every composition of (D, E)
cli-hide-garbage = Leaves garbage out of the heap’s picture
cli-typing = Writes each cell’s type on the heap’s picture
cli-only = Draws only the cells that these variables reach
verb-wp = Computes the weakest precondition
verb-verify = Proves the contract, or finds a run that breaks it
cli-post = The postcondition, if not that of the contract
cli-liberal = wlp: a run need not end
cli-other = The second postcondition of the laws
cli-statement = How many statements the postcondition has moved up through
cli-iterates-of = What the iterates panes show
cli-total = Also proves that every run ends
cli-form = Shows the proof in this form
verb-paths = Explores the paths: their conditions, witnesses, coverage and findings
verb-equiv = Says whether two programs have the same denotation
cli-second = The program to compare it with
cli-int-bits = Computes with signed integers of so many bits
cli-overflow = What happens when a result does not fit in that many bits
cli-max-paths = The most paths to follow
cli-tests = Inputs whose coverage is wanted, with “;” between two tests
cli-node = Shows the tree of paths up to this node
cli-of = The expression or function whose domain is shown
cli-partition = Keeps states apart by their recent branches
cli-against = Compares with this domain, line by line
cli-backward = Gives a condition that the inputs must meet to reach an alarm
cli-reach = Goes backwards from this line instead of the alarms
cli-axes = The two variables of the plot
cli-operation = The operation whose table stands beside the lattice
cli-visit = Stops the analyser at its N-th point
cli-infer = Looks for the missing invariants and variants
cli-progress = { $steps ->
    [0] Working for { $seconds } s. Ctrl+C stops.
   *[other] { $steps } steps in { $seconds } s. Ctrl+C stops.
}
