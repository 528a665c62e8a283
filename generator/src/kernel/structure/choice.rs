//! Chooses the method of a structure.

use super::general::General;
use super::{Method, band, definite, pattern, sparse};
use crate::spec::{Spec, Structure};

pub fn method(spec: &Spec) -> &'static dyn Method {
    match spec.structure {
        Structure::General if spec.pattern.is_some() => &pattern::FixedPattern,
        Structure::General => &General,
        Structure::PositiveDefinite => &definite::Definite,
        Structure::Tridiagonal => &band::Tridiagonal,
        Structure::Banded => &band::Banded,
        Structure::Sparse => &sparse::Sparse,
    }
}
