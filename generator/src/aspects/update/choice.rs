//! Chooses among the updates.

use super::division::Division;
use super::{UpdateRule, fraction_free};
use crate::aspects::domain::Arithmetic;
use crate::spec::Update;

/// The update that a specification names.
pub fn rule<'a>(update: Update, numbers: &'a dyn Arithmetic) -> Box<dyn UpdateRule + 'a> {
    match update {
        Update::Division => Box::new(Division(numbers)),
        Update::FractionFree => Box::new(fraction_free::FractionFree::new(numbers)),
    }
}
