# One Newton step for A x = lambda exp(x), a discrete Bratu problem. It returns the step's length.
with(LinearAlgebra):

newton := proc(n::posint, A::Matrix(n, n), lambda, x::Vector(n))
    local F, J, step, i;
    F := A . x;
    J := Copy(A);
    for i to n do
        F[i] := F[i] - lambda*exp(x[i]);
        J[i, i] := J[i, i] - lambda*exp(x[i]);
    end do;
    step := LinearSolve(J, F);
    x := x - step;
    return Norm(step, 2);
end proc:
