//! Checks arguments, and reports a bad one as LAPACK does.

use super::xerbla;

/// The position of a bad argument, from 1.
pub struct BadArgument(pub i32);

/// The `info` of a routine that accepted its arguments, or the one that it refused.
pub type Outcome = Result<i32, BadArgument>;

#[inline]
pub fn finish(symbol: &str, outcome: Outcome) -> i32 {
    outcome.unwrap_or_else(|BadArgument(position)| {
        xerbla::report(symbol, position);
        -position
    })
}

/// The argument at this position as a size, if it is at least `least`.
#[inline]
pub fn at_least(least: usize, value: i32, position: i32) -> Result<usize, BadArgument> {
    usize::try_from(value).ok().filter(|value| *value >= least).ok_or(BadArgument(position))
}
