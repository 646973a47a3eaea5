% Peano naturals: 0, s(0), s(s(0)) and so on.

% Addition, run backwards, splits a number.
% ?- add(X, Y, s(s(s(0)))).
% ?- mul(s(s(0)), s(s(s(0))), N).
% ?- quot(s(s(s(s(s(0))))), s(s(0)), Q).
% No rule goes below zero, so this one fails.
% ?- sub(s(0), s(s(0)), N).
% Which numbers are their own square? Only two, below 4.
% ?- less(N, s(s(s(s(0))))), mul(N, N, _K), equal(_K, N).
% The generator gives every natural, and nothing else.
% ?- nat(N).

% notation: nat(N) as N ∈ Nat

% rule: zero
nat(0).
% rule: succ
nat(s(N)) :- nat(N).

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

% notation: equal(M, N) as M = N
% notation: quot(M, N, Q) as M / N = Q

% rule: equal-zero
equal(0, 0).
% rule: equal-succ
equal(s(M), s(N)) :- equal(M, N).

% rule: quot-small
quot(M, N, 0) :- less(M, N).
% rule: quot-step
quot(M, s(N), s(Q)) :- sub(M, s(N), K), quot(K, s(N), Q).
