# Quicksort, with its pivot rule and its comparison as procedures.
swap := proc(A, i, j)
    local held;
    held := A[i];
    A[i] := A[j];
    A[j] := held
end proc:

partition := proc(A, first, last, pivot, before)
    local value, border, i;
    swap(A, pivot(A, first, last), last);
    value := A[last];
    border := first;
    for i from first to last - 1 do
        if before(A[i], value) then
            swap(A, border, i);
            border := border + 1
        end if
    end do;
    swap(A, border, last);
    border
end proc:

quicksort := proc(A, first, last, pivot, before)
    local p;
    if first < last then
        p := partition(A, first, last, pivot, before);
        quicksort(A, first, p - 1, pivot, before);
        quicksort(A, p + 1, last, pivot, before)
    end if;
    NULL
end proc:

middle := (A, first, last) -> iquo(first + last, 2):

# Sorts a whole vector, the largest entry first.
descending := proc(n, A::Vector(n))
    quicksort(A, 1, n, middle, (a, b) -> a > b)
end proc:
