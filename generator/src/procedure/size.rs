//! Sizes and indices as polynomials with integer coefficients.

use std::collections::BTreeMap;
use std::ops::{Add, Mul, Sub};

/// A polynomial in the procedure's sizes, and in the counters that are numbered after them.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Size(BTreeMap<Vec<usize>, i128>);

impl From<i64> for Size {
    fn from(value: i64) -> Size {
        Size::of([(Vec::new(), value.into())])
    }
}

impl Size {
    pub fn symbol(symbol: usize) -> Size {
        Size::of([(vec![symbol], 1)])
    }

    fn of(terms: impl IntoIterator<Item = (Vec<usize>, i128)>) -> Size {
        let mut sum = BTreeMap::new();
        for (symbols, factor) in terms {
            let own: &mut i128 = sum.entry(symbols).or_default();
            *own = own.saturating_add(factor);
        }
        sum.retain(|_, factor| *factor != 0);
        Size(sum)
    }

    fn owned_terms(&self) -> impl Iterator<Item = (Vec<usize>, i128)> {
        self.0.clone().into_iter()
    }

    /// The symbols and the coefficient of each term, the highest degree first.
    pub fn terms(&self) -> Vec<(&[usize], i64)> {
        let clamped = |factor: i128| factor.clamp(-i128::from(i64::MAX), i64::MAX.into()) as i64;
        let mut terms = Vec::from_iter(self.0.iter().map(|(of, by)| (&of[..], clamped(*by))));
        terms.sort_by_key(|term| std::cmp::Reverse(term.0.len()));
        terms
    }

    pub fn known(&self) -> Option<i64> {
        match self.terms()[..] {
            [] => Some(0),
            [([], value)] => Some(value),
            _ => None,
        }
    }

    pub fn is_one(&self) -> bool {
        self.known() == Some(1)
    }

    pub fn as_symbol(&self) -> Option<usize> {
        if let [([symbol], 1)] = self.terms()[..] { Some(*symbol) } else { None }
    }

    pub fn last_symbol(&self) -> Option<usize> {
        self.0.keys().flatten().max().copied()
    }

    /// Whether it is worth keeping track of, and far from overflow.
    pub fn is_modest(&self) -> bool {
        let is_modest = |(of, by): (&Vec<usize>, &i128)| of.len() <= 8 && by.abs() < 1 << 40;
        self.0.len() <= 32 && self.0.iter().all(is_modest)
    }

    /// Whether no coefficient is negative, so that no sizes make it negative.
    pub fn is_never_negative(&self) -> bool {
        self.0.values().all(|factor| *factor > 0)
    }

    /// What is added and what is taken away.
    pub fn sides(&self) -> (Size, Size) {
        let added = Size::of(self.owned_terms().filter(|term| term.1 > 0));
        let taken = &added - self;
        (added, taken)
    }

    /// The constant `c` and the rest `r` of `c * symbol + r`, if it has that form.
    pub fn linear_in(&self, symbol: usize) -> Option<(i64, Size)> {
        let rest = Size::of(self.owned_terms().filter(|term| term.0 != [symbol]));
        let factor = i64::try_from(*self.0.get(&vec![symbol])?).ok()?;
        rest.0.keys().all(|of| !of.contains(&symbol)).then_some((factor, rest))
    }

    /// The text, such as `n*n + 2*n`.
    pub fn text(&self, names: &[impl AsRef<str>]) -> String {
        let mut text = String::new();
        let mut terms = self.terms();
        terms.sort_by_key(|term| term.1 < 0);
        for (symbols, factor) in terms {
            text += match (text.is_empty(), factor < 0) {
                (true, false) => "",
                (true, true) => "-",
                (false, false) => " + ",
                (false, true) => " - ",
            };
            let digits =
                (factor.abs() != 1 || symbols.is_empty()).then(|| factor.abs().to_string());
            let names = symbols.iter().map(|symbol| names[*symbol].as_ref().to_owned());
            text += &Vec::from_iter(digits.into_iter().chain(names)).join("*");
        }
        if text.is_empty() { "0".into() } else { text }
    }
}

impl Add for &Size {
    type Output = Size;
    fn add(self, other: &Size) -> Size {
        Size::of(self.owned_terms().chain(other.owned_terms()))
    }
}

impl Sub for &Size {
    type Output = Size;
    fn sub(self, other: &Size) -> Size {
        let negated = other.owned_terms().map(|(of, by)| (of, by.saturating_neg()));
        Size::of(self.owned_terms().chain(negated))
    }
}

impl Mul for &Size {
    type Output = Size;
    fn mul(self, other: &Size) -> Size {
        Size::of(self.0.iter().flat_map(|(left, a)| {
            other.0.iter().map(move |(right, b)| {
                let mut symbols = [&left[..], right].concat();
                symbols.sort_unstable();
                (symbols, a.saturating_mul(*b))
            })
        }))
    }
}
