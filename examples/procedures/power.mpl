# Binary powering. With the exponent static, only the multiplications are left.
power := proc(x, n)
    local y;
    if n = 0 then
        1
    elif n mod 2 = 0 then
        y := power(x, iquo(n, 2));
        y*y
    else
        x*power(x, n - 1)
    end if
end proc:
