# The degree of a polynomial, from its coefficients.
coefficients := proc(p, v)
    local d, i;
    d := degree(p, v);
    [seq(coeff(p, v, d - i), i = 0..d)]
end proc:

highest := proc(p, v)
    local all, i;
    all := coefficients(p, v);
    for i to nops(all) do
        if all[i] <> 0 then return nops(all) - i end if
    end do;
    -infinity
end proc:

quadratic := proc(a, b, c)
    highest(a*x^2 + b*x + c, x)
end proc:
