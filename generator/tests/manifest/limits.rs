//! A manifest that asks for too much is refused early, and in few words.

use gefamily_generator::manifest::Manifest;
use std::fs;
use std::path::Path;

const ENTRY: &str = "[[kernel]]\nop = 'solve'\ndomain = 'f64'\n";

fn refusal(text: &str) -> String {
    let path = Path::new(env!("CARGO_TARGET_TMPDIR")).join("big.toml");
    Manifest::parse(text, path).expect_err("it is refused").to_string()
}

fn save(name: &str, text: &str) {
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), text).unwrap();
}

/// Entries that differ in their names, and then one that must never be looked at.
fn entries(count: usize, entry: &str) -> String {
    let named = String::from_iter((0..count).map(|k| format!("{entry}\nname = 'k{k}'\n")));
    format!("{named}{entry}\nname = ''")
}

#[test]
fn too_many_kernels_are_refused_before_any_is_made() {
    let primes = (0..5000).map(|n| format!("\"mod:{n}\",\n")).collect::<String>();
    let text = format!("[[kernel]]\nop = \"det\"\ndomain = [{primes}]");
    let report = refusal(&text);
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
    let report = refusal(&text);
    assert!(report.contains("MiB, and the limit is 32"), "{report}");
    assert_eq!(
        Manifest::parse(&(text + "schedule = 'plain'"), "big.toml").unwrap().kernels.len(),
        1024
    );
}

#[test]
fn procedures_and_patterns_count_as_code() {
    save("powers.mpl", "f := proc(A::Matrix(12, 12)) A^(2^30) end proc:");
    let side = 48;
    let places = (0..side * side).map(|k| format!("{} {}\n", k / side + 1, k % side + 1));
    let header = "%%MatrixMarket matrix coordinate pattern general";
    save(
        "full.mtx",
        &format!("{header}\n{side} {side} {}\n{}", side * side, String::from_iter(places)),
    );
    let pattern = format!("{ENTRY}pattern = 'full.mtx'\nschedule = 'unrolled'");
    for entry in ["[[procedure]]\nfile = 'powers.mpl'", &pattern] {
        let report = refusal(&entries(20, entry));
        assert!(report.contains("MiB, and the limit is 32"), "{report}");
        assert_eq!(report.matches("error:").count(), 1, "{report}");
    }
}

#[test]
fn a_flood_of_errors_is_cut_short() {
    let keys = String::from_iter((0..1500).map(|k| format!("k{k} = 1\n")));
    for text in [
        "1 2 3\n".repeat(1500),
        "[[kernel]]\n".repeat(5000),
        format!("{ENTRY}size = [{}]", "3, ".repeat(10_000)),
        format!("{ENTRY}{keys}"),
        keys,
    ] {
        let report = refusal(&text);
        assert!(report.ends_with("has more errors than the 100 that are shown"), "{report}");
        assert!(report.len() < 100_000);
    }
}

#[test]
fn a_long_word_is_not_repeated_whole() {
    let report = refusal(&format!("{ENTRY}pivot = '{}'", "é".repeat(100_000)));
    assert!(
        report.starts_with("error: unknown pivot") && report.contains("big.toml:4"),
        "{report}"
    );
    assert!(report.len() < 2000, "{report}");
}
