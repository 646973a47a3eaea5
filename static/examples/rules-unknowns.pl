% IMP over Peano naturals. The rules only unify, so a program
% can run on unknowns: each answer is a case of its inputs.

% ?- program(test, X, _P), eval([], _P, S).
% Two answers cover both branches.
% ?- program(branch, Y, _P), bigstep_p([], _P, [(b, B)], S).
% Addition looks at its left operand, so this one never ends.
% ?- program(swapped, Y, _P), bigstep_p([], _P, [(b, B)], S).
% ?- functions(_Fs), eval(_Fs, r := sqrt(s(s(s(X)))), S).
% Backwards: which input gives 2?
% ?- program(test, X, _P), eval([], _P, [(x, s(s(0)))]).

% rule: test
program(test, X, (
    x := s(X);
    if_then_else(x < s(s(s(0))), x := x+s(0), x := x-s(0)))).
% rule: branch
program(branch, Y, (
    x := s(Y);
    if_then_else(b, z := s(0)+x, z := s(0)-x))).
% rule: swapped
program(swapped, Y, (
    x := s(Y);
    if_then_else(b, z := x+s(0), z := s(0)-x))).
% rule: functions
functions([
    func(sqrt(x), (y := 0; while(y*y < x, y := s(0)+y)), y)
]).

% notation: eval(_, P, S) as P ⇓ S
% notation: bigstep_p(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_i(_, I, S0, S) as ⟨I, S0⟩ ⇓ S
% notation: bigstep_e(env(_, S), E, V) as S ⊢ E ⇒ V

% rule: eval
eval(Fs, P, S) :- bigstep_p(Fs, P, [], S).

% rule: seq
bigstep_p(Fs, (I ; P), S0, S) :-
    bigstep_i(Fs, I, S0, S1), bigstep_p(Fs, P, S1, S).
% rule: last
bigstep_p(Fs, I, S0, S) :- bigstep_i(Fs, I, S0, S).

% rule: skip
bigstep_i(_, skip, S, S).
% rule: assign
bigstep_i(Fs, X := E, S0, S) :-
    bigstep_e(env(Fs, S0), E, V), subsadd(S0, X, V, S).
% rule: if-true
bigstep_i(Fs, if_then_else(C, P, _), S0, S) :-
    bigstep_e(env(Fs, S0), C, true), bigstep_p(Fs, P, S0, S).
% rule: if-false
bigstep_i(Fs, if_then_else(C, _, P), S0, S) :-
    bigstep_e(env(Fs, S0), C, false), bigstep_p(Fs, P, S0, S).
% The exit comes first: an unknown always allows one more turn.
% rule: while-false
bigstep_i(Fs, while(C, _), S, S) :-
    bigstep_e(env(Fs, S), C, false).
% rule: while-true
bigstep_i(Fs, while(C, P), S0, S) :-
    bigstep_e(env(Fs, S0), C, true),
    bigstep_p(Fs, P, S0, S1),
    bigstep_i(Fs, while(C, P), S1, S).

% rule: zero
bigstep_e(env(_, _S), 0, 0).
% rule: succ
bigstep_e(env(_, _S), s(N), s(N)).
% rule: var
bigstep_e(env(_, S), X, V) :- atom(X), subsextract(S, X, V).
% rule: plus
bigstep_e(env(Fs, S), A + B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    add(M, N, K).
% rule: minus
bigstep_e(env(Fs, S), A - B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    sub(M, N, K).
% rule: times
bigstep_e(env(Fs, S), A * B, K) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    mul(M, N, K).
% rule: below
bigstep_e(env(Fs, S), A < B, true) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    less(M, N).
% rule: same
bigstep_e(env(Fs, S), A < B, false) :-
    bigstep_e(env(Fs, S), A, N), bigstep_e(env(Fs, S), B, N).
% rule: above
bigstep_e(env(Fs, S), A < B, false) :-
    bigstep_e(env(Fs, S), A, M), bigstep_e(env(Fs, S), B, N),
    less(N, M).
% rule: call
bigstep_e(env(Fs, S), Call, N) :-
    member(func(Head, Body, Result), Fs),
    Head =.. [F, X], Call =.. [F, E],
    bigstep_e(env(Fs, S), E, M),
    bigstep_p(Fs, Body, [(X, M)], L),
    bigstep_e(env(Fs, L), Result, N).

% notation: add(M, N, K) as M + N = K
% notation: mul(M, N, K) as M × N = K
% notation: sub(M, N, K) as M − N = K
% notation: less(M, N) as M < N

% rule: add-zero
add(0, N, N).
% rule: add-succ
add(s(M), N, s(K)) :- add(M, N, K).

% rule: mul-zero
mul(0, _N, 0).
% rule: mul-succ
mul(s(M), N, K) :- mul(M, N, J), add(N, J, K).

% rule: sub-zero
sub(M, 0, M).
% rule: sub-succ
sub(s(M), s(N), K) :- sub(M, N, K).

% rule: less-zero
less(0, s(_N)).
% rule: less-succ
less(s(M), s(N)) :- less(M, N).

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
