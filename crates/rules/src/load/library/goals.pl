% once
once(Goal) :- call(Goal), !.

% forall
forall(Condition, Goal) :- \+ (Condition, \+ Goal).

% ignore
ignore(Goal) :- ( Goal -> true ; true ).

% repeat
repeat :- between(1, inf, _).

% apply
apply(Goal, Arguments) :- Call =.. [call, Goal|Arguments], call(Call).

% maplist
maplist(Goal, Xs) :- mapped(Xs, Goal).
maplist(Goal, Xs, Ys) :- mapped(Xs, Ys, Goal).
maplist(Goal, Xs, Ys, Zs) :- mapped(Xs, Ys, Zs, Goal).
maplist(Goal, Ws, Xs, Ys, Zs) :- mapped(Ws, Xs, Ys, Zs, Goal).
mapped([], _).
mapped([X|Xs], Goal) :- call(Goal, X), mapped(Xs, Goal).
mapped([], [], _).
mapped([X|Xs], [Y|Ys], Goal) :- call(Goal, X, Y), mapped(Xs, Ys, Goal).
mapped([], [], [], _).
mapped([X|Xs], [Y|Ys], [Z|Zs], Goal) :- call(Goal, X, Y, Z), mapped(Xs, Ys, Zs, Goal).
mapped([], [], [], [], _).
mapped([W|Ws], [X|Xs], [Y|Ys], [Z|Zs], Goal) :- call(Goal, W, X, Y, Z), mapped(Ws, Xs, Ys, Zs, Goal).

% foldl
foldl(_, [], S, S).
foldl(Goal, [X|Xs], S0, S) :- call(Goal, X, S0, S1), foldl(Goal, Xs, S1, S).
foldl(_, [], [], S, S).
foldl(Goal, [X|Xs], [Y|Ys], S0, S) :- call(Goal, X, Y, S0, S1), foldl(Goal, Xs, Ys, S1, S).

% include exclude partition
include(Test, Xs, In) :- partition(Test, Xs, In, _).
exclude(Test, Xs, Out) :- partition(Test, Xs, _, Out).
partition(_, [], [], []).
partition(Test, [X|Xs], In, Out) :-
    (   call(Test, X) -> In = [X|Rest], partition(Test, Xs, Rest, Out)
    ;   Out = [X|Rest], partition(Test, Xs, In, Rest)
    ).

% predsort
predsort(Order, Xs, Sorted) :- length(Xs, Count), merge_sorted(Count, Order, Xs, Ys), !, Sorted = Ys.
merge_sorted(Count, _, Xs, Xs) :- Count < 2, !.
merge_sorted(Count, Order, Xs, Sorted) :-
    Half is Count // 2, Others is Count - Half, length(Front, Half), append(Front, Back, Xs),
    merge_sorted(Half, Order, Front, Left), merge_sorted(Others, Order, Back, Right),
    merged(Left, Right, Order, Sorted).
merged([X|Xs], [Y|Ys], Order, Zs) :- !,
    call(Order, Sign, X, Y),
    (   Sign = (<) -> Zs = [X|Rest], merged(Xs, [Y|Ys], Order, Rest)
    ;   Sign = (>) -> Zs = [Y|Rest], merged([X|Xs], Ys, Order, Rest)
    ;   Sign = (=), merged([X|Xs], Ys, Order, Zs)
    ).
merged(Xs, Ys, _, Zs) :- append(Xs, Ys, Zs).

% findall
findall(X, Goal, Xs, Rest) :- findall(X, Goal, Found), append(Found, Rest, Xs).

% bagof setof
% There is one bag for each value of the variables that neither the template nor a ^ binds.
bagof(X, Quantified, Bag) :-
    unquantified(Quantified, Goal, Hidden), term_variables(X-Hidden, Bound),
    term_variables(Bound-Goal, Variables), append(Bound, Free, Variables),
    findall(Free-X, Goal, Pairs), aligned(Pairs, _), keysort(Pairs, Sorted), bag_among(Sorted, Free, Bag).
setof(X, Goal, Set) :- bagof(X, Goal, Bag), sort(Bag, Set).
unquantified(Quantified, Goal, Hidden) :-
    (   nonvar(Quantified), Quantified = X^Inner -> Hidden = [X|More], unquantified(Inner, Goal, More)
    ;   Goal = Quantified, Hidden = []
    ).
% Gives the keys the same variables, so that those which differ only in their names become identical.
aligned([], _).
aligned([Key-_|Pairs], Shared) :- term_variables(Key, Own), append(Own, _, Shared), aligned(Pairs, Shared).
bag_among([Key-X|Pairs], Free, Bag) :-
    with_key(Pairs, Key, Xs, Others),
    (   Others == [] -> Free-Bag = Key-[X|Xs]
    ;   ( Free-Bag = Key-[X|Xs] ; bag_among(Others, Free, Bag) )
    ).
with_key([Other-X|Pairs], Key, [X|Xs], Others) :- Other == Key, !, with_key(Pairs, Key, Xs, Others).
with_key(Others, _, [], Others).

% aggregate_all
aggregate_all(Kind, Goal, Result) :-
    (   var(Kind) -> unbound
    ;   Kind = count -> findall(x, Goal, Xs), length(Xs, Count), Result = Count
    ;   Kind = bag(X) -> findall(X, Goal, Result)
    ;   Kind = set(X) -> findall(X, Goal, Xs), sort(Xs, Result)
    ;   Kind = sum(X) -> findall(X, Goal, Xs), sum_list(Xs, Result)
    ;   Kind = max(X) -> findall(N, (Goal, N is X), Ns), max_list(Ns, Result)
    ;   Kind = min(X) -> findall(N, (Goal, N is X), Ns), min_list(Ns, Result)
    ;   unsupported
    ).

% >>
% Each call works on a copy of the λ, which shares only the variables in a {…}/ before it.
'>>'(Head, Body) :- lambda_applied(Head, Body, []).
'>>'(Head, Body, A) :- lambda_applied(Head, Body, [A]).
'>>'(Head, Body, A, B) :- lambda_applied(Head, Body, [A, B]).
'>>'(Head, Body, A, B, C) :- lambda_applied(Head, Body, [A, B, C]).
'>>'(Head, Body, A, B, C, D) :- lambda_applied(Head, Body, [A, B, C, D]).
lambda_applied(Head, Body, Arguments) :-
    (   nonvar(Head), Head = {Shared}/_ -> copy_term(Head-Body, {Shared}/Parameters-Goal)
    ;   copy_term(Head-Body, Parameters-Goal)
    ),
    (   is_list(Parameters), same_length(Parameters, Given), append(Given, More, Arguments)
    ->  Parameters = Given, apply(Goal, More)
    ;   bad_argument
    ).
