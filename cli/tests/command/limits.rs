//! Too much, under a cap on memory, is refused with status 2 and never aborts.

#![cfg(target_os = "linux")]

use crate::{GEFAMILY, Run, market};
use std::process::Command;

fn in_a_gigabyte(arguments: &str, input: &str) -> Run {
    let script = format!("ulimit -v 1000000 && exec \"$0\" {arguments}");
    Run::of(Command::new("sh").args(["-c", &script, GEFAMILY]), input)
}

#[test]
fn running_out_of_memory_on_the_way_is_an_error() {
    // Integers and lists fail in different ways.
    for (big, new) in [("2^1000000", "big + i"), ("[seq(1..9999)]", "[op(big)]")] {
        let hoard = format!(
            "f := proc() local t, i, big; t := table(); big := {big}; for i do t[i] := {new} od end:"
        );
        in_a_gigabyte("run -", &hoard).assert_fails(2, "error: out of memory");
    }
}

#[test]
fn asking_for_room_beforehand_still_gives_the_shape() {
    let file = market("coordinate real general\n9000 9000 1\n1 1 1\n");
    in_a_gigabyte("inverse -", &file).assert_fails(2, "9000 x 9000 matrix is too large");
}

#[test]
fn long_polynomials_and_long_tests_fit_the_stack() {
    let product = "f := proc() add(u^i, i = 1..140) * add(v^i, i = 1..140) end:";
    assert_eq!(in_a_gigabyte("run -", product).answer().matches('+').count(), 140 * 140 - 1);
    let among = "f := proc(x) member(x, [seq(1..5000)]) end:";
    assert!(in_a_gigabyte("translate - --lang c", among).answer().contains("4999"));
}
