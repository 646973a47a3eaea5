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
