//! What the user says about a file that could be read two ways.

/// What stands between the whole part of a number and its fraction.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum DecimalMark {
    /// `1,234.5`
    Point,
    /// `1.234,5`
    Comma,
}

/// How to read rows of text. What is `None` is told from the file, or refused if it cannot be.
#[derive(Clone, Copy, Debug, Default)]
pub struct Options {
    /// Whether the first row, after any title, names the columns.
    pub header: Option<bool>,
    /// Whether the first column names the rows.
    pub row_labels: Option<bool>,
    /// The decimal mark. The other mark may then group thousands.
    pub decimal: Option<DecimalMark>,
    /// Whether a file that goes with this one has decimal commas. Lines such as `1,5` are then one
    /// column and not two.
    pub expects_decimal_commas: bool,
}
