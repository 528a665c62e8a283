//! Turns `kernels.toml` and Cargo features into checked specifications.
//!
//! ```
//! use gefamily_generator::manifest;
//!
//! let text = r#"
//!     [[kernel]]
//!     op = "det"
//!     domain = ["f32", "f64"]
//! "#;
//! let specs = manifest::parse(text, "kernels.toml")?;
//! assert_eq!([&specs[0].name, &specs[1].name], ["det_f32_col", "det_f64_col"]);
//! # Ok::<(), manifest::Diagnostics>(())
//! ```

mod diagnostics;
mod document;
mod encoding;
mod entry;
mod keys;
mod names;
mod pattern;
mod refusals;
mod standard;
mod values;

pub use diagnostics::Diagnostics;
pub use keys::default_name;
pub use names::check_name;
pub use refusals::{Refusal, refusals};
pub use standard::Features;

use crate::spec::Spec;
use diagnostics::Problem;
use std::path::Path;

/// The most kernels that one manifest may stand for.
const MOST_KERNELS: usize = 4096;

/// The kernels of a manifest, in its order. `path` names it in messages, and the paths in it
/// start at its folder.
///
/// # Errors
/// Everything that is wrong with it.
pub fn parse(text: &str, path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    let text = gefamily_formats::tidy(text.into());
    let mut problems = Vec::new();
    let mut names = names::Register::new(Features::all().members());
    let mut specs = Vec::new();
    let mut room = MOST_KERNELS;
    for entry in
        document::entries(&text, path.as_ref().parent().unwrap_or(Path::new("")), &mut problems)
    {
        let Some(left) = room.checked_sub(entry.combinations()) else {
            let reason = format!("the manifest stands for more than {MOST_KERNELS} kernels");
            let mend = "shorten the lists: an entry stands for every combination of them";
            problems.push(Problem::new(entry.header(), reason, mend));
            break;
        };
        room = left;
        specs.extend(entry.expand(&mut names, &mut problems));
    }
    if problems.is_empty() {
        Ok(specs)
    } else {
        Err(Diagnostics::new(path.as_ref(), &text, problems))
    }
}

/// The kernels of the manifest in a file.
///
/// # Errors
/// Why the file cannot be read, or everything that is wrong with it.
pub fn load(path: impl AsRef<Path>) -> Result<Vec<Spec>, Diagnostics> {
    let path = path.as_ref();
    let text = encoding::read(path).map_err(|cause| Diagnostics::unreadable(path, &cause))?;
    parse(&text, path)
}
