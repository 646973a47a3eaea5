% The simply typed λ-calculus, with booleans.
% lam(x, T, M) is λx:T. M, and app(M, N) applies M to N.

% ?- type([], app(lam(x, bool, var(x)), true), T).
% ?- step(app(lam(x, bool, if(var(x), false, true)), if(true, false, true)), M).
% A term keeps its type as it runs.
% ?- term(twice, _M), type([], _M, T), run(_M, V), type([], V, T).
% ?- term(hiding, _M), type([], _M, T), run(_M, V).
% A boolean is no function: this term has no type, and no step.
% ?- type([], app(true, false), T).
% ?- step(app(true, false), M).

% notation: type(G, M, T) as G ⊢ M : T
% notation: lookup(G, X, T) as X : T ∈ G

% rule: t-true
type(_G, true, bool).
% rule: t-false
type(_G, false, bool).
% rule: t-var
type(G, var(X), T) :- lookup(G, X, T).
% rule: t-lam
type(G, lam(X, A, M), (A -> B)) :- type([X:A|G], M, B).
% rule: t-app
type(G, app(M, N), B) :- type(G, M, (A -> B)), type(G, N, A).
% rule: t-if
type(G, if(C, M, N), T) :-
    type(G, C, bool), type(G, M, T), type(G, N, T).

% rule: here
lookup([X:T|_], X, T).
% rule: there
lookup([Y:_|G], X, T) :- X \= Y, lookup(G, X, T).

% Call by value, from left to right.
% transition: step/2
% notation: step(M, N) as M → N
% notation: run(M, V) as M →* V
% notation: value(V) as V value

% rule: beta
step(app(lam(X, _, M), V), N) :- value(V), subst(M, X, V, N).
% rule: app-left
step(app(M, N), app(M1, N)) :- step(M, M1).
% rule: app-right
step(app(V, N), app(V, N1)) :- value(V), step(N, N1).
% rule: if-true
step(if(true, M, _), M).
% rule: if-false
step(if(false, _, N), N).
% rule: if-step
step(if(C, M, N), if(C1, M, N)) :- step(C, C1).

% rule: v-true
value(true).
% rule: v-false
value(false).
% rule: v-lam
value(lam(_, _, _)).

% rule: done
run(V, V) :- value(V).
% rule: more
run(M, V) :- step(M, N), run(N, V).

% V is closed, so no λ can capture one of its variables.
% notation: subst(M, X, V, N) as M[X ↦ V] = N

% rule: s-true
subst(true, _X, _V, true).
% rule: s-false
subst(false, _X, _V, false).
% rule: s-var
subst(var(X), X, V, V).
% rule: s-other
subst(var(Y), X, _V, var(Y)) :- X \= Y.
% rule: s-hidden
subst(lam(X, T, M), X, _V, lam(X, T, M)).
% rule: s-lam
subst(lam(Y, T, M), X, V, lam(Y, T, M1)) :-
    X \= Y, subst(M, X, V, M1).
% rule: s-app
subst(app(M, N), X, V, app(M1, N1)) :-
    subst(M, X, V, M1), subst(N, X, V, N1).
% rule: s-if
subst(if(C, M, N), X, V, if(C1, M1, N1)) :-
    subst(C, X, V, C1), subst(M, X, V, M1), subst(N, X, V, N1).

% rule: twice
term(twice, app(app(Twice, Not), true)) :-
    Twice = lam(f, (bool -> bool),
        lam(x, bool, app(var(f), app(var(f), var(x))))),
    Not = lam(b, bool, if(var(b), false, true)).
% rule: hiding
term(hiding, app(
    lam(x, bool, lam(x, bool, var(x))),
    if(if(true, false, true), false, true))).
