# An interpreter of a small functional language, whose programs are lists.
evaluate := proc(e, variables, functions)
    local of, called, bound, i;
    of := k -> evaluate(e[k], variables, functions);
    if e[1] = "number" then e[2]
    elif e[1] = "variable" then variables[e[2]]
    elif e[1] = "plus" then of(2) + of(3)
    elif e[1] = "minus" then of(2) - of(3)
    elif e[1] = "times" then of(2)*of(3)
    elif e[1] = "if zero" then
        if of(2) = 0 then of(3) else of(4) end if
    elif e[1] = "call" then
        called := functions[e[2]];
        bound := table();
        for i to nops(called[1]) do bound[called[1][i]] := of(i + 2) end do;
        evaluate(called[2], bound, functions)
    else
        error "unknown operation %1", e[1]
    end if
end proc:

# raise(b, k) = if k = 0 then 1 else b * raise(b, k - 1)
program := table(["raise" = [["b", "k"],
    ["if zero", ["variable", "k"],
        ["number", 1],
        ["times", ["variable", "b"],
            ["call", "raise", ["variable", "b"], ["minus", ["variable", "k"], ["number", 1]]]]]]]):

# The program's raise(x, n) + 1. Specialised, it has nothing of the interpreter left.
compiled := proc(x, n)
    evaluate(["plus", ["call", "raise", ["variable", "x"], ["variable", "n"]], ["number", 1]],
        table(["x" = x, "n" = n]), program)
end proc:
