## The gallery: a title, and what to notice

example-sum = Sum of the first integers
example-sum-note = Press Step: every pane follows the same cursor, and each value stays inside its interval.
example-factorial = Factorial
example-factorial-note = The same run takes twelve small steps, or one big-step tree. Press a rule’s name to see its general form.
example-gcd = Greatest common divisor
example-gcd-note = The condition keeps b positive in the body, so the analysis raises no alarm on a % b.
example-square-root = Square root (rounded up), by a function
example-square-root-note = Step into the call: the caller waits with a hole □ in its statement, and “return” fills it with a value.
example-recursion = Recursion with a global
example-recursion-note = Each frame has its own k, but all of them share the one global. Try Over and Out.
example-collatz = Collatz
example-collatz-note = From 27 the loop takes 111 turns. Use Next turn, or the arrows beside n, to skip ahead.
example-guarded = Guarded commands
example-guarded-note = When both guards are true, you choose. Go back and choose the other: the three values end up sorted either way.
example-dice = Three dice
example-dice-note = The alarm is a false one. Open Options and unroll 3 turns: the analysis then proves the assertion.
example-diverge = A loop that diverges
example-diverge-note = From an odd x the same configuration comes back, so no big-step tree closes. Press End, then try x = 4.
example-division = A division that may fail
example-division-note = The alarm is a true one, for n = 3 only. Press End: the stack trace shows which call is at fault.
example-narrowing = Where narrowing matters
example-narrowing-note = Widening overshoots to +∞ and narrowing comes back to 100. Turn narrowing off in Options, and an alarm appears.
example-threshold = Where a threshold matters
example-threshold-note = Narrowing cannot use x != 20, so a false alarm stays. Set the threshold 20 in Options, and it goes.
example-long-loop = Ten thousand turns
example-long-loop-note = The tree is 10,000 levels deep, but only the part around the cursor is open. Drag the slider.
example-add-eight = Add eight
example-add-eight-note = Only the empty stack fails, and the size never changes. Type your own (D, E) above the grid, and see it judged.
example-scale = Scale
example-scale-note = The symbolic stack is every run at once. What lies under the top two is never touched: that is the frame property.
example-difference-of-squares = Difference of squares
example-difference-of-squares-note = Sets and intervals forget the 3 before pick, and then any size may fail. Literals keep it, and match the best.
example-absolute-value = Absolute value
example-absolute-value-note = The relation has two guarded cases. Both branches keep the size, so their join loses nothing.
example-holes = A set with a hole
example-holes-note = The size changes by −1 or 1, never 0, so one shaded diagonal has no dot. Choose sets above the grid, and it goes.
example-known-condition = A known condition
example-known-condition-note = No run fails, but only the best abstraction sees it: the others compose sizes, and forget that the condition is 0.
example-sum-of-squares = Sum of squares
example-sum-of-squares-note = Each turn keeps the size, so the iterates are stable at once and widening loses nothing.
example-sum-of-top = Sum of the top n
example-sum-of-top-note = Each turn eats one element, so Kleene iteration never ends. Widening does, and finds that any size may fail.
example-bottom = Seeing the bottom
example-bottom-note = With depth, what is added at the bottom changes the result: the frame property fails.
examples-heap = IMP with a heap
example-list = Build, sum and reverse a list
example-list-note = Each cell keeps its place. In the second loop, watch the arrows turn round one by one.
example-aliasing = Aliasing
example-aliasing-note = y := x copies the address, not the cell, so writing through y changes x.1. The steps are those of the command-list machine.
example-cycle = A cycle that reference counts would miss
example-cycle-note = a1 and a2 point to each other, yet no root reaches them. Go to line 7, step through the iterates, then press Step to sweep.
example-churn = Two collectors
example-churn-note = One collector frees nothing and the other all it can. Their heaps differ, but never in what the program can reach.
example-list-of-lists = A list of lists
example-list-of-lists-note = Step through the equations to see Γ take shape. On the heap, each cell carries its type in Δ, and a1 is shared.
example-long-list = A hundred thousand cells
example-long-list-note = Long stretches of list fold into one box. The next step collects the 60,000 cells that l has left behind.
example-untypable = Untypable, yet it runs well
example-untypable-note = A cell that holds itself would need an infinite type, so the occurs check refuses it. The run still ends well.
example-null-selection = Typed, yet wrong: selection
example-null-selection-note = null has every list type, so x.1 is well typed. But null has no field, and rule 2 leads to WRONG.
example-null-arithmetic = Typed, yet wrong: arithmetic
example-null-arithmetic-note = A new cell holds null even where its type says int. The memory is well typed, and the addition still goes wrong.
example-swap = The swap through z
example-swap-note = Press “up” to move the postcondition through each assignment. a and b name the initial values.
example-add-five = x + 5 ≥ 8
example-add-five-note = Substitution gives x + 5 ≥ 8, that is x ≥ 3. Add “requires x >= 3” as a first line, and the contract becomes valid.
example-endless = The loop that never ends
example-endless-note = No run ends with x = 4, so wp is false. Tick wlp: it is x ≥ 2, since a run that never ends breaks no promise.
example-countdown = Countdown
example-countdown-note = Each iterate of wp adds one value of x, and the limit is x ≥ 0. The proof counts the turns that remain.
example-coin = The laws of wp
example-coin-note = From x = 0 either guard may be taken, so y = 1 ∨ y ≠ 1 is guaranteed, but neither half is.
example-gauss = The sum of 1 to n
example-gauss-note = Step, and the invariant lights up at each turn. Delete “i <= n and” to see which condition needs it.
example-euclid = Euclidean division
example-euclid-note = The variant decreases only because b > 0. The loop leaves b alone, so the proof carries that fact by itself.
example-floyd = Square root, in Floyd’s style
example-floyd-note = Each annotation is a cut point, and the one before the loop is its invariant. Each stretch between two gives a condition.
example-factorial-proof = Factorial, proved
example-factorial-proof-note = The invariant says: what is done, times what is left, is the goal. In the proof, x₀ is the initial x.
example-fast-power = Fast power
example-fast-power-note = pow is defined by halving, as the loop works, so one unfolding shows that the invariant is kept.
example-guarded-gcd = Gcd by guarded commands
example-guarded-gcd-note = Neither x nor y decreases at every turn, but their sum does.
example-twice = A recursive function’s contract
example-twice-note = Each call, the recursive one too, is known only by the contract. The variant makes that an induction.
example-weak-invariant = A weak invariant
example-weak-invariant-note = The program is right and the proof is not: the invariant is true, but allows a state that no run reaches.
example-real-bug = A real bug
example-real-bug-note = It works on 17 and 5, but the solver finds an input where it does not. Load that run, then mend line 4.
examples-proofs = IMP with contracts
