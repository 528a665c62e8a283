# A B^T A + B A^T B, in the classic spelling: four calls of dgemm, and one temporary.
with(linalg):

sandwich := proc(n, A, B, C)
    transdcl([A, B, C], n, n);
    C := evalm(A &* transpose(B) &* A + B &* transpose(A) &* B)
end:
