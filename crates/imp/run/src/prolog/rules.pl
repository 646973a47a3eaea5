% The big steps of IMP. A run that faults or blocks has no
% derivation. An instruction ends in a state, or in ret(V, S)
% once it has met a return. A call may change the globals, so
% an expression gives a new state with its value.

% notation: eval(_, P, S) as P ⇓ S
% notation: bigstep_b(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_p(_, P, S0, S) as ⟨P, S0⟩ ⇓ S
% notation: bigstep_i(_, I, S0, S) as ⟨I, S0⟩ ⇓ S
% notation: next(_, P, S0, S) as S0 then P ⇓ S
% notation: loop(_, T, I, S0, S) as T : ⟨I, S0⟩ ⇓ S
% notation: branch(_, T, P, Q, S0, S) as T : ⟨P, Q, S0⟩ ⇓ S
% notation: turns(_, N, P, S0, S) as ⟨N × P, S0⟩ ⇓ S
% notation: guards(env(_, S0), Gs, Ps, S) as S0 ⊢ Gs ⇒ Ps, S
% notation: bigstep_e(env(_, S0), E, V, S) as S0 ⊢ E ⇒ V, S
% notation: bigstep_c(env(_, S0), C, T, S) as S0 ⊢ C ⇒ T, S
% notation: both(env(_, S0), A, B, U, V, S) as S0 ⊢ A, B ⇒ U, V, S
% notation: unless(env(_, S0), K, T0, C, T, S) as S0 ⊢ T0, C ⇒ T, S (stop at K)
% notation: links(env(_, S0), U, Ls, T, S) as S0 ⊢ U Ls ⇒ T, S
% notation: bind(env(_, S0), Xs, Es, L, S) as S0 ⊢ Xs := Es ⇒ L, S
% notation: relate(R, U, V, T) as U R V ⇒ T
% notation: fetch(S, X, V) as S ⊢ X ⇒ V
% notation: store(S0, X, V, S) as ⟨X := V, S0⟩ ⇓ S
% notation: share(Gs, From, S0, S) as S0[Gs of From] = S
% notation: admits(Type, V) as V ∈ Type
% notation: subsextract(S, X, V) as S(X) = V
% notation: subsadd(S0, X, V, S) as S0[X ↦ V] = S

% rule: run
run(S) :- functions(Fs), program(P), eval(Fs, P, S).
% rule: eval
eval(Fs, P, S) :-
    inputs(S0), admitted(S0), bigstep_b(Fs, P, S0, S).
% rule: program
bigstep_b(Fs, P, S0, S) :- bigstep_p(Fs, P, S0, S).

% rule: seq
bigstep_p(Fs, (P ; Q), S0, S) :-
    bigstep_p(Fs, P, S0, S1), !, next(Fs, Q, S1, S).
% rule: instruction
bigstep_p(Fs, I, S0, S) :- bigstep_i(Fs, I, S0, S).

% rule: returned
next(_, _, ret(V, S0), S) :- !, S = ret(V, S0).
% rule: next
next(Fs, P, S0, S) :- bigstep_p(Fs, P, S0, S).

% rule: skip
bigstep_i(_, skip, S, S).
% rule: assign
bigstep_i(Fs, X := E, S0, S) :-
    bigstep_e(env(Fs, S0), E, V, S1), store(S1, X, V, S).
% rule: if
bigstep_i(Fs, if_then_else(C, P, Q), S0, S) :-
    bigstep_c(env(Fs, S0), C, T, S1),
    branch(Fs, T, P, Q, S1, S).
% rule: while
bigstep_i(Fs, while(C, P), S0, S) :-
    bigstep_c(env(Fs, S0), C, T, S1), !,
    loop(Fs, T, while(C, P), S1, S).
% rule: for
bigstep_i(Fs, for(E, P), S0, S) :-
    bigstep_e(env(Fs, S0), E, N, S1), integer(N), !,
    turns(Fs, N, P, S1, S).
% A guarded command evaluates every guard. IMP may then take
% any true one; these rules always take the first.
% rule: if-guard
bigstep_i(Fs, if(Gs), S0, S) :-
    guards(env(Fs, S0), Gs, Ps, S1), Ps = [P|_],
    bigstep_p(Fs, P, S1, S).
% rule: do
bigstep_i(Fs, do(Gs), S0, S) :-
    guards(env(Fs, S0), Gs, Ps, S1), !,
    loop(Fs, Ps, do(Gs), S1, S).
% rule: assume
bigstep_i(Fs, assume(C), S0, S) :-
    bigstep_c(env(Fs, S0), C, T, S), T = true.
% rule: assert
bigstep_i(Fs, assert(C), S0, S) :-
    bigstep_c(env(Fs, S0), C, T, S), T = true.
% rule: return
bigstep_i(Fs, return(E), S0, ret(V, S)) :-
    bigstep_e(env(Fs, S0), E, V, S).

% These take the value of the condition, so that it is
% evaluated once. The cuts keep long loops in constant space.
% rule: if-true
branch(Fs, true, P, _, S0, S) :- !, bigstep_p(Fs, P, S0, S).
% rule: if-false
branch(Fs, false, _, Q, S0, S) :- bigstep_p(Fs, Q, S0, S).

% rule: while-true
loop(Fs, true, while(C, P), S0, S) :-
    bigstep_p(Fs, P, S0, S1), !, next(Fs, while(C, P), S1, S).
% rule: while-false
loop(_, false, while(_, _), S, S).
% rule: do-guard
loop(Fs, [P|_], do(Gs), S0, S) :-
    bigstep_p(Fs, P, S0, S1), !, next(Fs, do(Gs), S1, S).
% rule: do-done
loop(_, [], do(_), S, S).

% rule: for-next
turns(Fs, N, P, S0, S) :- N > 0,
    bigstep_p(Fs, P, S0, S1), !,
    M is N - 1, next(Fs, for(M, P), S1, S).
% rule: for-done
turns(_, N, _, S, S) :- N =< 0.

% Ps lists the bodies whose guards are true.
% rule: no-guard
guards(env(_, S), [], [], S) :- !.
% rule: guard
guards(env(Fs, S0), [guard(C, P)|Gs], Ps, S) :-
    bigstep_c(env(Fs, S0), C, T, S1),
    ( T = true -> Ps = [P|Qs] ; Ps = Qs ),
    guards(env(Fs, S1), Gs, Qs, S).

% rule: number
bigstep_e(env(_, S), N, V, S) :- integer(N), !, V = N.
% rule: var
bigstep_e(env(_, S), X, V, S) :- atom(X), !, fetch(S, X, V).
% rule: local
bigstep_e(env(_, S), local(X), V, S) :- fetch(S, local(X), V).
% rule: const
bigstep_e(env(_, S), const(V), V, S).
% rule: neg
bigstep_e(env(Fs, S0), -(A), K, S) :-
    bigstep_e(env(Fs, S0), A, N, S), integer(N), K is -N.
% rule: plus
bigstep_e(env(Fs, S0), A + B, K, S) :-
    both(env(Fs, S0), A, B, M, N, S), integers(M, N),
    K is M + N.
% rule: minus
bigstep_e(env(Fs, S0), A - B, K, S) :-
    both(env(Fs, S0), A, B, M, N, S), integers(M, N),
    K is M - N.
% rule: times
bigstep_e(env(Fs, S0), A * B, K, S) :-
    both(env(Fs, S0), A, B, M, N, S), integers(M, N),
    K is M * N.
% rule: quotient
bigstep_e(env(Fs, S0), A / B, K, S) :-
    both(env(Fs, S0), A, B, M, N, S), integers(M, N),
    N =\= 0, K is M // N.
% rule: remainder
bigstep_e(env(Fs, S0), A rem B, K, S) :-
    both(env(Fs, S0), A, B, M, N, S), integers(M, N),
    N =\= 0, K is M rem N.
% rule: lt
bigstep_e(env(Fs, S0), A < B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(<, U, V, T).
% rule: le
bigstep_e(env(Fs, S0), A =< B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(=<, U, V, T).
% rule: eq
bigstep_e(env(Fs, S0), A = B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(=, U, V, T).
% rule: ne
bigstep_e(env(Fs, S0), A \= B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(\=, U, V, T).
% rule: ge
bigstep_e(env(Fs, S0), A >= B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(>=, U, V, T).
% rule: gt
bigstep_e(env(Fs, S0), A > B, T, S) :-
    both(env(Fs, S0), A, B, U, V, S), relate(>, U, V, T).
% rule: chain
bigstep_e(env(Fs, S0), chain([A|Links]), T, S) :-
    bigstep_e(env(Fs, S0), A, U, S1),
    links(env(Fs, S1), U, Links, T, S).
% rule: not
bigstep_e(env(Fs, S0), not(C), T, S) :-
    bigstep_c(env(Fs, S0), C, T0, S), opposite(T0, T).
% rule: and
bigstep_e(env(Fs, S0), and(C, D), T, S) :-
    bigstep_c(env(Fs, S0), C, T0, S1),
    unless(env(Fs, S1), false, T0, D, T, S).
% rule: or
bigstep_e(env(Fs, S0), or(C, D), T, S) :-
    bigstep_c(env(Fs, S0), C, T0, S1),
    unless(env(Fs, S1), true, T0, D, T, S).
% The globals go in with the arguments, and come back out.
% rule: call
bigstep_e(env(Fs, S0), call(F, Es), V, S) :-
    memberchk(func(call(F, Xs), Body), Fs),
    bind(env(Fs, S0), Xs, Es, L0, S1),
    globals(Gs), share(Gs, S1, L0, L1),
    bigstep_p(Fs, Body, L1, End), End = ret(V, L2),
    share(Gs, L2, S1, S), !.

% rule: operands
both(env(Fs, S0), A, B, U, V, S) :-
    bigstep_e(env(Fs, S0), A, U, S1),
    bigstep_e(env(Fs, S1), B, V, S).

% rule: condition
bigstep_c(env(Fs, S0), C, T, S) :-
    bigstep_e(env(Fs, S0), C, V, S), truth(V, T).

% rule: short-circuit
unless(env(_, S), T, T, _, T, S) :- !.
% rule: right-operand
unless(env(Fs, S0), _K, _T0, C, T, S) :-
    bigstep_c(env(Fs, S0), C, T, S).

% A chain stops at its first false link.
% rule: no-link
links(env(_, S), _U, [], true, S) :- !.
% rule: link
links(env(Fs, S0), U, [R, B|Links], T, S) :-
    bigstep_e(env(Fs, S0), B, V, S1), relate(R, U, V, T0),
    (   T0 = true
    ->  links(env(Fs, S1), V, Links, T, S)
    ;   T = false, S = S1
    ).

% rule: no-argument
bind(env(_, S), [], [], [], S) :- !.
% rule: argument
bind(env(Fs, S0), [X|Xs], [E|Es], [(X, V)|L], S) :-
    bigstep_e(env(Fs, S0), E, V, S1),
    bind(env(Fs, S1), Xs, Es, L, S).

% rule: share-done
share([], _, S, S).
% rule: share
share([G|Gs], From, S0, S) :-
    (   subsextract(From, G, V)
    ->  subsadd(S0, G, V, S1)
    ;   S1 = S0
    ),
    share(Gs, From, S1, S).

% A value is an integer, true, false or null.
% rule: is-lt
relate(<, M, N, T) :-
    integers(M, N), ( M < N -> T = true ; T = false ).
% rule: is-le
relate(=<, M, N, T) :-
    integers(M, N), ( M =< N -> T = true ; T = false ).
% rule: is-eq
relate(=, U, V, T) :-
    kind(U, K), kind(V, K), ( U == V -> T = true ; T = false ).
% rule: is-ne
relate(\=, U, V, T) :- relate(=, U, V, T0), opposite(T0, T).
% rule: is-ge
relate(>=, M, N, T) :- relate(=<, N, M, T).
% rule: is-gt
relate(>, M, N, T) :- relate(<, N, M, T).

% rule: integers
integers(M, N) :- integer(M), integer(N).

truth(true, true) :- !.               % rule: true
truth(false, false) :- !.             % rule: false
truth(0, false) :- !.                 % rule: zero
truth(N, true) :- integer(N).         % rule: non-zero

opposite(true, false).                % rule: not-true
opposite(false, true).                % rule: not-false

kind(N, int) :- integer(N), !.        % rule: kind-int
kind(true, bool).                     % rule: kind-true
kind(false, bool).                    % rule: kind-false
kind(null, pointer).                  % rule: kind-null

admits(int, N) :- integer(N).         % rule: int
admits(nat, N) :- integer(N), N >= 0. % rule: nat
admits(bool, V) :- kind(V, bool).     % rule: bool

% rule: all-admitted
admitted([]).
% rule: admitted
admitted([(X, V)|S]) :-
    ( declared(X, Type) -> admits(Type, V) ; true ),
    admitted(S).

% rule: declared
declared(X, Type) :- declarations(Ds), subsextract(Ds, X, Type).

% rule: read
fetch(S, X, V) :- subsextract(S, X, V), !.
% rule: read-unset
fetch(_S, X, V) :-
    unset(default), ( declared(X, bool) -> V = false ; V = 0 ).

% rule: write
store(S0, X, V, S) :-
    ( declared(X, Type) -> admits(Type, V) ; true ),
    subsadd(S0, X, V, S).

% A state is a list of pairs (Variable, Value).
% rule: get
subsextract([(X, U)|_], X, V) :- !, V = U.
% rule: get-next
subsextract([_|S], X, V) :- subsextract(S, X, V).

% rule: set-new
subsadd([], X, V, [(X, V)]).
% rule: set
subsadd([(X, _)|S], X, V, [(X, V)|S]) :- !.
% rule: set-next
subsadd([Pair|S0], X, V, [Pair|S]) :- subsadd(S0, X, V, S).
