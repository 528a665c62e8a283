//! The standard members that the API does not call, held against those that it does.

use crate::support::on_each_isa;
use crate::support::sample::{Sample, random};
use approx::assert_relative_eq;
use gefamily::kernels::{self, Error, Pivots};
use gefamily::{C32, C64, Matrix, Modulus, Pivot};
use pastey::paste;

const SHAPES: [(usize, usize); 9] =
    [(0, 0), (1, 1), (1, 4), (4, 1), (5, 5), (12, 7), (7, 12), (33, 33), (70, 66)];

/// A matrix as the arguments of a kernel in one layout.
struct Buffer<T> {
    entries: Vec<T>,
    shape: (usize, usize),
    by_columns: bool,
}

impl<T: Copy> Buffer<T> {
    fn new(a: &Matrix<T>, layout: &str) -> Self {
        let by_columns = layout == "col";
        let view = if by_columns { a.view().transpose() } else { a.view() };
        Buffer {
            entries: view.entries().copied().collect(),
            shape: (a.rows(), a.cols()),
            by_columns,
        }
    }

    fn leading(&self) -> usize {
        if self.by_columns { self.shape.0.max(1) } else { self.shape.1.max(1) }
    }

    fn matrix(&self) -> Matrix<T> {
        let build = if self.by_columns { Matrix::from_col_major } else { Matrix::from_row_major };
        build(self.shape.0, self.shape.1, self.entries.clone()).unwrap()
    }

    /// Lends the rows, and stores them in the order that they come back in.
    fn with_rows<R>(&mut self, call: impl FnOnce(&mut [&mut [T]]) -> R) -> R {
        let leading = self.leading();
        let mut rows: Vec<_> = self.entries.chunks_mut(leading).collect();
        let result = call(&mut rows);
        self.entries = rows.concat();
        result
    }
}

/// Calls a kernel, giving each `[buffer]` to write and `{buffer}` to read as its layout takes it.
macro_rules! call {
    ($layout:ident $kernel:ident ($($done:expr),*)) => { kernels::$kernel($($done),*) };
    (rows $kernel:ident ($($done:expr),*) [$buffer:ident] $($rest:tt)*) => {
        $buffer.with_rows(|rows| call!(rows $kernel ($($done,)* rows) $($rest)*))
    };
    (rows $kernel:ident ($($done:expr),*) {$buffer:ident} $($rest:tt)*) => {{
        let rows: Vec<_> = $buffer.entries.chunks($buffer.leading()).collect();
        call!(rows $kernel ($($done,)* &rows) $($rest)*)
    }};
    ($layout:ident $kernel:ident ($($done:expr),*) [$buffer:ident] $($rest:tt)*) => {{
        let leading = $buffer.leading();
        call!($layout $kernel ($($done,)* &mut $buffer.entries, leading) $($rest)*)
    }};
    ($layout:ident $kernel:ident ($($done:expr),*) {$buffer:ident} $($rest:tt)*) => {
        call!($layout $kernel ($($done,)* &$buffer.entries, $buffer.leading()) $($rest)*)
    };
    ($layout:ident $kernel:ident ($($done:expr),*) ($($more:expr),*) $($rest:tt)*) => {
        call!($layout $kernel ($($done,)* $($more),*) $($rest)*)
    };
}

/// Checks the two other forms of L against the packed factors `$lu` of `$a`.
macro_rules! lower_forms {
    ($domain:literal $layout:ident, $a:expr, $lu:expr, $rubbish:expr $(, $p:expr)?) => {paste! {{
        let (a, lu) = ($a, $lu);
        let (m, n, l, u) = (a.rows(), a.cols(), lu.l(), lu.u());
        let pivots = if lu.is_singular() { Pivots::Missing } else { Pivots::All };
        let zero = num_traits::zero();
        let upper = Matrix::from_fn(m, n, |i, j| if i <= j { u[(i, j)] } else { zero });
        let mut swaps = vec![usize::MAX; m.min(n)];

        let mut work = Buffer::new(a, stringify!($layout));
        let mut lower = Buffer::new(&l.map(|_| $rubbish), stringify!($layout));
        let found = call!($layout [<lu_ $domain _ $layout _separate>] (m, n) [work] ($($p,)? &mut swaps) [lower]);
        assert_eq!((found, &swaps[..]), (Ok(pivots), lu.row_swaps()));
        assert_eq!((&lower.matrix(), &work.matrix()), (&l, &upper));

        let below = (0..m).flat_map(|i| (0..i.min(n)).map(move |j| (i, j)));
        let expected: Vec<_> = below.map(|place| l[place]).collect();
        let mut triangle = vec![$rubbish; expected.len()];
        let mut work = Buffer::new(a, stringify!($layout));
        let found = call!($layout [<lu_ $domain _ $layout _triangle>] (m, n) [work] ($($p,)? &mut swaps, &mut triangle));
        assert_eq!((found, &swaps[..]), (Ok(pivots), lu.row_swaps()));
        assert_eq!((triangle, work.matrix()), (expected, upper));
    }}};
}

/// A workspace of exactly the size that a query gave, full of NaN.
fn workspace(bytes: Result<usize, Error>) -> Vec<u64> {
    vec![u64::MAX; bytes.unwrap().div_ceil(8)]
}

