//! Files as people save them.

use crate::{run, run_in, scratch, solve};
use std::fs;

#[test]
fn saved_and_pasted_forms_give_the_clean_answer() {
    let clean = run("det", "1.5 2|3 5");
    assert_eq!(run("det", "Loads|;a;b|r;1,5;2|s;3;5").warned("skipped the header"), clean.answer());
    for pasted in ["A = [1.5D+00 2; 3 5];", "[[1.5 2. ]| [3.  5. ]]"] {
        assert_eq!(run("det", pasted).answer(), clean.answer());
    }
}

#[test]
fn options_settle_a_header_in_every_command() {
    let file = "width,height|1,2|2,4";
    for command in ["rank", "cases", "spy"] {
        run(command, file).assert_fails(2, "give --header to skip them, or --no-header");
        run(&format!("{command} --header"), file).warned("skipped the header `width,height`");
    }
    assert_eq!(run("rank --no-header", file).answer(), "2");
}

#[test]
fn a_column_beside_decimal_commas_has_them_too() {
    assert_eq!(
        solve("", "0,5;0|0;0,5", "1,25|2,75").warned("b.txt:1:1: read the commas"),
        "2.5\n5.5"
    );
}

#[test]
fn manifests_patterns_and_procedures_take_any_encoding_and_line_end() {
    let folder = scratch();
    let files = [
        ("kernels.toml", "# é\n[[kernel]]\nop = 'solve'\ndomain = 'f64'\npattern = 'a.mtx'\n"),
        ("a.mtx", "%%MatrixMarket matrix coordinate pattern general\n% é\n2 2 2\n1 1\n2 2\n"),
        ("p.mpl", "# é\ntwice := proc(x)\n  2*x\nend proc:\n"),
    ];
    let encodings: [fn(&str) -> Vec<u8>; 4] = [
        |text| format!("\u{feff}{text}").into(),
        |text| format!("\u{feff}{text}").encode_utf16().flat_map(u16::to_le_bytes).collect(),
        |text| text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
        |text| text.chars().map(|latin| latin as u8).collect(),
    ];
    for encode in encodings {
        for end in ["\n", "\r\n", "\r"] {
            for (name, text) in files {
                fs::write(folder.join(name), encode(&text.replace('\n', end))).unwrap();
            }
            assert!(run_in(&folder, "list", "").answer().contains("values"));
            assert_eq!(run_in(&folder, "run p.mpl x=21", "").answer(), "42");
        }
    }
}

#[test]
fn complex_numbers_of_other_programs_have_their_values() {
    let clean = run("det", "1.0+2.0i 0|0 3.0-4.0i");
    assert_eq!(run("det", " (1.0,2.0) (0,0)| (0,0) (3.0,-4.0)").warned("complex"), clean.answer());
    assert_eq!(run("det", "A =|1.0 + 2.0i 0|0 3.0 - 4.0i").answer(), clean.answer());
    run("rank", "{{1, I}, {I, -1}}").warned("I is read as a symbol");
    assert_eq!(run("det", "E*I 0|0 1").answer(), "E*I");
}

#[test]
fn a_bad_entry_is_blamed_before_the_shape_that_it_causes() {
    run("det", "1 2; 3 4").assert_fails(2, "`1 2` is not a number; use one kind of separator");
    run("det", "50%,10%").assert_fails(2, "without a currency or a per cent sign");
}
