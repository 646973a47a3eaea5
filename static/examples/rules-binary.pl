% Binary numerals. A numeral is syntax, and its meaning is a
% number. B@D is the numeral B followed by the digit D.

% ?- value(1@0@1, N).
% Two numerals may have one meaning.
% ?- value(0@0@1@1, N), value(1@1, N).
% ?- phrase(numeral(B), [1, 1, 0, 1]), value(B, N).
% Backwards: try each numeral of three digits.
% ?- length(Ds, 3), phrase(numeral(_B), Ds), value(_B, 6).
% 2 is not a digit, so this one fails.
% ?- value(1@2, N).

:- op(200, yfx, @).

% notation: value(B, N) as ⟦B⟧ = N

% rule: zero
value(0, 0).
% rule: one
value(1, 1).
% rule: digits
value(B@D, K) :- value(B, M), value(D, N), K is 2*M + N.

% The grammar reads a list of digits, and groups to the left.
% rule: numeral
numeral(B) --> digit(D), rest(D, B).
% rule: end
rest(B, B) --> [].
% rule: more
rest(B0, B) --> digit(D), rest(B0@D, B).
% rule: digit-0
digit(0) --> [0].
% rule: digit-1
digit(1) --> [1].
