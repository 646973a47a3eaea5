% member memberchk
member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).
memberchk(X, Xs) :- member(X, Xs), !.

% append prefix
append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).
append(Lists, Xs) :- ( is_list(Lists) -> appended(Lists, Xs) ; bad_argument ).
appended([], []).
appended([Xs|Lists], Zs) :- append(Xs, Ys, Zs), appended(Lists, Ys).
prefix(Xs, Zs) :- append(Xs, _, Zs).

% select selectchk
select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Zs]) :- select(X, Ys, Zs).
select(X, [X|Xs], Y, [Y|Xs]).
select(X, [Z|Xs], Y, [Z|Ys]) :- select(X, Xs, Y, Ys).
selectchk(X, Xs, Ys) :- select(X, Xs, Zs), !, Ys = Zs.

% reverse
reverse(Xs, Ys) :- reversed(Xs, [], Ys, Ys).
reversed([], Ys, [], Ys).
reversed([X|Xs], Seen, [_|Bound], Ys) :- reversed(Xs, [X|Seen], Bound, Ys).

% nth0 nth1
nth0(N, Xs, X) :- numbered(0, N, Xs, X, _).
nth1(N, Xs, X) :- numbered(1, N, Xs, X, _).
nth0(N, Xs, X, Rest) :- numbered(0, N, Xs, X, Rest).
nth1(N, Xs, X, Rest) :- numbered(1, N, Xs, X, Rest).
numbered(First, N, Xs, X, Rest) :-
    (   var(N) -> any_position(Xs, First, N, X, Rest)
    ;   integer(N), N >= 0 -> Skipped is N - First, at_position(Skipped, Xs, X, Rest)
    ;   bad_argument
    ).
any_position([X|Xs], N, N, X, Xs).
any_position([Y|Xs], K, N, X, [Y|Rest]) :- L is K + 1, any_position(Xs, L, N, X, Rest).
at_position(0, Xs, X, Rest) :- !, Xs = [X|Rest].
at_position(N, [Y|Xs], X, [Y|Rest]) :- N > 0, M is N - 1, at_position(M, Xs, X, Rest).

% last
last([X], X).
last([_, Y|Ys], X) :- last([Y|Ys], X).

% nextto
nextto(X, Y, Xs) :- append(_, [X, Y|_], Xs).

% same_length
same_length([], []).
same_length([_|Xs], [_|Ys]) :- same_length(Xs, Ys).

% permutation
permutation(Xs, Ys) :-
    ( is_list(Ys) -> length(Ys, N), length(Xs, N) ; length(Xs, N), length(Ys, N) ), picked(Ys, Xs).
picked([], []).
picked([Y|Ys], Xs) :- select(Y, Xs, Rest), picked(Ys, Rest).

% flatten
flatten(Tree, Xs) :- leaves(Tree, Ys, []), Xs = Ys.
leaves(Tree, Xs, Rest) :-
    (   Tree == [] -> Xs = Rest
    ;   nonvar(Tree), Tree = [Left|Right] -> leaves(Left, Xs, Ys), leaves(Right, Ys, Rest)
    ;   Xs = [Tree|Rest]
    ).

% delete
delete([], _, []).
delete([X|Xs], Y, Zs) :- ( X \= Y -> Zs = [X|Rest] ; Zs = Rest ), delete(Xs, Y, Rest).

% subtract intersection union subset
subtract(Xs, Ys, Zs) :- lists(Xs, Ys), sifted(Xs, Ys, _, Zs, []).
intersection(Xs, Ys, Zs) :- lists(Xs, Ys), sifted(Xs, Ys, Zs, _, []).
union(Xs, Ys, Zs) :- lists(Xs, Ys), sifted(Xs, Ys, _, Zs, Ys).
subset(Xs, Ys) :- lists(Xs, Ys), sifted(Xs, Ys, _, [], []).
lists(Xs, Ys) :- ( is_list(Xs), is_list(Ys) -> true ; bad_argument ).
sifted([], _, In, Out, End) :- !, In = [], Out = End.
sifted([X|Xs], Ys, In, Out, End) :-
    (   memberchk(X, Ys) -> In = [X|Rest], sifted(Xs, Ys, Rest, Out, End)
    ;   Out = [X|Rest], sifted(Xs, Ys, In, Rest, End)
    ).

% list_to_set is_set
list_to_set(Xs, Set) :- ( is_list(Xs) -> firsts(Xs, Ys), Set = Ys ; bad_argument ).
firsts([], []).
firsts([X|Xs], [X|Zs]) :- exclude(==(X), Xs, Ys), firsts(Ys, Zs).
is_set(Xs) :- is_list(Xs), sort(Xs, Set), same_length(Xs, Set).

% sum_list sumlist max_list min_list
sum_list(Xs, Sum) :- combined(Xs, +, 0, Sum).
sumlist(Xs, Sum) :- sum_list(Xs, Sum).
max_list([X|Xs], Max) :- combined(Xs, max, X, Max).
min_list([X|Xs], Min) :- combined(Xs, min, X, Min).
combined([], _, N, N).
combined([X|Xs], Operation, M, N) :- Step =.. [Operation, M, X], K is Step, combined(Xs, Operation, K, N).

% max_member min_member
max_member(Max, Xs) :- sort(0, @>=, Xs, [Max|_]).
min_member(Min, Xs) :- msort(Xs, [Min|_]).

% numlist
numlist(Low, High, Ns) :- findall(N, between(Low, High, N), [First|Rest]), Ns = [First|Rest].

% pairs_keys_values pairs_keys pairs_values
pairs_keys_values([], [], []).
pairs_keys_values([K-V|Pairs], [K|Ks], [V|Vs]) :- pairs_keys_values(Pairs, Ks, Vs).
pairs_keys(Pairs, Ks) :- pairs_keys_values(Pairs, Ks, _).
pairs_values(Pairs, Vs) :- pairs_keys_values(Pairs, _, Vs).

% list_to_ord_set ord_memberchk ord_union ord_add_element ord_subtract ord_del_element ord_intersection ord_subset
list_to_ord_set(Xs, Set) :- sort(Xs, Set).
ord_memberchk(X, Set) :- compared([X], Set, [], _, _).
ord_union(Xs, Ys, Set) :- compared(Xs, Ys, _, _, Set).
ord_add_element(Xs, Y, Set) :- compared(Xs, [Y], _, _, Set).
ord_subtract(Xs, Ys, Set) :- compared(Xs, Ys, Set, _, _).
ord_del_element(Xs, Y, Set) :- compared(Xs, [Y], Set, _, _).
ord_intersection(Xs, Ys, Set) :- compared(Xs, Ys, _, Set, _).
ord_subset(Xs, Ys) :- compared(Xs, Ys, [], _, _).
% Of two ordered sets: what only the first has, what both have, and what either has.
compared(Xs, Ys, Only, Both, All) :-
    (   sort(Xs, Left), Left == Xs, sort(Ys, Right), Right == Ys
    ->  append(Xs, Ys, Zs), sort(Zs, All), split_by(Xs, Ys, Only, Both)
    ;   bad_argument
    ).
split_by([], _, [], []).
split_by([X|Xs], Ys, Only, Both) :-
    (   Ys = [Y|Rest], Y @< X -> split_by([X|Xs], Rest, Only, Both)
    ;   Ys = [Y|_], Y == X -> Both = [X|More], split_by(Xs, Ys, Only, More)
    ;   Only = [X|More], split_by(Xs, Ys, More, Both)
    ).
