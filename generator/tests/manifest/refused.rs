//! Each manifest in `refused/` gives exactly the report beside it. `BLESS=1` rewrites the reports.

use gefamily_generator::manifest;
use std::path::Path;
use std::{env, fs};

#[test]
fn each_case_gives_its_report() {
    let folder = Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/manifest/refused");
    let mut cases = 0;
    for path in fs::read_dir(folder).unwrap().map(|entry| entry.unwrap().path()) {
        if path.extension().is_none_or(|ending| ending != "toml") {
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let report = format!("{}\n", manifest::parse(&text, "kernels.toml").unwrap_err());
        let expected = path.with_extension("txt");
        if env::var_os("BLESS").is_some() {
            fs::write(&expected, &report).unwrap();
        }
        assert!(report == fs::read_to_string(&expected).unwrap(), "{path:?} now gives\n{report}");
        cases += 1;
    }
    assert!(cases > 0);
}

#[test]
fn a_domain_cannot_break_a_line_of_generated_code() {
    for domain in [r"ext:a^2\r-2", r"ext:a^2\n-2", r"gf:2^\u20288", "ext:a^2*/-2", "field:a::b;"] {
        let text = format!("[[kernel]]\nop = 'det'\ndomain = \"{domain}\"");
        let report = manifest::parse(&text, "a.toml").expect_err(domain).to_string();
        assert!(report.contains("--> a.toml:3:10"), "{report}");
    }
}

#[test]
fn a_damaged_manifest_is_read_or_refused_with_a_line() {
    let good = "version = 1\n[[kernel]] # é\nname = \"x\"\nop = [\"lu\"]\ndomain = \"mod:7\"\n";
    for (at, _) in good.char_indices() {
        let (head, tail) = good.split_at(at);
        let insertions = ["\"", "[", "]", "é", "\n", "=", ".", "{", "\\"];
        for text in
            insertions.map(|extra| format!("{head}{extra}{tail}")).iter().chain([&head.into()])
        {
            if let Err(report) = manifest::parse(text, "kernels.toml") {
                assert!(report.to_string().contains("--> kernels.toml:"), "{text}{report:?}");
            }
        }
    }
}
