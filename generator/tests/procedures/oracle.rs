//! What each call must give, from running the original procedure.

use crate::{Case, arguments};
use gefamily_generator::ir::Status;
use gefamily_generator::procedure::Procedure;
use gefamily_language::{Eliminator, Expr, Number};

pub struct Trial {
    pub case: Case,
    pub procedure: Procedure,
    pub calls: Vec<Call>,
}

/// Both lists follow the signature. Whatever the run does not write has nothing expected of it.
pub struct Call {
    pub text: String,
    pub inputs: Vec<Option<Vec<f64>>>,
    pub expected: Result<Vec<Option<Vec<f64>>>, i32>,
}

fn floats(numbers: &[Number]) -> Vec<f64> {
    let float = |number: &Number| match number {
        Number::Float(value) => *value,
        Number::Exact(value) => value.to_f64(),
        Number::Symbolic(_) => panic!("no case has symbols"),
    };
    numbers.iter().map(float).collect()
}

/// Gauss and Jordan's method, which shares nothing with the kernels.
struct Textbook;

impl Textbook {
    fn reduce(order: usize, a: &[Number], sides: usize, b: &[Number]) -> (f64, Vec<Number>) {
        let row = |i| floats(&[&a[i * order..][..order], &b[i * sides..][..sides]].concat());
        let (mut rows, mut det) = (Vec::from_iter((0..order).map(row)), 1.0);
        for k in 0..order {
            let best =
                (k..order).max_by(|i, j| rows[*i][k].abs().total_cmp(&rows[*j][k].abs())).unwrap();
            rows.swap(k, best);
            det *= if best == k { rows[k][k] } else { -rows[k][k] };
            if rows[k][k] == 0.0 {
                return (0.0, Vec::new());
            }
            let unit = Vec::from_iter(rows[k].iter().map(|entry| entry / rows[k][k]));
            for row in &mut rows {
                *row = row.iter().zip(&unit).map(|(own, unit)| own - row[k] * unit).collect();
            }
            rows[k] = unit;
        }
        (det, rows.iter().flat_map(|row| &row[order..]).map(|it| Number::Float(*it)).collect())
    }
}

impl Eliminator for Textbook {
    fn det(&self, order: usize, a: &[Number]) -> Number {
        Number::Float(Textbook::reduce(order, a, 0, &[]).0)
    }

    fn solve(&self, order: usize, a: &[Number], sides: usize, b: &[Number]) -> Option<Vec<Number>> {
        let (det, solution) = Textbook::reduce(order, a, sides, b);
        (det != 0.0).then_some(solution)
    }
}

/// The entries of a literal, and those of a list's items one after another.
fn flat(value: &Expr) -> Vec<f64> {
    match value {
        Expr::List(items) | Expr::Sequence(items) => items.iter().flat_map(flat).collect(),
        _ => value.to_floats().unwrap_or_else(|| panic!("{value} is no literal")),
    }
}

impl Trial {
    /// A call that ends in `=> STATUS` must fail so. Unless the status is a limit of compiled code
    /// alone, the direct run must fail too.
    pub fn new(name: &str, case: Case) -> Trial {
        let procedure = case.procedure(name).unwrap_or_else(|it| panic!("{it}\n{}", case.source));
        let (module, specialised) = (case.module(), case.specialised().unwrap());
        let entry = specialised.procedure("f").unwrap();
        let names =
            Vec::from_iter(entry.sizes.iter().chain(entry.params.iter().map(|it| &it.name)));
        let call = |text: &String| {
            let (given, status) = text.split_once("=>").unwrap_or((text, "OK"));
            let mut given = arguments(&module, &format!("{given}; {}", case.statics));
            let of =
                |name: &&_| given.iter().find(|it| it.0 == format!("{name}")).map(|it| flat(&it.1));
            let inputs = names.iter().map(of).collect();
            let original = module.procedure("f").unwrap();
            given.retain(|it| original.params.iter().any(|param| *param.name == *it.0));
            let status = Status::ALL.into_iter().find(|it| it.name() == status.trim()).unwrap();
            let expected = match status {
                Status::Overflow | Status::NoMemory => Err(status as i32),
                Status::Ok => {
                    let outcome = module.run("f", &given, &Textbook);
                    let outcome =
                        outcome.unwrap_or_else(|it| panic!("{it}\n{}\n{text}", case.source));
                    let of = |name: &&_| {
                        outcome.outputs.iter().find(|it| it.0 == **name).map(|it| flat(&it.1))
                    };
                    let has_result = procedure.signatures()[0].params.len() > names.len() + 1;
                    Ok(names
                        .iter()
                        .map(of)
                        .chain(has_result.then(|| Some(flat(&outcome.value))))
                        .collect())
                }
                _ => {
                    assert!(module.run("f", &given, &Textbook).is_err(), "{}\n{text}", case.source);
                    Err(status as i32)
                }
            };
            Call { text: text.clone(), inputs, expected }
        };
        Trial { calls: case.calls.iter().map(call).collect(), procedure, case }
    }
}
