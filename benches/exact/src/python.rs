//! The peers that are called from Python, and the cross-check.

use crate::compiled;
use crate::contest::{Bench, Contestant};
use gefamily_bench_timing::program::Result;
use std::io::{BufRead, BufReader, Write};
use std::process::{Child, ChildStdout, Command, Stdio};
use std::time::Duration;

/// `worker.py`, holding one problem.
struct Worker {
    child: Child,
    replies: BufReader<ChildStdout>,
}

impl Worker {
    fn ask(&mut self, line: &str) -> Result<String> {
        let input = self.child.stdin.as_mut().ok_or("the worker has no input")?;
        input.write_all(format!("{line}\n").as_bytes())?;
        let mut reply = String::new();
        if self.replies.read_line(&mut reply)? == 0 {
            return Err("worker.py ended without an answer".into());
        }
        Ok(reply.trim_end().into())
    }
}

impl Drop for Worker {
    fn drop(&mut self) {
        // This closes its input, which ends it.
        let _ = self.child.wait();
    }
}

/// A task of `worker.py`, on the entries of a matrix of order `n` and of any right-hand side.
pub fn contestant<'a>(
    task: &str,
    n: usize,
    entries: impl Iterator<Item = String>,
) -> Result<Contestant<'a>> {
    let mut child = Command::new("python3")
        .args(["benches/exact/worker.py", task, &n.to_string()])
        .stdin(Stdio::piped())
        .stdout(Stdio::piped())
        .spawn()?;
    let replies = BufReader::new(child.stdout.take().ok_or("the worker has no output")?);
    let mut worker = Worker { child, replies };
    let reply = worker.ask(&entries.collect::<Vec<_>>().join(" "))?;
    let (seconds, answer) = reply.split_once(' ').ok_or("worker.py gave no time")?;
    let job = Box::new(move |count: u64| {
        worker.ask(&count.to_string()).expect("the worker repeats what it has done once");
    });
    let first_time = Duration::try_from_secs_f64(seconds.parse()?)?;
    Ok(Contestant { job, first_time, answer: answer.into() })
}

fn output_of(python: &mut Command) -> Result<String> {
    let output = python.stderr(Stdio::inherit()).output()?;
    if !output.status.success() {
        return Err(format!("{python:?} ended with {}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?.trim_end().into())
}

pub fn sympy_version() -> Result<String> {
    output_of(Command::new("python3").args(["-c", "import sympy; print(sympy.__version__)"]))
}

pub fn cross_check(bench: &mut Bench) -> Result<()> {
    let library = compiled::folder()?.join("../release/libgefamily.so");
    let table =
        output_of(Command::new("python3").arg("benches/exact/cross_check.py").arg(library))?;
    bench.report.line(&table);
    Ok(())
}
