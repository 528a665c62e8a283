//! The transcripts in the README and the manual give the output that is shown there.

use crate::{GEFAMILY, Run, repository};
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
