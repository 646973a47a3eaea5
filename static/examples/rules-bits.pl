% A language of bits. B@D is the numeral B followed by the bit
% D, + is bitwise or, and < and > shift left and right.

% ?- eval(1@0@0 + <(1), B).
% Numerals are aligned on the right.
% ?- eval(1@0 + 1@0@1@1, B).
% ?- eval(1@1 + 0, B).
% The two shifts cancel in one order, and not in the other.
% ?- eval(>(<(1@1)), B), eval(<(>(1@1)), C).
% ?- eval(>(1) + 1@0, B).

:- op(200, yfx, @).
:- op(300, fy, <).
:- op(300, fy, >).

% notation: eval(E, B) as E ⇒ B
% notation: or(A, B, C) as A or B = C
% notation: numeral(B) as B ∈ Numeral
% notation: bit(D) as D ∈ Bit

% rule: numeral
eval(B, B) :- numeral(B).
% rule: plus
eval(E + F, C) :- eval(E, A), eval(F, B), or(A, B, C).
% rule: left
eval(<(E), B@0) :- eval(E, B).
% rule: right
eval(>(E), B) :- eval(E, B@_D).
% rule: right-bit
eval(>(E), 0) :- eval(E, D), bit(D).

% rule: or-0
or(0, D, D) :- bit(D).
% rule: or-1
or(1, D, 1) :- bit(D).
% rule: or-both
or(A@D, B@E, C@F) :- or(A, B, C), or(D, E, F).
% rule: or-long-left
or(A@D, E, A@F) :- bit(E), or(D, E, F).
% rule: or-long-right
or(D, B@E, B@F) :- bit(D), or(D, E, F).

% rule: one-bit
numeral(D) :- bit(D).
% rule: more-bits
numeral(B@D) :- numeral(B), bit(D).

% rule: zero
bit(0).
% rule: one
bit(1).
