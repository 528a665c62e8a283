//! What the parameter of a domain cannot be.

use super::found::Found;
use crate::ir::ExactType;
use crate::spec::{Domain, Spec};
use crate::support::number::is_prime;
use gefamily_algebra::{DomainError, GaloisField, NumberField};
use std::cell::RefCell;

thread_local! {
    /// The spellings that were shown to be fields. That may take a second, and many kernels share one.
    static FIELDS: RefCell<Vec<String>> = const { RefCell::new(Vec::new()) };
}

/// `gf:P^K` and `ext:POLY` must each describe a field.
pub fn field_parameters(spec: &Spec, found: &mut Found) {
    const GALOIS: &str = "write a prime and a degree, as in \"gf:2^8\"";
    const EXTENSION: &str = "write an irreducible polynomial in one symbol, as in \"ext:a^2-2\"";
    let spelling = spec.domain.spelling();
    if FIELDS.with_borrow(|fields| fields.contains(&spelling)) {
        return;
    }
    let (fault, mend) = match (spelling.split_once(':'), spec.domain.galois_order()) {
        (_, Some((prime, degree))) => (GaloisField::new(prime, degree).err(), GALOIS),
        (Some(("gf", order)), None) => {
            let reason = format!("`{}` is not an order of the form P^K", order.escape_debug());
            return found.refuse(&["domain"], reason, GALOIS);
        }
        (Some(("ext", polynomial)), _) => (NumberField::new(polynomial).err(), EXTENSION),
        _ => return,
    };
    let Some(fault) = fault else {
        return FIELDS.with_borrow_mut(|fields| fields.push(spelling));
    };
    let mend = match &fault {
        DomainError::Reducible { factor, .. } => {
            format!(
                "a product gives no field: use an irreducible factor, which `{factor}` is or has"
            )
        }
        _ => mend.into(),
    };
    found.refuse(&["domain"], fault.to_string(), mend);
}

pub fn modulus(spec: &Spec, found: &mut Found) {
    const LIMIT: u64 = 1 << 63;
    let Domain::Mod(Some(modulus)) = spec.domain else { return };
    let reason = if modulus >= LIMIT {
        format!("the modulus {modulus} is not below 2^63")
    } else if !is_prime(modulus) {
        format!("the modulus {modulus} is not prime, so its residues are not a field")
    } else {
        return;
    };
    let prime = (modulus..LIMIT).chain((0..LIMIT).rev()).find(|n| is_prime(*n)).unwrap_or(2);
    found.refuse(&["domain"], reason, format!("use a prime below 2^63, such as \"mod:{prime}\""));
}

/// A user's type must be a plain path, so that text from a manifest cannot become code.
pub fn type_path(spec: &Spec, found: &mut Found) {
    let Domain::Exact(ExactType { path: Some(path), .. }) = spec.domain else { return };
    let is_plain =
        path.chars().all(|letter| letter.is_ascii_alphanumeric() || "_:".contains(letter));
    if !is_plain || !path.contains("::") || syn::parse_str::<syn::Path>(path).is_err() {
        let reason = format!("`{}` is not the full path of a Rust type", path.escape_debug());
        found.refuse(
            &["domain"],
            reason,
            "write one such as \"field:crate::MyNumber\", or an alias of a generic type",
        );
    }
}
