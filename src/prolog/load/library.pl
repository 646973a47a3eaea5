% A file may define any of these itself.

member(X, [X|_]).
member(X, [_|Xs]) :- member(X, Xs).

append([], Ys, Ys).
append([X|Xs], Ys, [X|Zs]) :- append(Xs, Ys, Zs).

memberchk(X, Xs) :- member(X, Xs), !.

select(X, [X|Xs], Xs).
select(X, [Y|Ys], [Y|Zs]) :- select(X, Ys, Zs).

reverse(Xs, Ys) :- reversed(Xs, [], Ys, Ys).
reversed([], Ys, [], Ys).
reversed([X|Xs], Seen, [_|Bound], Ys) :- reversed(Xs, [X|Seen], Bound, Ys).

once(Goal) :- call(Goal), !.

forall(Condition, Goal) :- \+ (Condition, \+ Goal).
