% Big steps with global variables. A call may change them, so
% an expression gives a new state with its value.

% ?- headers(_Fs), eval(_Fs, (g := 0; x := add(5)), S).
% The order of the operands now matters.
% ?- headers(_Fs), eval(_Fs, (g := 1; x := g - add(5)), S).
% ?- headers(_Fs), eval(_Fs, (g := 1; x := add(5) - g), S).
% ?- headers(_Fs), eval(_Fs, (g := 0; while(add(1) < 3, skip)), S).
% ?- headers(_Fs), eval(_Fs, (g := 0; x := fact(3)), S).
% x is not global, so peek cannot read it: this one fails.
% ?- headers(_Fs), eval(_Fs, (x := 1; y := peek(0)), S).

% notation: eval(_, P, S) as P ⇓ S
% notation: bigstep_b(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_p(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_i(_, I, S0, S) as ⟨I, S0⟩ ⇓ S
% notation: bigstep_e(env(_, S0), E, N, S) as S0 ⊢ E ⇒ N, S
% notation: bigstep_c(env(_, S0), C, T, S) as S0 ⊢ C ⇒ T, S
% notation: bind(env(_, S0), Xs, Es, L, S) as S0 ⊢ Xs := Es ⇒ L, S
% notation: share(_, From, S0, S) as S0[globals of From] = S

% rule: eval
eval(Fs, P, S) :- bigstep_b(Fs, P, [], S).
% rule: program
bigstep_b(Fs, P, S0, S) :- bigstep_p(Fs, P, S0, S).

% rule: seq
bigstep_p(Fs, (I ; P), S0, S) :-
    bigstep_i(Fs, I, S0, S1), bigstep_p(Fs, P, S1, S).
% rule: regroup
bigstep_p(Fs, ((P ; Q) ; R), S0, S) :-
    bigstep_p(Fs, (P ; Q ; R), S0, S).
% rule: last
bigstep_p(Fs, I, S0, S) :- bigstep_i(Fs, I, S0, S).

% rule: skip
bigstep_i(_, skip, S, S).
% rule: assign
bigstep_i(Fs, X := E, S0, S) :-
    bigstep_e(env(Fs, S0), E, N, S1), subsadd(S1, X, N, S).
% rule: if-true
bigstep_i(Fs, if_then_else(C, P, _), S0, S) :-
    bigstep_c(env(Fs, S0), C, true, S1),
    bigstep_p(Fs, P, S1, S).
% rule: if-false
bigstep_i(Fs, if_then_else(C, _, P), S0, S) :-
    bigstep_c(env(Fs, S0), C, false, S1),
    bigstep_p(Fs, P, S1, S).
% rule: while-true
bigstep_i(Fs, while(C, P), S0, S) :-
    bigstep_c(env(Fs, S0), C, true, S1),
    bigstep_p(Fs, P, S1, S2),
    bigstep_i(Fs, while(C, P), S2, S).
% rule: while-false
bigstep_i(Fs, while(C, _), S0, S) :-
    bigstep_c(env(Fs, S0), C, false, S).

% rule: const
bigstep_e(env(_, S), N, N, S) :- integer(N).
% rule: var
bigstep_e(env(_, S), X, N, S) :- atom(X), subsextract(S, X, N).
% rule: plus
bigstep_e(env(Fs, S0), A + B, K, S) :-
    bigstep_e(env(Fs, S0), A, M, S1),
    bigstep_e(env(Fs, S1), B, N, S), K is M + N.
% rule: minus
bigstep_e(env(Fs, S0), A - B, K, S) :-
    bigstep_e(env(Fs, S0), A, M, S1),
    bigstep_e(env(Fs, S1), B, N, S), K is M - N.
% rule: times
bigstep_e(env(Fs, S0), A * B, K, S) :-
    bigstep_e(env(Fs, S0), A, M, S1),
    bigstep_e(env(Fs, S1), B, N, S), K is M * N.
% The globals go in with the arguments, and come back out.
% No parameter may have the name of a global.
% rule: call
bigstep_e(env(Fs, S0), Call, N, S) :-
    member(func(Head, Body, Result), Fs),
    Head =.. [F|Xs], Call =.. [F|Es],
    bind(env(Fs, S0), Xs, Es, L0, S1),
    share(Fs, S1, L0, L1),
    bigstep_p(Fs, Body, L1, L2),
    bigstep_e(env(Fs, L2), Result, N, L3),
    share(Fs, L3, S1, S).

% rule: no-argument
bind(env(_, S), [], [], [], S).
% rule: argument
bind(env(Fs, S0), [X|Xs], [E|Es], [(X, N)|L], S) :-
    bigstep_e(env(Fs, S0), E, N, S1),
    bind(env(Fs, S1), Xs, Es, L, S).

% rule: share-done
share(_, [], S, S).
% rule: share-global
share(Fs, [(X, N)|From], S0, S) :-
    member(global(X), Fs),
    subsadd(S0, X, N, S1), share(Fs, From, S1, S).
% rule: share-local
share(Fs, [(X, _)|From], S0, S) :-
    \+ member(global(X), Fs), share(Fs, From, S0, S).

% rule: less
bigstep_c(env(Fs, S0), A < B, true, S) :-
    bigstep_e(env(Fs, S0), A, M, S1),
    bigstep_e(env(Fs, S1), B, N, S), M < N.
% rule: not-less
bigstep_c(env(Fs, S0), A < B, false, S) :-
    bigstep_e(env(Fs, S0), A, M, S1),
    bigstep_e(env(Fs, S1), B, N, S), M >= N.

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

% rule: headers
headers([
    global(g),
    func(add(n), g := g + n, g),
    func(fact(n), (
        (g := g + 1; r := 1);
        if_then_else(1 < n, r := n * fact(n-1), skip)), r),
    func(peek(n), skip, x)
]).
