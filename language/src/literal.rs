//! Reads the literals that a direct run gives.

use crate::{Binary, Builtin, Expr};

impl Expr {
    /// The rows of a literal matrix or list of rows. A vector or a plain list is one column.
    pub fn to_rows(&self) -> Option<Vec<Vec<Expr>>> {
        let row = |item: &Expr| {
            if let Expr::List(entries) = item { entries.clone() } else { vec![item.clone()] }
        };
        match (self, self.as_builtin_call()) {
            (Expr::List(items), _)
            | (
                _,
                Some((Builtin::Array | Builtin::Vector | Builtin::Matrix, [.., Expr::List(items)])),
            ) => Some(items.iter().map(row).collect()),
            (_, Some((Builtin::Transpose, [column]))) => Some(vec![column.to_rows()?.concat()]),
            // An array is without its list only if it has no entries.
            (_, Some((Builtin::Array | Builtin::Vector | Builtin::Matrix, _))) => Some(Vec::new()),
            _ => None,
        }
    }

    /// The numbers of a literal, with a matrix by columns, and 1 and 0 for true and false.
    pub fn to_floats(&self) -> Option<Vec<f64>> {
        let all = |items: &mut dyn Iterator<Item = &Expr>| {
            Some(items.map(Expr::to_floats).collect::<Option<Vec<_>>>()?.concat())
        };
        match self {
            Expr::Exact(value) => Some(vec![value.to_f64()]),
            Expr::Float(value) => Some(vec![*value]),
            Expr::Bool(holds) => Some(vec![f64::from(*holds)]),
            Expr::Binary(Binary::Equal, sides) => {
                Some(vec![f64::from(sides[0].to_floats()? == sides[1].to_floats()?)])
            }
            Expr::List(items) | Expr::Sequence(items) => all(&mut items.iter()),
            _ => {
                let rows = self.to_rows()?;
                all(&mut (0..rows.first().map_or(0, Vec::len))
                    .flat_map(|j| rows.iter().map(move |row| &row[j])))
            }
        }
    }
}
