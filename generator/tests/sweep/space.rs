//! Every combination of aspects.

use gefamily_generator::ir::Scalar;
use gefamily_generator::manifest::{default_name, refusals};
use gefamily_generator::spec::*;

pub const PRIME: u64 = 7;

/// The position of a choice on each axis.
pub type Point = [u8; 18];

struct Axis {
    key: &'static str,
    count: usize,
    set: fn(&mut Spec, usize),
}

macro_rules! axes {
    ($($field:ident: $all:expr),+) => {
        [$(Axis {
            key: stringify!($field),
            count: $all.len(),
            set: |spec, at| spec.$field = $all[at].clone(),
        }),+]
    };
}

static DOMAINS: std::sync::LazyLock<Vec<Domain>> = std::sync::LazyLock::new(|| {
    let floats = [Scalar::F32, Scalar::F64, Scalar::C32, Scalar::C64].map(Domain::Float);
    let machine = [Domain::I64, Domain::Mod(None), Domain::Mod(Some(PRIME))];
    let exact = ["int", "rational", "poly", "ratfun", "measured-field:crate::Own", "ring"];
    floats.into_iter().chain(machine).chain(exact.map(|it| Domain::exact(it).unwrap())).collect()
});

/// With shrunk tunings: scalars, one vector, two vectors, and too tall for registers.
const SIZES: [(usize, usize); 8] = [(1, 1), (2, 2), (3, 3), (4, 4), (5, 5), (2, 4), (4, 2), (3, 2)];

/// The axes before `size` and `batch`.
const ANY_SIZE: usize = 16;

fn sizes() -> [Option<Size>; SIZES.len() + 1] {
    std::array::from_fn(|at| {
        at.checked_sub(1).map(|at| Size { rows: SIZES[at].0, columns: SIZES[at].1 })
    })
}

fn axes() -> [Axis; 18] {
    axes! {
        op: Operation::ALL, domain: DOMAINS, layout: Layout::ALL, pivot: Pivot::ALL,
        update: Update::ALL, permutation: Permutation::ALL, lower: Lower::ALL,
        determinant: Determinant::ALL, rank: [false, true], augmented: [false, true],
        storage: Storage::ALL, singular: Singular::ALL, tolerance: Tolerance::ALL,
        transpose: Transpose::ALL, logging: [false, true], schedule: Schedule::ALL,
        size: sizes(), batch: Batch::ALL
    }
}

fn unnamed(point: &Point) -> Spec {
    let mut spec = Spec::new(Operation::Lu, Domain::I64);
    axes().iter().zip(point).for_each(|(axis, &at)| (axis.set)(&mut spec, at.into()));
    spec
}

pub fn spec(point: &Point) -> Spec {
    let spec = unnamed(point);
    Spec { name: default_name(&spec), ..spec }
}

/// The same program with `auto` for each choice that `auto` would make, if there is such a choice.
pub fn with_auto(point: &Point) -> Option<Spec> {
    let spec = unnamed(point);
    let singular = Spec { singular: Singular::Auto, ..spec.clone() };
    if singular != spec && singular.on_singular() == spec.singular {
        return Some(singular);
    }
    let has_vector_loops = spec.domain.element().is_float()
        && (spec.op.solves() || spec.pivot == Pivot::Full && !spec.logging && !spec.augmented);
    let is_settled = match spec.schedule {
        Schedule::Blocked => true,
        Schedule::Plain => spec.obstacle_to_blocking().is_some() && !has_vector_loops,
        _ => false,
    };
    (is_settled && spec.size.is_none()).then_some(Spec { schedule: Schedule::Auto, ..spec })
}

/// Accepted combinations with a fixed size, drawn evenly from each operation.
pub fn fixed(any_size: &[Point]) -> Vec<Point> {
    let (mut random, axes, mut all) = (fastrand::Rng::with_seed(4), axes(), Vec::new());
    for op in 0..Operation::ALL.len() as u8 {
        let points: Vec<_> = any_size.iter().filter(|it| it[0] == op).take(30_000).collect();
        for &(mut point) in points.into_iter().cycle().take(30_000) {
            // The schedule is drawn again, since only a fixed size allows `unrolled`.
            (ANY_SIZE - 1..axes.len()).for_each(|at| point[at] = random.u8(..axes[at].count as u8));
            let spec = unnamed(&point);
            all.extend((spec.size.is_some() && refusals(&spec).is_empty()).then_some(point));
        }
    }
    all
}

/// The any-size combinations that are not refused, in a seeded order. Each refusal must give its reason,
/// and stands for every choice of the keys that it does not name.
pub static ACCEPTED: std::sync::LazyLock<Vec<Point>> = std::sync::LazyLock::new(accepted);

fn accepted() -> Vec<Point> {
    fn extend(
        axes: &[Axis],
        depth: usize,
        spec: &mut Spec,
        mut point: Point,
        all: &mut Vec<Point>,
    ) {
        let Some(axis) = axes.get(depth) else { return all.push(point) };
        let is_set = |key: &&str| axes[depth + 1..].iter().all(|axis| axis.key != *key);
        for at in 0..axis.count {
            let mut spec = spec.clone();
            (axis.set)(&mut spec, at);
            if depth == 1 {
                spec = Spec::new(spec.op, spec.domain);
            }
            point[depth] = at as u8;
            match refusals(&spec).iter().find(|refusal| refusal.keys.iter().all(is_set)) {
                Some(refusal) if depth > 0 => {
                    assert!(!refusal.reason.is_empty() && !refusal.mend.is_empty());
                }
                _ => extend(axes, depth + 1, &mut spec, point, all),
            }
        }
    }
    let mut all = Vec::new();
    extend(
        &axes()[..ANY_SIZE],
        0,
        &mut Spec::new(Operation::Lu, Domain::I64),
        Point::default(),
        &mut all,
    );
    let mut state = 1_u64;
    for last in (1..all.len()).rev() {
        state = state.wrapping_mul(6_364_136_223_846_793_005).wrapping_add(1);
        all.swap(last, (state >> 33) as usize % (last + 1));
    }
    all
}

/// Enough points that, for each operation, every two choices that can meet do meet.
pub fn pairwise(points: &[Point]) -> Vec<Point> {
    const CHOICES: usize = 18 * 16;
    let mut seen = vec![false; Operation::ALL.len() * CHOICES * CHOICES];
    let is_new = |point: &&Point| {
        let choice = |axis: usize| axis * 16 + usize::from(point[axis]);
        let pairs = (1..point.len()).flat_map(|x| (1..x).map(move |y| (x, y)));
        let places = pairs.map(|(x, y)| (choice(0) * CHOICES + choice(x)) * CHOICES + choice(y));
        places.filter(|&place| !std::mem::replace(&mut seen[place], true)).count() > 0
    };
    points.iter().filter(is_new).copied().collect()
}
