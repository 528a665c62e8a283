//! Threads change no bit of a result, start only on request, and survive `fork` and small stacks.

use crate::harness::{Placement, on_each_isa};
use crate::{LAYOUTS, member};
use gefamily::{threads, with_threads};
use gefamily_generator::spec::Form;
use std::process::Command;
use std::{env, panic, thread};

fn agrees_with_one_thread(name: &str, shape: (usize, usize), sides: usize) {
    let kernel = member(name, Form::InWorkspace);
    let problems = [kernel.random(shape, sides, 0)];
    on_each_isa(|| {
        let case = format!("{}, {shape:?}", kernel.label());
        let alone = with_threads(1, || kernel.answer(&problems[0]));
        kernel.check(&problems[0], &alone);
        for (count, placement) in [2, 3, 7].into_iter().zip(Placement::ALL) {
            let run = with_threads(count, || kernel.run(&problems, placement));
            assert!(run.answers[0].bits() == alone.bits(), "{case}: {count} threads differ");
            // In the caller's workspace, only starting a thread allocates.
            assert!(run.allocated > 0, "{case}: no thread was started");
        }
    });
}

#[test]
fn factors_are_those_of_one_thread() {
    for layout in LAYOUTS {
        for shape in [(641, 641), (701, 523), (263, 707)] {
            agrees_with_one_thread(&format!("lu_f64_{layout}"), shape, 1);
        }
    }
    for name in ["lu_f32_row", "lu_c32_rows", "lu_c64_col"] {
        agrees_with_one_thread(name, (521, 647), 1);
    }
}

#[test]
fn solutions_and_inverses_are_those_of_one_thread() {
    for (layout, domain) in LAYOUTS.into_iter().zip(["f64", "c32", "f32"]) {
        agrees_with_one_thread(&format!("solve_{domain}_{layout}"), (643, 643), 1);
        agrees_with_one_thread(&format!("solve_{domain}_{layout}"), (461, 461), 277);
        agrees_with_one_thread(&format!("inverse_{domain}_{layout}"), (467, 467), 1);
    }
}

#[test]
fn no_thread_starts_unless_it_is_asked_for() {
    if env::var_os("GEFAMILY_THREADS").is_some() {
        return println!("skipped: GEFAMILY_THREADS asks for threads");
    }
    assert_eq!(threads(), 1);
    assert_eq!(with_threads(3, || (with_threads(2, threads), threads())), (2, 3));
    let nproc = Command::new("nproc").env_remove("OMP_NUM_THREADS").output().unwrap().stdout;
    assert_eq!(format!("{}\n", with_threads(0, threads)).as_bytes(), nproc);
    let kernel = member("inverse_f64_col", Form::InWorkspace);
    assert_eq!(kernel.run(&[kernel.random((648, 648), 1, 0)], Placement::TIGHT).allocated, 0);
}

#[test]
fn a_child_of_fork_can_use_threads() {
    let kernel = member("lu_f64_col", Form::Main);
    let problem = kernel.random((648, 648), 1, 0);
    let factor = || with_threads(4, || kernel.answer(&problem)).bits();
    on_each_isa(|| {
        let in_parent = factor();
        // SAFETY: the child only factors, and leaves without running the parent's destructors.
        let outcome = unsafe {
            let child = libc::fork();
            if child == 0 {
                // A deadlock then fails the test, and does not hang it.
                libc::alarm(120);
                let agrees = panic::catch_unwind(|| factor() == in_parent).unwrap_or(false);
                libc::_exit(i32::from(!agrees));
            }
            let mut outcome = -1;
            assert!(child > 0 && libc::waitpid(child, &mut outcome, 0) == child);
            outcome
        };
        assert_eq!(outcome, 0);
        assert!(factor() == in_parent);
    });
}

#[test]
fn a_stack_of_128_kib_is_enough() {
    for name in ["lu_f64_col", "lu_c64_rows", "solve_f32_row", "inverse_f64_row"] {
        let kernel = member(name, Form::Main);
        let problem = kernel.random((648, 648), 9, 0);
        on_each_isa(|| {
            let expected = kernel.answer(&problem).bits();
            for count in [1, 3] {
                let work = || with_threads(count, || kernel.answer(&problem)).bits();
                let small = thread::Builder::new().stack_size(128 << 10);
                let found = thread::scope(|scope| small.spawn_scoped(scope, work).unwrap().join());
                assert!(found.unwrap() == expected, "{}, {count} threads", kernel.label());
            }
        });
    }
}

#[test]
fn the_workspace_of_lu_grows_with_the_order_and_not_its_square() {
    for layout in LAYOUTS {
        let kernel = member(&format!("lu_f64_{layout}"), Form::Main);
        for n in [2_000, 20_000, 200_000] {
            let bytes = with_threads(8, || kernel.workspace_bytes((n, n), 1));
            assert!(bytes / size_of::<f64>() <= 1024 * n, "{layout}: {bytes} bytes for order {n}");
        }
    }
}
