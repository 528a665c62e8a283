//! A specification in words.

use super::{Choice, Operation, Spec, Structure, Transpose, Update};

impl Spec {
    pub(super) fn summary(&self) -> String {
        let q = if self.pivot.moves_columns() { " Q" } else { "" };
        let a = match self.transpose {
            Transpose::None => "A",
            Transpose::Transpose => "A^T",
            Transpose::Conjugate => "A^H",
        };
        let whole = self.update == Update::FractionFree;
        let scale = if whole { "denominator * " } else { "" };
        match self.op {
            Operation::Lu if whole => format!(
                "Factors P A{q} = L D^-1 U without fractions. L has the pivots p(k) on its \
                 diagonal, and D has p(k-1) p(k)."
            ),
            Operation::Lu => format!("Factors P A{q} = L U, where L has a unit diagonal."),
            Operation::Inverse => format!("Solves A X = {scale}I. On failure A is unchanged."),
            Operation::Rref => format!("Gives {scale}R, the reduced row echelon form of A."),
            Operation::Nullspace => "A basis of the vectors x with A x = 0.".into(),
            Operation::Particular => format!(
                "Finds the X with A X = {scale}B whose free unknowns are zero, if there is one."
            ),
            Operation::TriangleInverse => "Inverts a unit lower triangle in place.".into(),
            Operation::TriangleProduct => "Multiplies two unit lower triangles.".into(),
            Operation::Det => "The determinant of A.".into(),
            Operation::Rank => "The rank of A.".into(),
            Operation::Solve => format!("Solves {a} X = {scale}B. On failure B is unchanged."),
            Operation::LuSolve => format!("Solves {a} X = {scale}B from the packed factors of A."),
        }
    }

    /// The operation, domain, layout, pivot rule and update, and whatever else is not the default.
    pub fn aspects(&self) -> Vec<(&'static str, String)> {
        fn words<C: Choice>(choice: C) -> (&'static str, String) {
            (C::KEY, choice.spelling().to_string())
        }
        fn unusual<C: Choice>(choice: C, default: C) -> Option<(&'static str, String)> {
            (choice != default).then(|| words(choice))
        }
        let default = Spec::new(self.op, self.domain.clone());
        let domain = ("domain", self.domain.spelling());
        let mut always = vec![words(self.op), domain, words(self.layout)];
        if self.structure != Structure::PositiveDefinite {
            always.extend([words(self.pivot), words(self.update)]);
        }
        let others = [
            unusual(self.structure, default.structure),
            self.pattern.as_ref().map(|pattern| ("pattern", pattern.label.clone())),
            unusual(self.permutation, default.permutation),
            unusual(self.lower, default.lower),
            unusual(self.determinant, default.determinant),
            self.rank.then(|| ("rank", "true".into())),
            self.augmented.then(|| ("augmented", "true".into())),
            unusual(self.storage, default.storage),
            unusual(self.singular, default.singular),
            unusual(self.tolerance, default.tolerance),
            unusual(self.transpose, default.transpose),
            self.logging.then(|| ("logging", "true".into())),
            unusual(self.schedule, default.schedule),
            self.size.map(|size| ("size", size.to_string())),
            unusual(self.batch, default.batch),
        ];
        always.into_iter().chain(others.into_iter().flatten()).collect()
    }

    /// The aspects as a manifest would give them.
    pub fn aspects_in_words(&self) -> String {
        Vec::from_iter(self.aspects().iter().map(|(key, value)| format!("{key} = {value}")))
            .join(", ")
    }
}
