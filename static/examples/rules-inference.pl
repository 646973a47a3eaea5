% Type inference with let-polymorphism. An unknown type is
% a Prolog variable, and the rules write what they try.

% The occurs check refuses A = (A -> B), so λx. x x has no type.
% ?- type([], lam(x, app(x, x)), T).
% With let, each use of id has a type of its own.
% ?- type([], let(id, lam(x, x), app(id, id)), T).
% ?- type([], let(id, lam(x, x), app(id, app(id, 1))), T).
% A name that is not known yet must differ from those before it.
% ?- lookup([x:int, Other:bool], Name, T).

:- set_prolog_flag(occurs_check, true).

% notation: type(G, M, T) as G ⊢ M : T
% notation: lookup(G, X, T) as X : T ∈ G
% notation: instance(S, T) as S > T

% rule: t-int
type(_G, N, int) :- integer(N).
% rule: t-var
type(G, X, T) :-
    atom(X), lookup(G, X, S), instance(S, T),
    format("found ~w~n", [X]).
% rule: t-lam
type(G, lam(X, M), (A -> B)) :- type([X:mono(A)|G], M, B).
% rule: t-app
type(G, app(M, N), B) :-
    format("applying ~w to ~w~n", [M, N]),
    type(G, M, (A -> B)), type(G, N, A).
% rule: t-let
type(G, let(X, M, N), B) :-
    type(G, M, A), type([X:poly(G, A)|G], N, B).

% rule: mono
instance(mono(T), T).
% The copy renames every unknown that is not in the context.
% rule: poly
instance(poly(G, S), T) :- copy_term(G-S, G-T).

% rule: here
lookup([X:T|_G], X, T).
% rule: there
lookup([Y:_S|G], X, T) :- dif(X, Y), lookup(G, X, T).
