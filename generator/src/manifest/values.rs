//! Reads the value of one key.

use super::diagnostics::suggest;
use crate::ir::Scalar;
use crate::spec::{Choice, Domain, Size};
use std::path::Path;
use toml::de::DeValue;

/// Why a value cannot be read, and the mend.
pub(super) type Mistake = (String, String);

/// The type of a field of `Spec`.
pub(super) trait Value: Clone + Sized + 'static {
    /// Reads one value, never a list. Paths start at `folder`.
    fn read(key: &str, value: &DeValue<'_>, folder: &Path) -> Result<Self, Mistake>;

    /// What it adds to a kernel's name. No two values of one key have the same.
    fn label(&self, key: &str) -> String;
}

impl<C: Choice> Value for C {
    fn read(key: &str, value: &DeValue<'_>, _: &Path) -> Result<C, Mistake> {
        let spellings: Vec<_> = C::ALL.iter().map(|choice| choice.spelling()).collect();
        // A batch is asked for with `true`, or by the way that it is stored.
        let flag = value.as_bool().filter(|_| C::KEY == "batch");
        let word =
            flag.map_or_else(|| word(key, value, &spellings), |on| Ok(spellings[usize::from(on)]))?;
        let choice = C::ALL.iter().find(|choice| choice.spelling() == word);
        choice.copied().ok_or_else(|| unknown(key, word, &spellings))
    }

    fn label(&self, _: &str) -> String {
        Choice::label(*self).into()
    }
}

impl Value for bool {
    fn read(key: &str, value: &DeValue<'_>, _: &Path) -> Result<bool, Mistake> {
        let mend = || format!("write `{key} = true` or `{key} = false`, without quotes");
        value.as_bool().ok_or_else(|| (wrong_type(key, "true or false", value), mend()))
    }

    fn label(&self, key: &str) -> String {
        if *self { key.into() } else { format!("no{key}") }
    }
}

impl Value for Option<Size> {
    fn read(key: &str, value: &DeValue<'_>, _: &Path) -> Result<Self, Mistake> {
        const LONGEST: usize = 16384;
        let mend = "write `size = 6`, or `size = \"3x4\"` for 3 rows and 4 columns";
        let text = match value {
            DeValue::Integer(side) => usize::from_str_radix(side.as_str(), side.radix())
                .map_or(side.to_string(), |n| n.to_string()),
            DeValue::String(text) => text.to_string(),
            _ => return Err((wrong_type(key, "a whole number", value), mend.into())),
        };
        let side =
            |text: &str| text.trim().parse().ok().filter(|side| (1..=LONGEST).contains(side));
        let (rows, columns) = text.split_once('x').unwrap_or((&text, &text));
        let size =
            side(rows).zip(side(columns)).map(|(rows, columns)| Some(Size { rows, columns }));
        let reason =
            || format!("`{}` is not a size with sides from 1 to {LONGEST}", text.escape_debug());
        size.ok_or_else(|| (reason(), mend.into()))
    }

    fn label(&self, _: &str) -> String {
        self.map_or("anysize".into(), |size| size.to_string())
    }
}

/// The domains that take no parameter, and what other languages call them.
pub(super) const PLAIN_DOMAINS: [(Domain, &[&str]); 6] = [
    (Domain::Float(Scalar::F32), &["float", "single", "float32", "real32"]),
    (Domain::Float(Scalar::F64), &["double", "real", "float64", "real64"]),
    (Domain::Float(Scalar::C32), &["complex64"]),
    (Domain::Float(Scalar::C64), &["complex", "complex128"]),
    (Domain::I64, &["int64", "long"]),
    (Domain::Mod(None), &["zp"]),
];

impl Value for Domain {
    fn read(key: &str, value: &DeValue<'_>, _: &Path) -> Result<Domain, Mistake> {
        let plain = PLAIN_DOMAINS.map(|(domain, _)| domain.spelling());
        let exact = Domain::exact_spellings().map(|spelling| match spelling {
            "gf:" => "gf:P^K",
            "ext:" => "ext:POLY",
            _ => spelling,
        });
        let mut spellings: Vec<&str> = ["mod:P", "bits"].into_iter().chain(exact).collect();
        spellings.splice(0..0, plain.iter().map(String::as_str));
        let word = word(key, value, &spellings)?;
        // The spelling is repeated in the comments of generated code.
        if let Some(stray) = word.chars().find(|c| c.is_control() || c.is_whitespace() && *c != ' ')
        {
            let reason = format!("the domain `{}` holds {stray:?}", word.escape_debug());
            return Err((reason, "write it on one line, with plain spaces".into()));
        }
        if let Some(modulus) = word.strip_prefix("mod:") {
            return modulus.trim().parse().map(|p| Domain::Mod(Some(p))).map_err(|_| {
                let reason = format!("the modulus `{modulus}` is not a whole number below 2^63");
                (reason, "write a prime in decimal digits, as in \"mod:65521\"".into())
            });
        }
        if word == "bits" {
            return Ok(Domain::Bits);
        }
        if let Some(exact) = Domain::exact(word) {
            return Ok(exact);
        }
        let (reason, mut mend) = unknown(key, word, &spellings);
        for (domain, aliases) in PLAIN_DOMAINS {
            if domain.spelling() == word {
                return Ok(domain);
            } else if aliases.contains(&word.to_lowercase().as_str()) {
                mend = suggest(&domain.spelling(), &spellings);
            }
        }
        Err((reason, mend))
    }

    fn label(&self, _: &str) -> String {
        Domain::label(self)
    }
}

fn word<'a>(key: &str, value: &'a DeValue<'_>, spellings: &[&str]) -> Result<&'a str, Mistake> {
    let mend = || format!("use one of these, in quotes: {}", spellings.join(", "));
    value.as_str().ok_or_else(|| (wrong_type(key, "a string", value), mend()))
}

fn unknown(key: &str, word: &str, spellings: &[&str]) -> Mistake {
    (format!("unknown {key} `{}`", word.escape_debug()), suggest(word, spellings))
}

/// The reason for refusing a value that is not of the `wanted` type.
pub(super) fn wrong_type(key: &str, wanted: &str, value: &DeValue<'_>) -> String {
    let found = match value {
        DeValue::Array(_) => "a list".into(),
        DeValue::Integer(_) => "an integer".into(),
        other => format!("a {}", other.type_str()),
    };
    format!("`{key}` takes {wanted}, not {found}")
}
