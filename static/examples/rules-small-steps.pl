% Small steps for IMP. A run ends when only skip is left.

% ?- step(while(x < 2, x := x + 1), [(x, 0)], P, S).
% Two orders that meet again, then a race that does not.
% ?- step(par(x := 1, y := 2), [(x, 0), (y, 0)], P, S).
% ?- step(par(x := x + 1, x := x * 2), [(x, 3)], P, S).
% ?- run(while(x < 2, x := x + 1), [(x, 0)], S).
% ?- run(par(y := 2 * x, choice(x := 5, x := x - 1)), [(x, 1)], S).
% skip takes no step, so this one fails.
% ?- step(skip, [], P, S).

% transition: step/4
% notation: step(P, S, P1, S1) as ⟨P, S⟩ → ⟨P1, S1⟩
% notation: run(P, S, S1) as ⟨P, S⟩ →* ⟨skip, S1⟩
% notation: value(S, E, V) as S ⊢ E ⇒ V

% rule: assign
step(X := E, S, skip, S1) :-
    value(S, E, N), subsadd(S, X, N, S1).
% rule: seq-skip
step((skip ; Q), S, Q, S).
% rule: seq-step
step((P ; Q), S, (P1 ; Q), S1) :- step(P, S, P1, S1).
% rule: if-true
step(if_then_else(C, P, _), S, P, S) :- value(S, C, true).
% rule: if-false
step(if_then_else(C, _, Q), S, Q, S) :- value(S, C, false).
% rule: while
step(while(C, P), S,
     if_then_else(C, (P ; while(C, P)), skip), S).

% rule: choice-left
step(choice(P, _), S, P, S).
% rule: choice-right
step(choice(_, Q), S, Q, S).
% rule: par-left
step(par(P, Q), S, par(P1, Q), S1) :- step(P, S, P1, S1).
% rule: par-right
step(par(P, Q), S, par(P, Q1), S1) :- step(Q, S, Q1, S1).
% rule: par-done
step(par(skip, skip), S, skip, S).

% rule: done
run(skip, S, S).
% rule: more
run(P, S, S2) :- step(P, S, P1, S1), run(P1, S1, S2).

% rule: const
value(_S, N, N) :- integer(N).
% rule: var
value(S, X, N) :- atom(X), subsextract(S, X, N).
% rule: plus
value(S, A + B, K) :-
    value(S, A, M), value(S, B, N), K is M + N.
% rule: minus
value(S, A - B, K) :-
    value(S, A, M), value(S, B, N), K is M - N.
% rule: times
value(S, A * B, K) :-
    value(S, A, M), value(S, B, N), K is M * N.
% rule: less
value(S, A < B, true) :-
    value(S, A, M), value(S, B, N), M < N.
% rule: not-less
value(S, A < B, false) :-
    value(S, A, M), value(S, B, N), M >= N.

% A state is a list of pairs (Variable, Value).
% notation: subsextract(S, X, N) as S(X) = N
% notation: subsadd(S0, X, N, S) as S0[X ↦ N] = S

% rule: get
subsextract([(X, N)|_], X, N).
% rule: get-next
subsextract([(Y, _)|S], X, N) :-
    X \= Y, subsextract(S, X, N).

% rule: set-new
subsadd([], X, N, [(X, N)]).
% rule: set
subsadd([(X, _)|S], X, N, [(X, N)|S]).
% rule: set-next
subsadd([(Y, M)|S0], X, N, [(Y, M)|S]) :-
    X \= Y, subsadd(S0, X, N, S).
