//! Declares an entry point behind one of LAPACK's routines.

use crate::ir::Status;
use crate::kernel::arguments::Arguments;
use crate::spec::{Param, Signature, Spec};
use crate::stage;

/// An entry point with the member's parameters, less its exchanges.
pub(super) fn entry(spec: &Spec, doc: &str, more: Option<Param>, body: impl Fn(&mut Arguments)) {
    let mut signature = Signature { doc: doc.into(), ..spec.signatures().swap_remove(0) };
    signature.params.retain(|param| param.name != "swaps");
    signature.params.extend(more);
    stage::entry(&signature, |given| {
        body(&mut Arguments::new(spec, &signature, &given));
        Status::Ok.into()
    });
}
