//! One path through a kernel: the answers given to its tests, and what they assume.
//!
//! A polynomial that is taken for zero is solved for a symbol whose coefficient is not zero on the
//! path. Every matrix on the path satisfies that solution, so substituting it decides identities.

use super::quotient::Polynomial;
use crate::backend::interpreter::Cause;
use gefamily_algebra::{GcdDomain, Group, IntegralDomain, Monoid, Ring};

/// `symbol = value / scale`.
#[derive(Debug)]
struct Solution {
    symbol: String,
    value: Polynomial,
    scale: Polynomial,
}

#[derive(Debug, Default)]
pub struct Path {
    /// The answers to repeat, and then those that were added.
    script: Vec<bool>,
    asked: usize,
    solutions: Vec<Solution>,
    nonzero: Vec<Polynomial>,
    /// What was assumed, in words.
    pub assumptions: Vec<String>,
    /// Whether the assumptions contradict each other, so that no matrix comes this way.
    pub is_impossible: bool,
}

impl Path {
    /// The next path in depth-first order, if there is one.
    pub fn next(&self) -> Option<Path> {
        let last = self.script[..self.asked].iter().rposition(|answer| !answer)?;
        Some(Path { script: [&self.script[..last], &[true]].concat(), ..Path::default() })
    }

    /// Answers no, and on a later path yes.
    pub fn fork(&mut self) -> bool {
        if self.asked == self.script.len() {
            self.script.push(false);
        }
        self.asked += 1;
        self.script[self.asked - 1]
    }

    pub fn assumes_zeros(&self) -> bool {
        !self.solutions.is_empty()
    }

    /// The polynomial with the solutions put in, times powers of their scales.
    fn reduced(&self, polynomial: &Polynomial) -> Polynomial {
        self.solutions.iter().fold(polynomial.clone(), |mut rest, solution| {
            let mut result = Polynomial::zero();
            let degree = rest.degree_in(&solution.symbol).unwrap_or(0);
            if degree == 0 {
                return rest;
            }
            for power in 0..=u64::from(degree) {
                let (slope, constant) = split(&rest, &solution.symbol);
                result = result.times(&solution.scale);
                result = result.plus(&constant.times(&solution.value.power(power)));
                rest = slope;
            }
            result
        })
    }

    /// Drops factors that are known not to be zero. A gcd finds more of them than division does.
    fn stripped(&self, mut rest: Polynomial, by_gcd: bool) -> Polynomial {
        for known in &self.nonzero {
            while !is_constant(&rest) {
                let factor = if by_gcd { rest.gcd(known) } else { known.clone() };
                match rest.checked_quotient(&factor).filter(|_| !is_constant(&factor)) {
                    Some(smaller) => rest = smaller,
                    None => break,
                }
            }
        }
        rest
    }

    pub fn vanishes(&self, polynomial: &Polynomial) -> bool {
        self.reduced(polynomial).is_zero()
    }

    pub fn is_nonzero(&self, polynomial: &Polynomial) -> bool {
        let rest = self.stripped(self.stripped(self.reduced(polynomial), false), true);
        is_constant(&rest) && !rest.is_zero()
    }

    /// Whether a polynomial is zero. If that is open, the path forks.
    pub fn test(&mut self, polynomial: &Polynomial) -> Result<bool, Cause> {
        let rest = self.stripped(self.reduced(polynomial), false);
        if is_constant(&rest) {
            return Ok(rest.is_zero());
        }
        let is_zero = self.fork();
        if is_zero { self.assume_zero(&rest) } else { self.assume_nonzero(&rest) }?;
        Ok(is_zero)
    }

    pub fn assume_nonzero(&mut self, polynomial: &Polynomial) -> Result<(), Cause> {
        self.assumptions.push(format!("{polynomial} != 0"));
        self.keep_nonzero(polynomial)
    }

    fn keep_nonzero(&mut self, polynomial: &Polynomial) -> Result<(), Cause> {
        let rest = self.stripped(self.reduced(polynomial), false);
        if rest.is_zero() {
            return Err(self.contradiction());
        }
        self.nonzero.extend((!is_constant(&rest)).then_some(rest));
        Ok(())
    }

    pub fn assume_zero(&mut self, polynomial: &Polynomial) -> Result<(), Cause> {
        let rest = self.stripped(self.stripped(self.reduced(polynomial), false), true);
        if is_constant(&rest) {
            return if rest.is_zero() { Ok(()) } else { Err(self.contradiction()) };
        }
        let linear = rest.variables().filter(|symbol| rest.degree_in(symbol) == Some(1));
        let mut choices: Vec<_> = linear.map(|symbol| (symbol, split(&rest, symbol))).collect();
        let sure = choices.iter().position(|(_, (scale, _))| self.is_nonzero(scale));
        if choices.is_empty() {
            return Err(Cause::Declined(format!("{rest} = 0 cannot be solved for a symbol")));
        }
        let (symbol, (scale, constant)) = choices.swap_remove(sure.unwrap_or(0));
        if sure.is_none() && self.test(&scale)? {
            return self.assume_zero(&constant);
        }
        self.assumptions.push(format!("{rest} = 0"));
        self.solutions.push(Solution { symbol: symbol.into(), value: constant.negated(), scale });
        std::mem::take(&mut self.nonzero).iter().try_for_each(|known| self.keep_nonzero(known))
    }

    fn contradiction(&mut self) -> Cause {
        self.is_impossible = true;
        Cause::Declined("no matrix takes this path".into())
    }
}

fn is_constant(polynomial: &Polynomial) -> bool {
    polynomial.degree().unwrap_or(0) == 0
}

/// The `slope` and `constant` of `slope * symbol + constant`.
fn split(polynomial: &Polynomial, symbol: &str) -> (Polynomial, Polynomial) {
    let constant = polynomial.substitute(symbol, &Polynomial::zero());
    (polynomial.minus(&constant).exact_quotient(&Polynomial::variable(symbol)), constant)
}
