//! A count of work, so that an analysis ends the same way on every machine.

use gefamily_algebra::Poly;

/// The work that is left, in products of small terms.
pub struct Budget(u64);

/// The budget ran out.
pub struct Spent;

/// What any operation on polynomials costs beyond its terms.
const OVERHEAD: u64 = 20;

impl Budget {
    pub fn new(work: u64) -> Budget {
        Budget(work)
    }

    /// Pays before the work is done, since one operation can be too much.
    pub fn pay(&mut self, work: u64) -> Result<(), Spent> {
        self.0 = self.0.checked_sub(work.saturating_add(OVERHEAD)).ok_or(Spent)?;
        Ok(())
    }

    /// Pays for a product, a quotient or a gcd.
    pub fn pay_for(&mut self, a: &Poly, b: &Poly) -> Result<(), Spent> {
        self.pay(weight(a).saturating_mul(weight(b)))
    }

    /// Tries something that the analysis can do without, on at most `limit` of the budget.
    pub fn attempt<T>(
        &mut self,
        limit: u64,
        task: impl FnOnce(&mut Budget) -> Result<T, Spent>,
    ) -> Result<Option<T>, Spent> {
        let mut share = Budget(limit);
        let outcome = task(&mut share).ok();
        self.pay(limit - share.0)?;
        Ok(outcome)
    }
}

/// The size of a polynomial. Its degree counts, since some algorithms make it dense.
pub fn weight(polynomial: &Poly) -> u64 {
    let bits =
        polynomial.terms().map(|(_, c)| c.numerator().bit_length() + c.denominator().bit_length());
    bits.map(|bits| 1 + bits as u64 / 512).sum::<u64>()
        + u64::from(polynomial.degree().unwrap_or(0))
}
