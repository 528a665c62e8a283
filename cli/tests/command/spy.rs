//! Pictures of patterns whose fill is known.

use crate::{json, market, run, run_in, scratch};
use std::fs;

/// A ring, which fills by two entries for each node but three, in any order.
fn ring(order: usize) -> String {
    let node = |k| format!("|{k} {k}|{} {k}", k % order + 1);
    let nodes = String::from_iter((1..=order).map(node));
    market(&format!("coordinate pattern symmetric|{order} {order} {}{nodes}", 2 * order))
}

#[test]
fn the_fill_is_counted_and_drawn() {
    let answer = json(&run("spy --json", &ring(10)));
    assert!(answer["entries"] == 30 && answer["fill"] == 14, "{answer}");
    let drawn = answer["picture"].as_array().unwrap()[1..=10].iter();
    let drawn = String::from_iter(drawn.map(|line| line.as_str().unwrap()));
    assert_eq!((drawn.matches('#').count(), drawn.matches('+').count()), (60, 14));
    // An arrow fills up completely unless its point goes last.
    assert_eq!(json(&run("spy --json", "1 1 1 1|1 1 0 0|1 0 1 0|1 0 0 1"))["fill"], 0);
}

#[test]
fn any_size_and_shape_is_drawn_or_refused() {
    let large = run("spy", &ring(1000));
    assert!(large.answer().lines().all(|line| line.len() < 80) && large.out.contains("28 x 28"));
    run("spy", "1 0 1|0 1 0").warned("not square");
    run("spy", "1 0|1 0").warned("rank of at most 1");
    assert!(run("spy", "# empty matrix: 0 x 0").answer().contains("entries: 0"));
    let huge = market("coordinate real general|2000000000 2000000000 0");
    run("spy", &huge).assert_fails(2, "too large");
}

#[test]
fn svg_keeps_a_name_as_text() {
    let folder = scratch();
    fs::write(folder.join("<a&b>"), "1 1\n0 1").unwrap();
    assert!(run_in(&folder, "spy <a&b> -o a.svg", "").answer().contains("entries: 3"));
    let svg = fs::read_to_string(folder.join("a.svg")).unwrap();
    assert!(
        svg.contains("<title>&lt;a&amp;b&gt;</title>") && svg.contains("M0 0h2v1h-2zM1 1h1v1h-1z")
    );
    run("spy -o a.png", "1").assert_fails(2, ".svg");
}

#[test]
fn very_large_fill_is_estimated_and_not_drawn() {
    // Multiplying modulo a prime links the rows so widely that no order keeps the factors sparse.
    let order = 4001;
    let links = |k: usize| [k, k + 1, 17 * k, 389 * k, 1553 * k].map(|j| (k + 1, j % order + 1));
    let lines = String::from_iter((0..order).flat_map(links).map(|(i, j)| format!("|{i} {j}")));
    let file = market(&format!("coordinate pattern general|{order} {order} {}{lines}", 5 * order));
    let run = run("spy --json", &file);
    run.warned("its fill is not drawn");
    let answer = json(&run);
    let estimate = answer["estimated_fill"].as_u64().unwrap() as usize;
    assert!(
        answer["fill"].is_null() && (100 * order..order * order).contains(&estimate),
        "{estimate}"
    );
    assert!(!answer["picture"][20].as_str().unwrap().contains(['+', '*']));
}
