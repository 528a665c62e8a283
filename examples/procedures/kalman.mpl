# The measurement update of a Kalman filter with n states and m measurements.
# The state x and its covariance P are updated from z = H x + noise of covariance R.
with(LinearAlgebra):

kalman := proc(m::posint, n::posint, x::Vector(n), P::Matrix(n, n),
               H::Matrix(m, n), R::Matrix(m, m), z::Vector(m))
    local HP, S, K;
    HP := H . P;
    S := HP . H^%T + R;
    K := LinearSolve(S, HP)^%T;    # P H^T S^-1, since P and S are symmetric
    x := x + K . (z - H . x);
    P := P - K . HP;
end proc:
