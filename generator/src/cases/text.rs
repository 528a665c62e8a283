//! An analysis in words.

use super::{Analysis, Case, Solution};
use gefamily_algebra::{Dense, Group, IntegralDomain, Monoid, Poly, RatFun, Ring};
use std::fmt::{self, Display, Formatter};

pub fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// `a, b and c`.
pub fn listed(items: &[String]) -> String {
    match items {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => items.concat(),
    }
}

/// A comparison with zero, or with its root for a line in one parameter.
fn condition(polynomial: &Poly, relation: &str) -> String {
    match (polynomial.variables().next(), polynomial.to_dense().as_ref().map(Dense::coefficients)) {
        (Some(name), Some([constant, slope])) => {
            format!("{name} {relation} {}", constant.negated().exact_quotient(slope))
        }
        _ => format!("{polynomial} {relation} 0"),
    }
}

impl Case {
    /// The conditions as a phrase, such as `x != 0 and x != -4`.
    pub fn conditions(&self) -> String {
        let solved = self.solved.iter().map(|(name, value)| format!("{name} = {value}"));
        let zero = self.zero[self.solved.len()..].iter().map(|it| condition(it, "="));
        let nonzero = self.nonzero.iter().map(|it| condition(it, "!="));
        let all: Vec<_> = solved.chain(zero).chain(nonzero).collect();
        if all.is_empty() { "always".into() } else { listed(&all) }
    }

    fn write_form(&self, f: &mut Formatter<'_>, bar: Option<usize>) -> fmt::Result {
        let texts = self.form.map(RatFun::to_string);
        let length = |i, j| texts[(i, j)].chars().count();
        let widest = |j| (0..texts.rows()).map(|i| length(i, j)).max().unwrap_or(0);
        let widths: Vec<_> = (0..texts.columns()).map(widest).collect();
        for i in 0..texts.rows() {
            write!(f, "\n    [")?;
            for (j, width) in widths.iter().enumerate() {
                let gap = if Some(j) == bar {
                    " | "
                } else if j == 0 {
                    " "
                } else {
                    "  "
                };
                write!(f, "{gap}{}{}", " ".repeat(width - length(i, j)), texts[(i, j)])?;
            }
            write!(f, " ]")?;
        }
        Ok(())
    }
}

impl Analysis {
    /// `x1`, `x2` and so on, or with another letter if a parameter has such a name.
    fn unknown(&self, place: usize) -> String {
        let is_free = |stem: &String| {
            let is_numbered = |rest: &str| rest.parse::<usize>().is_ok();
            !self.parameters.iter().any(|name| name.strip_prefix(stem).is_some_and(is_numbered))
        };
        let stems = (1..).flat_map(|length| ["x", "y", "z"].map(|letter| letter.repeat(length)));
        format!("{}{}", stems.into_iter().find(is_free).unwrap_or_default(), place + 1)
    }

    fn write_solution(&self, f: &mut Formatter<'_>, solution: &Solution) -> fmt::Result {
        let Solution { particular, free, null_space } = solution;
        let names: Vec<_> = free.iter().map(|place| self.unknown(*place)).collect();
        match free.len() {
            0 => write!(f, "\n  One solution:")?,
            _ => write!(f, "\n  Infinitely many solutions, with {} free:", listed(&names))?,
        }
        let sides = particular.columns();
        for side in 0..sides {
            if sides > 1 {
                write!(f, "\n   for column {} of B,", side + 1)?;
            }
            for i in (0..particular.rows()).filter(|i| !free.contains(i)) {
                let constant = Some(&particular[(i, side)]).filter(|it| !it.is_zero());
                let mut sum = constant.map(RatFun::to_string).unwrap_or_default();
                names
                    .iter()
                    .enumerate()
                    .for_each(|(k, name)| add(&mut sum, &null_space[(i, k)], name));
                write!(
                    f,
                    "\n    {} = {}",
                    self.unknown(i),
                    if sum.is_empty() { "0" } else { &sum }
                )?;
            }
        }
        Ok(())
    }

    fn write_case(&self, f: &mut Formatter<'_>, case: &Case) -> fmt::Result {
        if case.may_be_empty {
            write!(f, "\n  This case may be empty: its conditions were too hard to decide.")?;
        }
        let (rank, whole) = (case.rank(self.unknowns), case.rank(None));
        match self.unknowns {
            None => write!(f, "\n  The matrix has rank {rank}.")?,
            Some(_) => write!(f, "\n  A has rank {rank}, and [A | B] has rank {whole}.")?,
        }
        write!(f, " Reduced row echelon form:")?;
        case.write_form(f, self.unknowns)?;
        match self.unknowns.map(|unknowns| case.solution(unknowns)) {
            None => Ok(()),
            Some(None) => write!(f, "\n  No solution: the system is inconsistent."),
            Some(Some(solution)) => self.write_solution(f, &solution),
        }
    }
}

/// Adds a multiple of an unknown to a sum.
fn add(sum: &mut String, factor: &RatFun, unknown: &str) {
    let Some(leading) = factor.numerator().leading() else { return };
    let size = if leading.is_negative() { factor.negated() } else { factor.clone() };
    *sum += match (sum.is_empty(), leading.is_negative()) {
        (true, false) => "",
        (true, true) => "-",
        (false, false) => " + ",
        (false, true) => " - ",
    };
    *sum += &match size.to_string() {
        _ if size.is_one() => unknown.into(),
        text if text.contains(['+', '-', '/']) => format!("({text})*{unknown}"),
        text => format!("{text}*{unknown}"),
    };
}

impl Display for Analysis {
    fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
        let subject = match self.unknowns {
            None => "The matrix".into(),
            Some(count) => format!("The system A X = B in {}", counted(count, "unknown")),
        };
        let (count, names) = (counted(self.cases.len(), "case"), listed(&self.parameters));
        match self.parameters.len() {
            0 => write!(f, "{subject} has no parameters, so there is 1 case.")?,
            _ => write!(f, "{subject} has {count}, over all complex values of {names}.")?,
        }
        if !self.denominators.is_empty() {
            let conditions: Vec<_> =
                self.denominators.iter().map(|it| condition(it, "!=")).collect();
            write!(f, "\nIt is defined only where {}.", listed(&conditions))?;
        }
        for (case, number) in self.cases.iter().zip(1..) {
            write!(f, "\n\nCase {number}: {}", case.conditions())?;
            self.write_case(f, case)?;
        }
        Ok(())
    }
}
