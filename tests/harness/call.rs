//! Lays out a kernel's arguments as its signature says, calls it, and reads back what it wrote.

use super::guarded::Guarded;
use super::oracle::Matrix;
use super::{allocations, entry_points};
use crate::kernels::{status, support::isa};
use gefamily_generator::ir::Scalar;
use gefamily_generator::spec::{Access, Batch, Extent, Form, Layout, Param, Passing, Spec};
use num_complex::Complex64;
use std::collections::BTreeMap;

/// The input for one matrix. Only a solve reads `b`.
#[derive(Clone)]
pub struct Problem {
    pub a: Matrix,
    pub b: Matrix,
}

/// What each pointer parameter holds for one matrix after the call. A list is one column.
#[derive(Debug, Default)]
pub struct Answer {
    pub status: i32,
    pub values: BTreeMap<&'static str, Matrix>,
}

impl Answer {
    /// The factors, solution, inverse, determinant or rank.
    pub fn result(&self) -> &Matrix {
        let names = ["det", "rank", "x", "u", "b", "a"];
        names.iter().find_map(|name| self.values.get(name)).unwrap()
    }

    pub fn swaps(&self) -> Vec<usize> {
        self.values["swaps"].iter().map(|row| row[0].re as usize).collect()
    }

    /// For comparisons that tell the two zeros apart, and take NaN for equal to itself.
    pub fn bits(&self) -> (i32, Vec<[u64; 2]>) {
        (self.status, self.values.values().flat_map(bits).collect())
    }
}

fn bits(matrix: &Matrix) -> Vec<[u64; 2]> {
    matrix.iter().flatten().map(|z| [z.re.to_bits(), z.im.to_bits()]).collect()
}

/// Where the arguments lie.
#[derive(Clone, Copy, Debug)]
pub struct Placement {
    /// Whether each buffer ends at a guard page, or else starts at one.
    pub guard_after: bool,
    /// The entries between one column or row and the next, if there is a leading dimension.
    pub padding: usize,
}

impl Placement {
    pub const TIGHT: Placement = Placement { guard_after: true, padding: 0 };
    pub const ALL: [Placement; 3] = [
        Placement::TIGHT,
        Placement { guard_after: true, padding: 3 },
        Placement { guard_after: false, padding: 1 },
    ];
}

/// The outcome of one call.
pub struct Run {
    pub answers: Vec<Answer>,
    /// The bytes that the calling thread allocated during it.
    pub allocated: usize,
}

pub struct Kernel {
    pub spec: Spec,
    pub form: Form,
}

/// The memory of one pointer parameter.
struct Argument {
    shape: (usize, usize),
    /// From one matrix to the next, one row to the next, and one column to the next.
    steps: [usize; 3],
    /// One for each row of an array of rows, and otherwise one in all.
    buffers: Vec<Guarded>,
    row_table: Vec<usize>,
}

impl Argument {
    /// The buffer that holds each row. A kernel may have exchanged the pointers.
    fn buffer_of_rows(&self) -> Vec<&Guarded> {
        let by_address: BTreeMap<_, _> = self.buffers.iter().map(|b| (b.address(), b)).collect();
        let of_row = |i| self.row_table.get(i).map_or(&self.buffers[0], |at| by_address[at]);
        (0..self.shape.0).map(of_row).collect()
    }

    fn index(&self, matrix: usize, i: usize, j: usize) -> usize {
        matrix * self.steps[0] + i * self.steps[1] + j * self.steps[2]
    }

    fn put(&self, matrix: usize, entries: &Matrix) {
        for (i, buffer) in self.buffer_of_rows().into_iter().enumerate() {
            (0..self.shape.1).for_each(|j| buffer.put(self.index(matrix, i, j), entries[i][j]));
        }
    }

    fn take(&self, matrix: usize) -> Matrix {
        let row = |(i, buffer): (usize, &Guarded)| -> Vec<Complex64> {
            (0..self.shape.1).map(|j| buffer.take(self.index(matrix, i, j))).collect()
        };
        self.buffer_of_rows().into_iter().enumerate().map(row).collect()
    }
}

type Words = BTreeMap<&'static str, usize>;

fn evaluate(extent: &Extent, words: &Words) -> usize {
    match extent {
        Extent::Fixed(count) => *count,
        Extent::Param(name) => words[name],
        Extent::Min(a, b) => evaluate(a, words).min(evaluate(b, words)),
        other => unreachable!("no shape has the side {other}"),
    }
}

fn input<'a>(problem: &'a Problem, name: &str) -> Option<&'a Matrix> {
    [("a", &problem.a), ("b", &problem.b)].iter().find(|input| input.0 == name).map(|input| input.1)
}

impl Kernel {
    /// Names the kernel and the instruction set, for messages.
    pub fn label(&self) -> String {
        format!("{} on {:?}", self.spec.name, isa())
    }

    pub fn answer(&self, problem: &Problem) -> Answer {
        self.run(std::slice::from_ref(problem), Placement::TIGHT).answers.remove(0)
    }

