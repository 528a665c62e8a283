//! Reading elements from text.

mod expression;
mod growth;
mod parser;
mod steps;
mod token;

pub use expression::Expression;

use crate::ParseError;

/// Reads the elements of one domain. Whatever an element prints, its domain's reader reads back.
pub trait Reader {
    /// The type of the elements.
    type Element;

    /// The value of an [`Expression`] in this domain.
    fn read(&self, text: &str) -> Result<Self::Element, ParseError>;
}

impl<R: Reader + ?Sized> Reader for &R {
    type Element = R::Element;

    fn read(&self, text: &str) -> Result<Self::Element, ParseError> {
        (**self).read(text)
    }
}
