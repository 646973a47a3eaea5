% Big steps for IMP with functions.

% ?- eval([], (x := 2; y := x + 1), S).
% ?- eval([], (y := 1; while(y < 3, y := y + 1)), S).
% ?- functions(_Fs), eval(_Fs, x := sqrt(65536), S).
% ?- functions(_Fs), eval(_Fs, x := fact(3), S).
% ?- functions(_Fs), eval(_Fs, x := gcd(6, 4), S).
% A variable with no value has no rule, so this one fails.
% ?- eval([], x := y + 1, S).

:- op(800, fx, return).

% notation: eval(_, P, S) as P ⇓ S
% notation: bigstep_b(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_p(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_i(_, I, S0, S) as ⟨I, S0⟩ ⇓ S
% notation: bigstep_f(_, P, S, N) as ⟨P, S⟩ returns N
% notation: bigstep_e(env(_, S), E, N) as S ⊢ E ⇒ N
% notation: bigstep_c(env(_, S), C) as S ⊢ C
% notation: bind(env(_, S), Xs, Es, L) as S ⊢ Xs := Es ⇒ L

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
    bigstep_e(env(Fs, S0), E, N), subsadd(S0, X, N, S).
% rule: if-true
bigstep_i(Fs, if_then_else(C, P, _), S0, S) :-
    bigstep_c(env(Fs, S0), C), bigstep_p(Fs, P, S0, S).
% rule: if-false
bigstep_i(Fs, if_then_else(C, _, P), S0, S) :-
    bigstep_c(env(Fs, S0), not(C)), bigstep_p(Fs, P, S0, S).
% rule: while-true
bigstep_i(Fs, while(C, P), S0, S) :-
    bigstep_c(env(Fs, S0), C),
    bigstep_p(Fs, P, S0, S1),
    bigstep_i(Fs, while(C, P), S1, S).
% rule: while-false
bigstep_i(Fs, while(C, _), S, S) :-
    bigstep_c(env(Fs, S), not(C)).

% rule: const
bigstep_e(env(_, _S), N, N) :- integer(N).
% rule: var
bigstep_e(env(_, S), X, N) :- atom(X), subsextract(S, X, N).
% rule: plus
bigstep_e(env(Fs, S), A + B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    K is M + N.
% rule: minus
bigstep_e(env(Fs, S), A - B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    K is M - N.
% rule: times
bigstep_e(env(Fs, S), A * B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    K is M * N.
% A body starts in a state that holds its parameters alone.
% rule: call
bigstep_e(env(Fs, S), Call, N) :-
    member(func(Head, Body, Result), Fs),
    Head =.. [F|Xs], Call =.. [F|Es],
    bind(env(Fs, S), Xs, Es, L0),
    bigstep_p(Fs, Body, L0, L),
    bigstep_e(env(Fs, L), Result, N).
% rule: call-return
bigstep_e(env(Fs, S), Call, N) :-
    member(func(Head, Body), Fs),
    Head =.. [F|Xs], Call =.. [F|Es],
    bind(env(Fs, S), Xs, Es, L),
    bigstep_f(Fs, Body, L, N).

% rule: return
bigstep_f(Fs, return E, S, N) :- bigstep_e(env(Fs, S), E, N).
% rule: body
bigstep_f(Fs, (P ; Q), S0, N) :-
    bigstep_p(Fs, P, S0, S), bigstep_f(Fs, Q, S, N).

% rule: no-argument
bind(env(_, _S), [], [], []).
% rule: argument
bind(env(Fs, S), [X|Xs], [E|Es], [(X, N)|L]) :-
    bigstep_e(env(Fs, S), E, N), bind(env(Fs, S), Xs, Es, L).

% rule: less
bigstep_c(env(Fs, S), A < B) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    M < N.
% rule: not-less
bigstep_c(env(Fs, S), not(A < B)) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    M >= N.
% rule: equal
bigstep_c(env(Fs, S), A = B) :-
    bigstep_e(env(Fs, S), A, N), bigstep_e(env(Fs, S), B, N).
% rule: not-equal
bigstep_c(env(Fs, S), not(A = B)) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    M =\= N.
% rule: greater
bigstep_c(env(Fs, S), A > B) :- bigstep_c(env(Fs, S), B < A).
% rule: not-greater
bigstep_c(env(Fs, S), not(A > B)) :-
    bigstep_c(env(Fs, S), not(B < A)).
% rule: not-not
bigstep_c(env(Fs, S), not(not(C))) :- bigstep_c(env(Fs, S), C).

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

% rule: functions
functions([
    func(sqrt(x), (y := 1; while(y*y < x, y := y+1)), y),
    func(fact(n), (
        (r := 1;
         if_then_else(n > 1, r := n * fact(n-1), skip));
        return r)),
    func(gcd(a, b), (
        while(not(a = b),
            if_then_else(a > b, a := a-b, b := b-a));
        return a))
]).
