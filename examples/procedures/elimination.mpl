# Fraction-free elimination of a matrix with m rows and n columns. It gives the echelon form.
bareiss := proc(given, m, n)
    local A, r, c, p, i, j, previous;
    A := copy(given);
    r := 1;
    previous := 1;
    for c to n while r <= m do
        for p from r to m while A[p, c] = 0 do end do;
        if p > m then next end if;
        for j from c to n do
            A[r, j], A[p, j] := A[p, j], A[r, j]
        end do;
        for i from r + 1 to m do
            for j from c + 1 to n do
                A[i, j] := normal((A[r, c]*A[i, j] - A[i, c]*A[r, j])/previous)
            end do;
            A[i, c] := 0
        end do;
        previous := A[r, c];
        r := r + 1
    end do;
    A
end proc:

# The matrix is known but for x, so only the tests on x are left.
echelon := proc(x)
    bareiss(Matrix([[1, -2, 3, 1], [2, x, 6, 6], [-1, 3, x - 3, 0]]), 3, 4)
end proc:
