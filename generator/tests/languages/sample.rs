//! A few members that between them hold each pair of choices that a member can hold.

use fastrand::Rng;
use gefamily_generator::ir::Scalar;
use gefamily_generator::manifest::refusals;
use gefamily_generator::spec::{Choice, Domain, Operation, Size, Spec};
use std::collections::{BinaryHeap, HashSet};

/// The moves that are tried from each operation and domain, for pairs that need a third choice.
const WALK: usize = 1500;

type Setter = Box<dyn Fn(&mut Spec, usize)>;

/// A field of `Spec`, with its choices numbered.
struct Aspect {
    choices: usize,
    get: Box<dyn Fn(&Spec) -> usize>,
    set: Setter,
}

fn aspect<T: PartialEq + Clone + 'static>(
    all: &'static [T],
    get: fn(&Spec) -> &T,
    set: fn(&mut Spec, T),
) -> Aspect {
    Aspect {
        choices: all.len(),
        get: Box::new(move |spec| all.iter().position(|it| it == get(spec)).unwrap()),
        set: Box::new(move |spec, choice| set(spec, all[choice].clone())),
    }
}

const DOMAINS: &[Domain] = &[
    Domain::Float(Scalar::F32),
    Domain::Float(Scalar::F64),
    Domain::Float(Scalar::C32),
    Domain::Float(Scalar::C64),
    Domain::I64,
    Domain::Mod(None),
    Domain::Mod(Some(1_000_003)),
];

/// Any size, straight-line code for a square and an oblong, and the first size that has loops.
const SIZES: &[Option<Size>] = &[
    None,
    Some(Size { rows: 3, columns: 3 }),
    Some(Size { rows: 2, columns: 5 }),
    Some(Size { rows: 17, columns: 17 }),
];

/// The operation and the domain, and then the rest.
fn aspects() -> Vec<Aspect> {
    macro_rules! fields {
        ($($field:ident: $all:expr,)+) => {{
            // Does not compile while a field of `Spec` is left out.
            let _ = |Spec { name: _, structure: _, pattern: _, $($field: _),+ }: Spec| ();
            vec![$(aspect($all, |spec| &spec.$field, |spec, it| spec.$field = it)),+]
        }};
    }
    fields! {
        op: Choice::ALL,
        domain: DOMAINS,
        layout: Choice::ALL,
        pivot: Choice::ALL,
        update: Choice::ALL,
        permutation: Choice::ALL,
        lower: Choice::ALL,
        determinant: Choice::ALL,
        rank: &[false, true],
        augmented: &[false, true],
        storage: Choice::ALL,
        singular: Choice::ALL,
        tolerance: Choice::ALL,
        transpose: Choice::ALL,
        logging: &[false, true],
        schedule: Choice::ALL,
        size: SIZES,
        batch: Choice::ALL,
    }
}

/// An aspect and one of its choices.
type Setting = (usize, usize);

fn pairs(aspects: &[Aspect], spec: &Spec) -> Vec<[u8; 4]> {
    let settings: Vec<_> = aspects.iter().map(|aspect| (aspect.get)(spec) as u8).collect();
    let positions = (0..aspects.len()).flat_map(|b| (0..b).map(move |a| (a, b)));
    positions.map(|(a, b)| [a as u8, settings[a], b as u8, settings[b]]).collect()
}

/// Each accepted member within two changes of a default one, and those that a walk reaches.
fn candidates(aspects: &[Aspect]) -> Vec<Spec> {
    let settings: Vec<Setting> =
        (2..aspects.len()).flat_map(|at| (0..aspects[at].choices).map(move |k| (at, k))).collect();
    let changed = |spec: &Spec, changes: [Setting; 2]| {
        let mut next = spec.clone();
        changes.into_iter().for_each(|(at, choice)| (aspects[at].set)(&mut next, choice));
        refusals(&next).is_empty().then_some(next)
    };
    let (mut random, mut found) = (Rng::with_seed(3), Vec::new());
    for (&op, domain) in Operation::ALL.iter().flat_map(|op| DOMAINS.iter().map(move |it| (op, it)))
    {
        let mut spec = Spec::new(op, domain.clone());
        for (position, &first) in settings.iter().enumerate() {
            found.extend(settings[..position].iter().filter_map(|&it| changed(&spec, [first, it])));
        }
        for _ in 0..WALK {
            let changes = [(); 2].map(|()| settings[random.usize(..settings.len())]);
            if let Some(next) = changed(&spec, changes) {
                spec = next;
                found.push(spec.clone());
            }
        }
    }
    let mut seen = HashSet::new();
    found.retain(|spec| seen.insert(Vec::from_iter(aspects.iter().map(|it| (it.get)(spec)))));
    found
}

/// Greedily, the member that adds the most pairs, until none adds any.
pub fn pairwise() -> Vec<Spec> {
    let aspects = aspects();
    let candidates = candidates(&aspects);
    let mut gains: BinaryHeap<_> = (0..candidates.len()).map(|at| (usize::MAX, at)).collect();
    let (mut covered, mut sample) = (vec![false; 1 << 20], Vec::new());
    let slot = |pair: &[u8; 4]| pair.iter().fold(0, |slot, part| slot << 5 | usize::from(*part));
    while let Some((hoped, at)) = gains.pop() {
        let pairs = pairs(&aspects, &candidates[at]);
        let gain = pairs.iter().filter(|pair| !covered[slot(pair)]).count();
        if gain == hoped {
            pairs.iter().for_each(|pair| covered[slot(pair)] = true);
            sample.push(Spec { name: format!("Member{}", sample.len()), ..candidates[at].clone() });
        } else if gain > 0 {
            gains.push((gain, at));
        }
    }
    sample
}
