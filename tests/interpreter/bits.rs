//! The kernels over packed bits, interpreted with small panels, against the compiled ones.

use gefamily::kernels;
use gefamily_generator::backend::interpreter::{Inputs, Interpreter, Machine, Matrix, Number};
use gefamily_generator::ir::Isa;
use gefamily_generator::manifest::Features;
use gefamily_generator::spec::{Form, Operation};
use gefamily_generator::tuning::Tunings;

#[test]
fn packed_bits_agree_and_stay_inside_their_memory() {
    let specs = Features::named(["gf2"]).members();
    let program = gefamily_generator::weave(&specs, &Tunings::shrunk());
    let mut random = fastrand::Rng::with_seed(2);
    // A mask that leaves few columns spreads the pivots over several panels.
    for (m, n, mask) in [(1, 1, 1), (70, 66, u64::MAX), (37, 200_usize, 0x8101_0430), (9, 1100, 6)]
    {
        let width = n.div_ceil(64);
        let words = Vec::from_iter((0..m * width).map(|_| random.u64(..) & mask));
        let matrix =
            |words: &[u64]| Matrix::from_fn(m, width, |i, j| Number::U64(words[i * width + j]));
        for (spec, isa) in specs.iter().flat_map(|spec| Isa::ALL.map(|isa| (spec, isa))) {
            let (mut a, mut swaps, mut columns) = (words.clone(), vec![0; m], vec![0; m]);
            let rank = match spec.op {
                Operation::Lu => {
                    kernels::lu_bits_row(m, n, &mut a, width, &mut swaps, &mut columns).unwrap().1
                }
                _ => kernels::rref_bits_row(m, n, &mut a, width, &mut columns).unwrap(),
            };
            let inputs = Inputs::default().index("n", n).matrix("a", matrix(&words));
            let outputs = Interpreter::new(&program, isa, Machine).call(spec, Form::Main, &inputs);
            let outputs = outputs.unwrap_or_else(|fault| panic!("{m} x {n} on {isa:?}: {fault}"));
            assert_eq!(outputs.index("rank"), Some(rank));
            assert!(outputs.matrix("a") == Some(matrix(&a)), "{}, {m} x {n}, {isa:?}", spec.name);
        }
    }
}
