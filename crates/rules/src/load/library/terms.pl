% succ
succ(M, N) :-
    (   integer(M), M >= 0, ( var(N) ; integer(N), N >= 0 ) -> N is M + 1
    ;   var(M), integer(N), N >= 0 -> N > 0, M is N - 1
    ;   bad_argument
    ).

% plus
plus(L, M, N) :-
    (   member(X, [L, M, N]), nonvar(X), \+ integer(X) -> bad_argument
    ;   var(L) -> L is N - M
    ;   var(M) -> M is N - L
    ;   N is L + M
    ).

% numbervars
numbervars(Term) :- numbervars(Term, 0, _).
numbervars(Term, First, Next) :-
    ( integer(First) -> term_variables(Term, Variables), named_from(Variables, First, Next) ; bad_argument ).
named_from([], N, N).
named_from(['$VAR'(K)|Variables], K, N) :- L is K + 1, named_from(Variables, L, N).

% subsumes_term
subsumes_term(General, Special) :-
    \+ \+ (
        term_variables(Special, Before), unify_with_occurs_check(General, Special),
        term_variables(Before, After), Before == After
    ).

% compound_name_arguments compound_name_arity
compound_name_arguments(Term, Name, Arguments) :-
    (   atomic(Term) -> bad_argument
    ;   var(Term), Arguments == [] -> unsupported
    ;   Term =.. [Name|Arguments]
    ).
compound_name_arity(Term, Name, Arity) :-
    (   atomic(Term) -> bad_argument
    ;   var(Term), Arity == 0 -> unsupported
    ;   functor(Term, Name, Arity)
    ).

% concat_atom
concat_atom(Parts, Atom) :- atomic_list_concat(Parts, Atom).
concat_atom(Parts, Separator, Atom) :- atomic_list_concat(Parts, Separator, Atom).

% type_error domain_error existence_error
type_error(Type, Term) :- throw(error(type_error(Type, Term), _)).
domain_error(Domain, Term) :- throw(error(domain_error(Domain, Term), _)).
existence_error(Kind, Term) :- throw(error(existence_error(Kind, Term), _)).

% write writeq writeln nl flush_output set_stream
% The only streams are the two of the terminal, and both are the output.
write(Stream, Term) :- terminal(Stream), write(Term).
writeq(Stream, Term) :- terminal(Stream), writeq(Term).
writeln(Stream, Term) :- terminal(Stream), writeln(Term).
nl(Stream) :- terminal(Stream), nl.
flush_output(Stream) :- terminal(Stream).
set_stream(Stream, Property) :- terminal(Stream), ( Property == encoding(utf8) -> true ; unsupported ).
terminal(Stream) :- ( ( Stream == user_output ; Stream == user_error ) -> true ; unsupported ).

% empty_assoc get_assoc put_assoc list_to_assoc assoc_to_list assoc_to_keys assoc_to_values
% An AVL tree is t, or t(Key, Value, Balance, Left, Right). The balance is < if the left side is higher.
empty_assoc(t).
get_assoc(Key, Tree, Value) :-
    tree(Tree), Tree = t(Own, Here, _, Left, Right),
    (   Key == Own -> Value = Here
    ;   Key @< Own -> get_assoc(Key, Left, Value)
    ;   get_assoc(Key, Right, Value)
    ).
put_assoc(Key, Tree, Value, New) :- tree(Tree), inserted(Tree, Key, Value, Made, _), New = Made.
tree(Tree) :- ( nonvar(Tree), ( Tree = t ; Tree = t(_, _, _, _, _) ) -> true ; bad_argument ).
inserted(t, Key, Value, t(Key, Value, -, t, t), higher).
inserted(t(K, V, B, Left, Right), Key, Value, Tree, Growth) :-
    (   Key == K -> Tree = t(K, Value, B, Left, Right), Growth = same
    ;   Key @< K -> inserted(Left, Key, Value, New, Inner), grown(Inner, <, t(K, V, B, New, Right), Tree, Growth)
    ;   inserted(Right, Key, Value, New, Inner), grown(Inner, >, t(K, V, B, Left, New), Tree, Growth)
    ).
grown(same, _, Tree, Tree, same).
grown(higher, Side, t(K, V, B, Left, Right), Tree, Growth) :-
    (   B == (-) -> Tree = t(K, V, Side, Left, Right), Growth = higher
    ;   B \== Side -> Tree = t(K, V, -, Left, Right), Growth = same
    ;   rotated(Side, K-V, Left, Right, Tree), !, Growth = same
    ).
rotated(<, K-V, t(J, U, <, A, B), C, t(J, U, -, A, t(K, V, -, B, C))).
rotated(>, J-U, A, t(K, V, >, B, C), t(K, V, -, t(J, U, -, A, B), C)).
rotated(<, High, t(J, U, >, A, Middle), D, Tree) :- lifted(Middle, J-U, High, A, D, Tree).
rotated(>, Low, A, t(L, W, <, Middle, D), Tree) :- lifted(Middle, Low, L-W, A, D, Tree).
lifted(t(K, V, Balance, B, C), J-U, L-W, A, D, t(K, V, -, t(J, U, Left, A, B), t(L, W, Right, C, D))) :-
    ( Balance == (>) -> Left = (<) ; Left = (-) ), ( Balance == (<) -> Right = (>) ; Right = (-) ).
list_to_assoc(Pairs, Tree) :-
    keysort(Pairs, Sorted), sort(1, @<, Pairs, Distinct),
    ( Sorted == Distinct -> balanced(Sorted, Made, _), Tree = Made ; bad_argument ).
balanced([], t, 0).
balanced([Pair|Pairs], t(K, V, Balance, Left, Right), Height) :-
    length([Pair|Pairs], Count), Half is Count // 2, length(Front, Half), append(Front, [K-V|Back], [Pair|Pairs]),
    balanced(Front, Left, Higher), balanced(Back, Right, Lower),
    ( Higher =:= Lower -> Balance = (-) ; Balance = (<) ), Height is Higher + 1.
assoc_to_list(Tree, Pairs) :- tree(Tree), in_order(Tree, Pairs, []).
assoc_to_keys(Tree, Keys) :- assoc_to_list(Tree, Pairs), pairs_keys(Pairs, Keys).
assoc_to_values(Tree, Values) :- assoc_to_list(Tree, Pairs), pairs_values(Pairs, Values).
in_order(t, Pairs, Pairs).
in_order(t(K, V, _, Left, Right), Pairs, Rest) :- in_order(Left, Pairs, [K-V|More]), in_order(Right, More, Rest).
