## Reading the text

stack-unknown = “{ $word }” is not an instruction. There are numbers, + - *, neg, depth, dup, drop, swap, pick, roll, if and while.
stack-unknown-near = “{ $word }” is not an instruction. Did you mean “{ $meant }”?
stack-glued-sign = “{ $word }” can be read in two ways. Put a space on each side of an operator, and none between a minus sign and its number.
stack-separator = Instructions are separated by spaces, with no “{ $word }”.
stack-no-division = The stack machine has no “{ $word }”: its arithmetic is + - * and neg.
stack-open-number = The number “{ $word }” lacks its closing bracket. It can also be written with no brackets.
stack-missing-open = “{ $word }” is followed by square brackets, as in “{ $shape }”.
stack-missing-bar = An “if” has two branches, with “|” between them. Either may be empty.
stack-stray-open = A “[” comes only right after “if” or “while”.
stack-stray-bar = A “|” comes only once in an “if”, between its two branches. Is a “]” missing before it?
stack-stray-close = This “]” closes nothing.
stack-unclosed = The “[” of this “{ $word }” is never closed.
stack-looks-like-imp = This looks like IMP, but it is read as a stack program. Choose “{ language-imp }” in the language menu, or name the file .imp.
looks-like-stack = This is a stack program, but it is read as IMP. Choose “{ language-rpl }” in the language menu, or name the file .rpl.

## Inputs and options

stack-input = Initial stack, top first
stack-input-bad = A stack is a list of integers, top first, such as “1 4 8”. “{ $text }” is not an integer.
stack-input-too-long = The stack is longer than the limit of { $limit } cells.
stack-has-no-variables = The stack machine has no variables. Give its initial stack with “--stack”.
stack-has-no-tree = The stack machine has no big steps. Use “trace” for its steps, or “denote” for its relation.
option-for-stack = The option “{ $name }” is for stack programs, whose files end in .rpl.

## Running

stack-why-start = The run starts with the whole program, on the initial stack.
stack-why-push = The number { $result } is pushed on top of the stack.
stack-why-neg = “{ $word }” pops { $a } and pushes its opposite, { $result }.
stack-why-add = “{ $word }” pops { $a } and { $b }, and pushes their sum, { $result }.
stack-why-sub = “{ $word }” subtracts the top, { $a }, from the { $b } under it, and pushes { $result }.
stack-why-mul = “{ $word }” pops { $a } and { $b }, and pushes their product, { $result }.
stack-why-depth = “{ $word }” pushes the size of the stack, which was { $result }.
stack-why-dup = “{ $word }” pushes a copy of the top, { $a }.
stack-why-drop = “{ $word }” pops { $a } and discards it.
stack-why-swap = “{ $word }” exchanges the top two elements, { $a } and { $b }.
stack-why-pick = “{ $word }” pops { $a }, then copies to the top the { $result } that is at depth { $a }.
stack-why-roll = “{ $word }” pops { $a }, then moves to the top the { $result } that is at depth { $a }.
stack-why-if-true = “{ $word }” pops { $a }, which is positive, so the first branch runs.
stack-why-if-false = “{ $word }” pops { $a }, which is not positive, so the second branch runs.
stack-why-while-true = “{ $word }” pops { $a }, which is positive, so the body runs and the loop starts again.
stack-why-while-false = “{ $word }” pops { $a }, which is not positive, so the loop is over.
stack-why-omega = { $cause }, so the state is Ω.
stack-lack-elements = “{ $word }” needs { $needs ->
    [one] one element
   *[other] { $needs } elements
}, but the stack has { $size }
stack-lack-depth = “{ $word }” asks for depth { $index }, but the size under this index is only { $size }
stack-lack-positive = “{ $word }” asks for depth { $index }, but depths start at 1
stack-end-omega = The run reaches Ω on line { $line }: { $cause }.
stack-end-limit-cells = The run stops on line { $line }: the stack needs more than the limit of { $limit } cells.
stack-end-limit-bits = The run stops on line { $line }: the integers on the stack take more than the limit of { $limit } bits in all.
stack-met = The stack was { $text }.
stack-rules-note = Here c is the rest of the code, and q a part of the stack. The rule omega applies when no other does. A stack with no code left is the result.
stack-before = Before
stack-now = Now
stack-popped = popped
stack-pushed = pushed
stack-copied = copied
stack-moved = moved
stack-more = { $count } more
stack-page = These are instructions { $first } to { $last } of { $count }.

## The relation

relation-after = After
relation-so-far = The relation so far
relation-fails = Ω on sizes
relation-when = When
relation-whole = The whole program
relation-turns = From the first test to a later one
relation-sizes = size in { $sizes }
relation-open = not followed further
relation-stable = Nothing is added: this is the least fixed point.
relation-loop = { $meaning }. Each iterate adds the runs with one more turn.
relation-legend = n₀, n₁… are the initial elements from the top, and p is the rest. Ω is an error.
relation-legend-size = s is the initial size.
relation-legend-lost = A question mark is a value too large to write, or a test on one.
relation-why-start = Nothing has run yet, so the stack p is unchanged.
relation-why = The stack is now { $stack }, where this run has { $values }.
relation-why-untouched = The stack is now { $stack }: no initial element has been needed yet.
relation-why-omega = This run, from a stack of size { $size }, has reached Ω, where composition stops.
relation-why-beyond = This run has gone past the cases that are followed here.
relation-bad-iterate = The iterate is a whole number from 0 to { $limit }.
relation-image = The relation sends { $stack } to { $image }.
relation-no-image = These cases do not give the result for { $stack }.

## The frame property

frame-stack = Stack
frame-at-step = At step { $step }
frame-at-end = At the end
frame-longer = longer
frame-given = given
frame-shorter = shorter
frame-law = Without “depth”, a successful run is unchanged if elements are added at the bottom, and a failing run still fails if some are removed.
frame-holds-longer = The run succeeds, so on a longer stack it does the same and leaves the added elements alone.
frame-holds-shorter = The run fails, so on a shorter stack it fails too.
frame-broken = The frame property fails here: through “depth”, the program sees what is at the bottom.

## The abstraction

set-more = { $count } more ranges
effects-instruction = Instruction
effects-own = Its (D, E)
effects-from-here = From here on
effects-change = D from here on
effects-errors = E from here on
effect-letters = D: the size changes of successful runs. E: the sizes from which a run may reach the error Ω.
effects-legend = Each sequence is composed from its end upwards.
effects-why = “{ $word }”, then the rest: { $change }, and { $errors }.
effects-why-if = The “if” joins its two branches: { $working }.
effects-why-while = The loop is the limit of its iterates, then one last test: { $working }.
effects-result = A successful run changes the size by a number in { $change }, and only an initial size in { $errors } can lead to Ω.
effects-result-safe = A successful run changes the size by a number in { $change }, and no run reaches Ω.
effects-result-hopeless = No run succeeds, and only an initial size in { $errors } can lead to Ω.
effects-result-endless = No run succeeds and none reaches Ω: they all go on for ever.
effects-exact = This is exactly the abstraction α of the relation. It is not computed by composition.
effects-bound = This is a sound bound on α of the relation, not known to be exact.
effects-unconverged = Without widening, the loop on line { $line } has not converged after { $count ->
    [one] one iterate
   *[other] { $count } iterates
}, so no (D, E) is claimed.
effects-out-of-work = The sets have grown too large, so no (D, E) is claimed.
stack-iterate-start = { $name } is the effect of no turn at all: the size does not change, and nothing fails.
domains-from = From here on
domains-legend = ↑ marks where a domain loses precision, reading upwards.
domains-bound = ⊑ marks a sound bound that is not known to be exact: it allows anything in the cases that were not followed.
domains-no-loss = No loss of precision was found in any domain on these instructions.
domains-loss-index = { $domains }: the “{ $word }” on line { $line } is forgotten as soon as it is pushed, so the index may be anything.
domains-loss-hull = { $domains }: at the “{ $word }” on line { $line }, the set has a hole that an interval must fill.
domains-loss-widening = { $domains }: at the “{ $word }” on line { $line }, widening overshoots the limit of the iterates.
domains-loss-values = { $domains }: composing at the “{ $word }” on line { $line } pairs runs that never follow each other, since (D, E) forgets the values and sizes that determine which run follows.
assumption-unreadable = An assumption compares “depth”, “top” and integers, such as “depth > top and depth >= 1”.
assumption-safe = Safe under the assumption: its sizes are in { $sizes }, and none of them is in E.
assumption-unproved = Not proved safe under the assumption: this domain cannot rule out Ω at the sizes { $risk }.
assumption-empty = No stack meets the assumption, so it is vacuously safe.

## The Galois connection

galois-description = Initial size against final size or Ω, with the region { $region } and real runs
galois-axes = Across: initial size. Up: final size.
galois-why = The shaded squares are { $region }, and every real run (a dot) lies in one.
galois-run = This run is in column { $size }: the ring is its size now, and the large dot its end.
claim-unreadable = Write D and E as two sets or intervals, such as ({"{"}0{"}"}, {"{"}0, 1{"}"}) or ([-inf, 0], nat).
claim-negative-size = E is a set of sizes, so it contains no negative number. D comes first, and E second.
claim-best = { $claim } is sound, and it is the best: it is exactly α of the relation.
claim-best-intervals = { $claim } is sound, and the best pair of intervals. On sets, { $better } is better.
claim-loose = { $claim } is sound, but not the best: { $better } is sound too, and smaller.
claim-sound = { $claim } is sound. Whether it is the best is unknown.
claim-unknown = Whether { $claim } is sound is unknown: it is not proved, and no run was found outside it.
claim-unsound = { $claim } is not sound, though the stacks that refute it are too long to show.
claim-misses-error = { $claim } is not sound: the stack { $stack } leads to Ω, but its size { $size } is not in E.
claim-misses-change = { $claim } is not sound: the stack { $stack } goes from size { $size } to { $last }, but { $change } is not in D.
domains-doubt = { $domain }: { $doubt }
stack-has-no-types = The stack machine has integers only, so there is no type to infer.
frame-by-chance = These runs agree, but the program uses “depth”, so on other stacks they may not.
galois-run-unended = This run is in column { $size }: the ring is its size now.
effects-result-risky = A successful run changes the size by a number in { $change }, and Ω is not ruled out for any size.
stack-has-no-logic = Preconditions and proofs are for IMP. For a stack program, try “denote” or “analyze”.
stack-lacks-option = The stack machine has unbounded integers, and its denotation is given by “denote”.
stack-has-no-paths = “paths” and “equiv” take IMP programs. For the cases of a stack program, use “denote”.
relational-before = Before it, in every run
relational-relation = At the test of the loop on line { $line }, the size is tied to a value: { $facts }.
relational-no-relation = At the test of the loop on line { $line }, nothing ties the size to a value. Try an assumption, such as “depth > top”.
relational-legend = t₁ is the top of the stack, t₂ the value under it, and size₀ the initial size. In an assumption, “depth” and “top” are the initial size and top.
relational-at-test = At the loop’s test
stack-lacks-analysis = Partitioning, backward analysis and “against” are for IMP programs.
relational-in-place = The relational analysis was too costly, so this is the result of literals. It is sound, but less precise.
relational-safe = No stack that meets the assumption can fail: each instruction finds enough values.
