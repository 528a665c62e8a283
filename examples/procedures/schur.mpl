# The Schur complement of A in [[A, B], [C, E]]. The inverse becomes a solve.
schur := proc(m::posint, n::posint, A::Matrix(m, m), B::Matrix(m, n), C::Matrix(n, m),
              E::Matrix(n, n), S::Matrix(n, n))
    S := E - C . A^(-1) . B;
end proc:
