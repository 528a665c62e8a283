//! Runs the built command as a user would.

mod answers;
mod cases;
mod collection;
mod domains;
mod factors;
mod files;
mod hard_cases;
mod help;
mod limits;
mod manifests;
mod manual;
mod operations;
mod output;
mod procedures;
mod refusals;
mod sparse;
mod spy;
mod translations;

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Stdio};
use std::{fs, thread};

const GEFAMILY: &str = env!("CARGO_BIN_EXE_gefamily");

fn repository() -> &'static Path {
    Path::new(env!("CARGO_MANIFEST_DIR")).parent().unwrap()
}

/// An empty folder that belongs to the running test.
fn scratch() -> PathBuf {
    let test = thread::current().name().unwrap().replace("::", "-");
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("command").join(test);
    if folder.exists() {
        fs::remove_dir_all(&folder).unwrap();
    }
    fs::create_dir_all(&folder).unwrap();
    folder
}

#[derive(Debug)]
struct Run {
    status: Option<i32>,
    out: String,
    err: String,
}

impl Run {
    fn of(command: &mut Command, input: &str) -> Run {
        let piped = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = piped.env_remove("GEFAMILY_MANIFEST").spawn().unwrap();
        // A command that refuses its arguments never reads its input.
        let _ = child.stdin.take().unwrap().write_all(input.as_bytes());
        let output = child.wait_with_output().unwrap();
        let text = |bytes| String::from_utf8(bytes).unwrap();
        Run { status: output.status.code(), out: text(output.stdout), err: text(output.stderr) }
    }

    /// The output of a run that succeeded without a warning.
    #[track_caller]
    fn answer(&self) -> &str {
        assert!(self.status == Some(0) && self.err.is_empty(), "{self:?}");
        self.out.trim_end()
    }

    /// The output of a run that succeeded with this warning or note.
    #[track_caller]
    fn warned(&self, message: &str) -> &str {
        assert!(self.status == Some(0) && self.err.contains(message), "{self:?}: {message}");
        self.out.trim_end()
    }

    #[track_caller]
    fn assert_fails(&self, status: i32, message: &str) {
        let as_expected = self.status == Some(status) && self.err.contains(message);
        assert!(as_expected && self.out.is_empty(), "{self:?} should say: {message}");
    }
}

fn run_in(folder: &Path, arguments: &str, input: &str) -> Run {
    Run::of(Command::new(GEFAMILY).current_dir(folder).args(arguments.split_whitespace()), input)
}

/// Runs the command on standard input, in which `|` ends a line.
fn run(arguments: &str, input: &str) -> Run {
    run_in(repository(), &format!("{arguments} -"), &input.replace('|', "\n"))
}

fn solve(options: &str, a: &str, b: &str) -> Run {
    let folder = scratch();
    fs::write(folder.join("b.txt"), b.replace('|', "\n")).unwrap();
    run_in(&folder, &format!("solve - b.txt {options}"), &a.replace('|', "\n"))
}

#[track_caller]
fn json(run: &Run) -> serde_json::Value {
    serde_json::from_str(run.warned("")).unwrap()
}

fn hilbert(order: usize) -> String {
    let row = |i| (0..order).map(|j| format!("1/{} ", i + j + 1)).collect::<String>() + "|";
    (0..order).map(row).collect()
}

fn market(rest: &str) -> String {
    format!("%%MatrixMarket matrix {rest}")
}

/// A determinant's text as its digits and its power of ten, which no float need hold.
fn digits_and_power(text: &str) -> (f64, f64) {
    let (digits, power) = text.split_once('e').unwrap_or((text, "0"));
    (digits.parse().unwrap(), power.parse().unwrap())
}
