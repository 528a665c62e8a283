//! Calls any compiled float kernel on memory between guard pages, and checks its answers.
//!
//! The crate that includes it names its generated code `kernels`.

mod allocations;
mod call;
mod definite;
mod entry_points;
mod guarded;
pub mod oracle;

pub use call::{Answer, Kernel, Placement, Problem};
#[allow(unused_imports, reason = "not every test lays out memory itself")]
pub use guarded::Guarded;

use crate::kernels::support::{Isa, detected_isa, limit_isa};
use std::sync::{Mutex, PoisonError};

/// Runs `test` on each instruction set that this processor has.
pub fn on_each_isa(mut test: impl FnMut()) {
    // The limit is one for the whole process, which `cargo test` shares among tests.
    static LIMIT: Mutex<()> = Mutex::new(());
    let _turn = LIMIT.lock().unwrap_or_else(PoisonError::into_inner);
    for limit in [Isa::Portable, Isa::Avx2, Isa::Avx512] {
        if limit > detected_isa() {
            println!("skipped {limit:?}: the processor lacks it");
        } else {
            limit_isa(limit);
            test();
        }
    }
}
