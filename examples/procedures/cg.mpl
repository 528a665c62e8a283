# Conjugate gradients for a positive definite A. It improves x until the residual is within the
# tolerance, and returns the number of steps.
with(linalg):

cg := proc(n, A, b, x, tolerance)
    local r, p, q, rho, previous, alpha, steps;
    transdcl(A, n, n);
    transdcl([b, x], n, 1);
    r := evalm(b - A &* x);
    p := copy(r);
    rho := dotprod(r, r);
    for steps from 0 while norm(r, 2) > tolerance do
        if steps > 10*n then error "no convergence" fi;
        q := evalm(A &* p);
        alpha := rho / evalm(transpose(p) &* q);
        x := evalm(x + alpha*p);
        r := evalm(r - alpha*q);
        previous := rho;
        rho := dotprod(r, r);
        p := evalm(r + (rho/previous)*p)
    od;
    steps
end:
