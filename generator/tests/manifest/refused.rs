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
fn too_many_kernels_are_refused_before_any_is_made() {
    let primes = (0..5000).map(|n| format!("\"mod:{n}\",\n")).collect::<String>();
    let text = format!("[[kernel]]\nop = \"det\"\ndomain = [{primes}]");
    let report = manifest::parse(&text, "big.toml").unwrap_err().to_string();
    assert!(
        report.starts_with("error: the manifest stands for more than 4096 kernels"),
        "{report}"
    );
    assert_eq!(report.matches("error:").count(), 1);
}

#[test]
fn too_much_code_is_refused_before_any_is_generated() {
    let sizes = Vec::from_iter((0..256).map(|k| format!("{}x{}", k / 16 + 1, k % 16 + 1)));
    let text =
        format!("[[kernel]]\nop = 'lu'\ndomain = ['f32', 'f64', 'c32', 'c64']\nsize = {sizes:?}\n");
    let report = manifest::parse(&text, "big.toml").unwrap_err().to_string();
    assert!(report.contains("MiB, and the limit is 32"), "{report}");
    assert_eq!(manifest::parse(&(text + "schedule = 'plain'"), "big.toml").unwrap().len(), 1024);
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
fn a_flood_of_errors_is_cut_short() {
    let report = manifest::parse(&"1 2 3\n".repeat(150), "a.txt").unwrap_err().to_string();
    assert!(report.ends_with("a.txt has 150 errors; the first 100 are shown"), "{report}");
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