    /// Makes one call, and checks that it changed no constant input and no padding.
    pub fn run(&self, problems: &[Problem], placement: Placement) -> Run {
        let signatures = self.spec.signatures();
        let signature = signatures.iter().find(|each| each.form == self.form).unwrap();
        let mut words = Words::from([("count", problems.len())]);
        if let Some(Problem { a, b }) = problems.first() {
            words.extend([("m", a.len()), ("n", a[0].len()), ("nrhs", b[0].len())]);
        }
        let _workspace = (self.form == Form::InWorkspace).then(|| {
            let bytes = self.workspace_bytes((words["m"], words["n"]), words["nrhs"]);
            let work = Guarded::new(Scalar::Word, bytes.div_ceil(8), placement.guard_after);
            words.extend([("work", work.address()), ("work_bytes", bytes)]);
            work
        });
        let is_laid_out =
            |param: &&Param| param.passing != Passing::Value && param.scalar != Scalar::Word;
        let params = signature.params.iter().filter(is_laid_out);
        let arguments: Vec<_> =
            params.map(|param| (param, self.lay_out(param, placement, &mut words))).collect();
        for (k, problem) in problems.iter().enumerate() {
            for (param, argument) in &arguments {
                input(problem, param.name).inspect(|entries| argument.put(k, entries));
            }
        }

        let entry = entry_points::named(&signature.name);
        // SAFETY: each argument has the size that the signature states.
        let (code, allocated) = allocations::counted(|| unsafe { entry(&|name| words[name]) });

        let answer = |(k, problem)| self.read_back(&arguments, k, problem, code);
        let answers: Vec<Answer> = problems.iter().enumerate().map(answer).collect();
        let first_failure =
            answers.iter().map(|answer| answer.status).find(|own| *own != status::OK);
        assert_eq!(code, first_failure.unwrap_or(status::OK), "{}", self.label());
        for (param, argument) in &arguments {
            let is_clean = argument.buffers.iter().all(Guarded::is_all_filler);
            assert!(is_clean, "{} wrote beside `{}`: {words:?}", self.label(), param.name);
        }
        Run { answers, allocated }
    }

    pub fn workspace_bytes(&self, (m, n): (usize, usize), nrhs: usize) -> usize {
        let mut bytes = 0;
        let address = (&raw mut bytes).expose_provenance();
        let words = Words::from([("m", m), ("n", n), ("nrhs", nrhs), ("bytes", address)]);
        let query = entry_points::named(&format!("{}_workspace", self.spec.name));
        // SAFETY: the one pointer is to a `usize`.
        assert_eq!(unsafe { query(&|name| words[name]) }, status::OK);
        bytes
    }

    /// Makes room for a parameter, and notes its address and any leading dimension.
    fn lay_out(&self, param: &Param, placement: Placement, words: &mut Words) -> Argument {
        let (rows, columns) = self.spec.shape_of(param.name);
        let (rows, columns) = (evaluate(&rows, words), evaluate(&columns, words));
        let shape = match param.name {
            "a" | "b" | "u" | "x" => (rows, columns),
            "swaps" | "column_swaps" => (rows.min(columns), 1),
            _ => (1, 1),
        };
        let room = |count| Guarded::new(param.scalar, count, placement.guard_after);
        if let Passing::Rows { .. } = param.passing {
            let buffers: Vec<_> = (0..shape.0).map(|_| room(shape.1)).collect();
            let mut row_table: Vec<_> = buffers.iter().map(Guarded::address).collect();
            words.insert(param.name, row_table.as_mut_ptr().expose_provenance());
            return Argument { shape, steps: [0, 0, 1], buffers, row_table };
        }
        let by_columns = self.spec.layout == Layout::ColMajor;
        let (lines, length) = if by_columns { (shape.1, shape.0) } else { shape };
        let mut leading = length;
        if let Passing::Strided { stride, .. } = param.passing {
            leading += placement.padding;
            words.insert(stride, leading);
        }
        let (count, each) = (words["count"], (lines - 1) * leading + length);
        let [down, across] = if by_columns { [1, leading] } else { [leading, 1] };
        let steps = match self.spec.batch {
            Batch::Interleaved => [1, down * count, across * count],
            _ => [each, down, across],
        };
        let buffer = room(count * each);
        words.insert(param.name, buffer.address());
        Argument { shape, steps, buffers: vec![buffer], row_table: Vec::new() }
    }

    fn read_back(
        &self,
        arguments: &[(&Param, Argument)],
        k: usize,
        problem: &Problem,
        code: i32,
    ) -> Answer {
        let mut answer = Answer { status: code, ..Answer::default() };
        for (param, argument) in arguments {
            let value = argument.take(k);
            match param.passing {
                _ if param.name == "status" => answer.status = value[0][0].re as i32,
                Passing::Array(Access::In, _)
                | Passing::Strided { access: Access::In, .. }
                | Passing::Rows { access: Access::In, .. } => {
                    let is_kept = Some(bits(&value)) == input(problem, param.name).map(bits);
                    assert!(is_kept, "{} changed `{}`", self.label(), param.name);
                }
                _ => drop(answer.values.insert(param.name, value)),
            }
        }
        answer
    }
}
