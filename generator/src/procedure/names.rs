//! Users' names, in a form that is safe in C, C++, Fortran and Rust at once.

use std::collections::BTreeSet;
use std::sync::{Mutex, PoisonError};

/// Keywords and macros of the four languages, and names that generated code relies on.
const RESERVED: &str = "abs abstract alignas alignof and and_eq as asm assert async auto await \
    become bitand bitor bool box break bytes case catch char class co_await co_return co_yield code \
    compl complex concept const const_cast consteval constexpr constinit context continue crate \
    daxpy dcopy ddot decltype default delete dgemm dgemv dger dnrm2 do double dyn dynamic_cast \
    else enum errno explicit export extern false final float fn for free friend gefamily gen goto \
    handle i386 if imaginary impl in inline int let linux long loop macro match math_errhandling \
    max merge min mod move mut mutable namespace new noexcept noreturn not not_eq nullptr offsetof \
    operator or or_eq override priv private protected pub public real ref register \
    reinterpret_cast requires restrict result return self short signed sizeof sqrt static \
    static_assert static_cast stderr stdin stdout struct super switch template this thread_local \
    throw trait true try type typedef typeid typename typeof typeof_unqual union unix unsafe \
    unsigned unsized use using virtual void volatile where while work xor xor_eq yield";

const PREFIXES: [&str; 5] = ["gef_", "gefamily_", "cblas_", "call_", "user_"];
const SUFFIXES: [&str; 2] = ["_t", "_memory"];

/// Leaves room for suffixes within Fortran's 63 characters.
const LONGEST: usize = 40;

/// Lower-case words of ASCII letters and digits, joined by underscores.
pub fn plain(name: &str) -> String {
    let words = name.split(|letter: char| !letter.is_ascii_alphanumeric());
    let mut plain = Vec::from_iter(words.filter(|word| !word.is_empty())).join("_");
    plain.truncate(LONGEST);
    let plain = plain.trim_end_matches('_').to_ascii_lowercase();
    if plain.starts_with(|it: char| it.is_ascii_lowercase()) { plain } else { format!("v{plain}") }
}

/// The name of a variable. The builder numbers those that come out the same.
pub fn variable(name: &str) -> String {
    let name = plain(name);
    let is_reserved = RESERVED.split_whitespace().any(|word| word == name)
        || PREFIXES.iter().any(|prefix| name.starts_with(prefix))
        // Fortran has `c_int` and the like, and nothing as short as `c_12`.
        || name.starts_with("c_") && name.len() > 4
        || SUFFIXES.iter().any(|suffix| name.ends_with(suffix) && name.len() > 3);
    match is_reserved {
        true if name.ends_with("_t") || name.ends_with("_memory") => format!("the_{name}_value"),
        true => format!("the_{name}"),
        false => name,
    }
}

/// Names for the parameters of a signature, which differ whatever their case.
pub fn distinct<'a>(wishes: impl Iterator<Item = &'a str>) -> Vec<&'static str> {
    let mut names: Vec<&'static str> = Vec::new();
    for wish in wishes.map(variable) {
        let numbered = (2..).map(|count| format!("{wish}_{count}"));
        let mut candidates = [wish.clone()].into_iter().chain(numbered);
        let name = candidates.find(|name| !names.contains(&name.as_str()));
        names.push(interned(name.expect("the candidates never end")));
    }
    names
}

/// Signatures hold static names, so each spelling is kept once for the life of the process.
fn interned(name: String) -> &'static str {
    static KEPT: Mutex<BTreeSet<&'static str>> = Mutex::new(BTreeSet::new());
    let mut kept = KEPT.lock().unwrap_or_else(PoisonError::into_inner);
    let name = kept.get(name.as_str()).copied().unwrap_or_else(|| name.leak());
    kept.insert(name);
    name
}