macro_rules! float_members {
    ($type:ty, $domain:literal: $($layout:ident)+) => {paste! {$(
        #[test]
        fn [<lower_forms_ $domain _ $layout>]() {
            on_each_isa(|_| for (m, n) in SHAPES {
                let a = random::<$type>(m, n, 18);
                lower_forms!($domain $layout, &a, a.lu().unwrap(), <$type>::real(f64::NAN));
            });
        }

        #[test]
        fn [<determinant_forms_ $domain _ $layout>]() {
            on_each_isa(|_| for (n, scale) in [(0, 1.0), (1, 1.0), (6, 0.0), (19, 1.0), (70, 1e9), (70, 1e-9)] {
                let a = random::<$type>(n, n, 19).map(|entry| entry * <$type>::real(scale));
                let (expected, a) = (a.det().unwrap(), Buffer::new(&a, stringify!($layout)));
                let value = call!($layout [<det_ $domain _ $layout>] (n) {a});
                match expected.checked_value() {
                    Ok(expected) => assert_eq!(value, Ok(expected)),
                    Err(_) if scale > 1.0 => assert_eq!(value, Err(Error::Overflow)),
                    Err(_) => assert_eq!(value, Err(Error::Underflow)),
                }
                let (sign, ln) = call!($layout [<det_ $domain _ $layout _log>] (n) {a}).unwrap();
                let close = 8.0 * <$type as Sample>::EPSILON;
                assert!((sign - expected.sign()).wide().norm() < close);
                assert_relative_eq!(ln.wide().re, expected.ln_abs(), epsilon = close, max_relative = close);
            });
        }

        #[test]
        fn [<workspace_forms_ $domain _ $layout>]() {
            on_each_isa(|_| for (m, n) in SHAPES.into_iter().chain([(200, 200)]) {
                let buffer = |a: &Matrix<$type>| Buffer::new(a, stringify!($layout));
                let (a, mut swaps) = (random::<$type>(m, n, 20), vec![0; m.min(n)]);
                let (original, mut packed) = (buffer(&a), buffer(&a));
                let mut work = workspace(kernels::[<lu_ $domain _ $layout _workspace>](m, n));
                call!($layout [<lu_ $domain _ $layout _in>] (m, n) [packed] (&mut swaps, &mut work)).unwrap();
                assert!(packed.matrix() == a.lu().unwrap().into_packed());
                if m < 100 {
                    let mut work = workspace(kernels::[<rank_ $domain _ $layout _workspace>](m, n));
                    let rank = call!($layout [<rank_ $domain _ $layout _in>] (m, n) {original} (&mut work));
                    assert_eq!(rank.ok(), a.rank().ok());

                    let (mut full, mut columns) = (buffer(&a), swaps.clone());
                    let mut work = workspace(kernels::[<lu_ $domain _ $layout _full_workspace>](m, n));
                    call!($layout [<lu_ $domain _ $layout _full_in>] (m, n) [full] (&mut swaps.clone(), &mut columns, &mut work)).unwrap();
                    assert!(full.matrix() == a.lu_with(Pivot::Full).unwrap().into_packed());
                }
                if m == n {
                    let b = random::<$type>(n, 5, 21);
                    let [mut direct, mut reused, mut allocating] = [(); 3].map(|()| buffer(&b));
                    call!($layout [<solve_ $domain _ $layout>] (n, 5) {original} [allocating]).unwrap();
                    let mut work = workspace(kernels::[<solve_ $domain _ $layout _workspace>](n, 5));
                    call!($layout [<solve_ $domain _ $layout _in>] (n, 5) {original} [direct] (&mut work)).unwrap();
                    assert!(direct.entries == allocating.entries);

                    let mut allocating = buffer(&b);
                    call!($layout [<lu_solve_ $domain _ $layout>] (n, 5) {packed} (&swaps) [allocating]).unwrap();
                    let mut work = workspace(kernels::[<lu_solve_ $domain _ $layout _workspace>](n, 5));
                    call!($layout [<lu_solve_ $domain _ $layout _in>] (n, 5) {packed} (&swaps) [reused] (&mut work)).unwrap();
                    assert!(reused.entries == allocating.entries);
                }
            });
        }
    )+}};
}

float_members!(f32, "f32": col row rows);
float_members!(f64, "f64": col row rows);
float_members!(C32, "c32": col row rows);
float_members!(C64, "c64": col row rows);

/// Small entries, with enough zeros to give echelon forms with long steps.
fn integers() -> impl Iterator<Item = Matrix<i64>> {
    let mut rng = fastrand::Rng::with_seed(22);
    SHAPES[..7].iter().cycle().take(70).map(move |&(m, n)| {
        let zeros = rng.u8(1..8);
        Matrix::from_fn(m, n, |_, _| if rng.u8(0..zeros) == 0 { rng.i64(-3..4) } else { 0 })
    })
}

macro_rules! exact_members {
    ($($layout:ident)+) => {paste! {$(
        #[test]
        fn [<exact_lower_forms_ $layout>]() {
            let p = Modulus::new(5).unwrap();
            for a in integers() {
                lower_forms!("i64" $layout, &a, a.lu().unwrap(), i64::MIN);
                let a = a.map(|&entry| p.reduce(entry));
                lower_forms!("mod" $layout, &a, p.lu(&a).unwrap(), u64::MAX, p.get());
            }
        }
    )+}};
}

exact_members!(col row rows);
