//! The transcripts in the README and the manual give the output that is shown there.

use crate::{GEFAMILY, Run, repository, run_in, scratch};
use std::fs;
use std::path::Path;
use std::process::Command;

#[test]
fn console_examples_are_true() {
    for page in ["README.md", "docs/cases.md", "docs/command.md", "docs/procedures.md"] {
        let text = format!("\n{}", examples(page, "console").concat());
        let examples = Vec::from_iter(text.split("\n$ ").skip(1));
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
        let blocks = examples(&page, "toml").into_iter();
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

/// The bodies of a page's examples in one language.
fn examples(page: impl AsRef<Path>, language: &str) -> Vec<String> {
    let text = fs::read_to_string(repository().join(page)).unwrap();
    let fence = format!("```{language}\n");
    text.split(&fence).skip(1).map(|rest| rest.split("```").next().unwrap().into()).collect()
}

#[test]
fn shell_examples_of_the_command_succeed() {
    let folder = scratch();
    let completions = folder.join(".local/share/bash-completion/completions");
    fs::create_dir_all(&completions).unwrap();
    for (name, text) in [
        (
            "kernels.toml",
            "[[kernel]]\nname = 'echelon_mod65521'\nop = 'rank'\ndomain = 'mod:65521'",
        ),
        ("system.txt", "1 x 1\nx 1 2\n"),
        ("program.c", "#include <gefamily.h>\nint main(void) { return !gef_abi_version(); }"),
        ("program.f90", "use gefamily\nprint *, gef_abi_version()\nend\n"),
    ] {
        fs::write(folder.join(name), text).unwrap();
    }
    for page in ["docs/c-and-fortran.md", "docs/cases.md", "docs/command.md", "docs/proof.md"] {
        let mut scripts = examples(page, "sh");
        scripts.retain(|script| script.starts_with("gefamily "));
        assert!(!scripts.is_empty(), "{page}");
        let (script, mut shell) = (scripts.concat(), Command::new("sh"));
        shell.args(["-ec", &format!("gefamily() {{ \"$0\" \"$@\"; }}\n{script}"), GEFAMILY]);
        let run = Run::of(shell.current_dir(&folder).env("HOME", &folder), "");
        assert_eq!(run.status, Some(0), "{page}: {run:?}");
    }
    assert!(fs::read_to_string(completions.join("gefamily")).unwrap().contains("nullspace"));

    let squeezed = |text: String| String::from_iter(text.split_whitespace());
    let header = squeezed(fs::read_to_string(folder.join("generated/gefamily.h")).unwrap());
    assert!(header.contains(&squeezed(examples("docs/cases.md", "c").concat())), "{header}");
}
