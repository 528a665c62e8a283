//! `--help` and `completions`.

use crate::{repository, run_in, scratch};

#[test]
fn every_subcommand_has_examples_that_it_accepts() {
    let (folder, overview) = (scratch(), run_in(repository(), "--help", ""));
    let listed = overview.answer().split("Commands:\n").nth(1).unwrap().lines();
    let names = listed.map_while(|line| line.split_whitespace().next());
    for name in names.filter(|&name| name != "help") {
        let help = run_in(&folder, &format!("{name} --help"), "");
        let examples = help.answer().split("Examples:\n").nth(1).unwrap();
        for line in examples.lines() {
            let arguments = line.split(['#', '>']).next().unwrap().replace("gefamily ", "");
            let run = run_in(&folder, &arguments, "");
            assert!(run.status == Some(0) || run.err.contains("No such file"), "{line}: {run:?}");
        }
    }
}

#[test]
fn completions_know_the_commands_and_options() {
    for shell in ["bash", "zsh", "fish", "powershell", "elvish"] {
        let script = run_in(repository(), &format!("completions {shell}"), "");
        assert!(["nullspace", "row-labels"].iter().all(|word| script.answer().contains(word)));
    }
}
