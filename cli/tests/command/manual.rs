//! The transcripts in the README and the manual give the output that is shown there.

use crate::{GEFAMILY, Run, repository, run_in, scratch};
use std::fs;
use std::process::Command;

#[test]
fn console_examples_are_true() {
    for page in ["README.md", "docs/cases.md", "docs/command.md", "docs/procedures.md"] {
        let text = fs::read_to_string(repository().join(page)).unwrap();
        let blocks = text.split("```console").skip(1).map(|rest| rest.split("```").next().unwrap());
        let examples: Vec<_> = blocks.flat_map(|block| block.split("\n$ ").skip(1)).collect();
        assert!(!examples.is_empty(), "{page}");
        for example in examples {
            let (line, shown) = example.split_once('\n').unwrap();
            let line = line.replace("cargo run --release --", "gefamily");
            let script = format!("gefamily() {{ \"$0\" \"$@\" 2>&1; }}; {line}");
            let mut shell = Command::new("sh");
            let run = Run::of(shell.args(["-c", &script, GEFAMILY]).current_dir(repository()), "");
            assert_eq!(run.out.trim_end(), shown.trim_end(), "{page}: {line}");
        }
    }
}

#[test]
fn manifest_examples_give_the_functions_that_they_name() {
    let folder = scratch();
    fs::write(folder.join("jacobian.mtx"), "2 1\n0 3\n").unwrap();
    let pages = fs::read_dir(repository().join("docs")).unwrap().map(|entry| entry.unwrap().path());
    let mut count = 0;
    for page in pages.chain([repository().join("README.md")]) {
        let text = fs::read_to_string(&page).unwrap();
        let blocks = text.split("```toml").skip(1).map(|rest| rest.split("```").next().unwrap());
        for block in blocks.filter(|it| it.contains("[[kernel]]") || it.contains("[[procedure]]")) {
            let examples = format!("{}/examples/", repository().display());
            fs::write(folder.join("kernels.toml"), block.replace("examples/", &examples)).unwrap();
            let run = run_in(&folder, "list", "");
            let (listing, words) = (run.answer(), block.split([' ', '(', '\n']));
            let missing =
                words.filter(|word| word.starts_with("gef_")).find(|word| !listing.contains(word));
            assert_eq!(missing, None, "{}: {listing}", page.display());
            count += 1;
        }
    }
    assert!(count >= 9);
}
