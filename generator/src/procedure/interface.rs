//! What callers see of a procedure: its signatures, and the size of its workspace.

use super::Procedure;
use super::plan::{Array, ENTRY, Form, Kind, Need, Parameter, RoutineId, Storage};
use super::size::Size;
use crate::ir::Scalar;
use crate::spec;
use crate::spec::{Access, Choice, Extent, Param, Passing, Signature, index, param};

fn size_param(name: &'static str) -> Param {
    index(name, "a size, below 2^31")
}

impl Procedure {
    pub(super) fn main_signature(&self) -> Signature {
        let entry = &self.routines[ENTRY];
        let given = entry.parameters.iter().zip(&self.parameters);
        let given = given.map(|(parameter, name)| match *parameter {
            Parameter::Size(_) => size_param(name),
            Parameter::Scalar(variable) => match entry.variables[variable].kind {
                Kind::Integer => param(name, Scalar::I64, Passing::Value, "an integer"),
                Kind::Real => param(name, Scalar::F64, Passing::Value, "a number"),
                Kind::Truth => param(name, Scalar::F64, Passing::Value, "0 for false, else true"),
            },
            Parameter::Array(array) => self.array_param(name, &entry.arrays[array]),
        });
        let result = entry.result.map(|array| self.array_param("result", &entry.arrays[array]));
        let formula = self.workspace_formula();
        let room = match &entry.slots[..] {
            [] => Extent::Fixed(0),
            _ => Extent::Queried(self.query_name(), self.sizes.clone()),
        };
        let doc = match formula.as_str() {
            "0" => "not used, and may be null".into(),
            _ => format!("room for {formula} doubles"),
        };
        let work = param("work", Scalar::F64, Passing::Array(Access::Out, room), &doc);
        Signature {
            name: self.name.clone(),
            form: spec::Form::Main,
            doc: format!(
                "Runs the procedure {}. After a failure its outputs may be partly written.\n\n\
                 Workspace: {formula} doubles. `{}` gives that in bytes.",
                super::names::plain(&entry.name),
                self.query_name()
            ),
            params: given.chain(result).chain([work]).collect(),
            completes_when_singular: false,
        }
    }

    pub(super) fn query_signature(&self) -> Signature {
        let bytes = param("bytes", Scalar::Index, Passing::Result, "the size of the workspace");
        Signature {
            name: self.query_name(),
            form: spec::Form::WorkspaceQuery,
            doc: format!("The bytes of workspace that `{}` needs.", self.name),
            params: self.sizes.iter().copied().map(size_param).chain([bytes]).collect(),
            completes_when_singular: false,
        }
    }

    fn query_name(&self) -> String {
        format!("{}_workspace", self.name)
    }

    fn array_param(&self, name: &'static str, array: &Array) -> Param {
        let (access, use_of_it) = match (array.storage, array.is_written) {
            (Storage::Output, _) => (Access::Out, ", which is written"),
            (_, true) => (Access::InOut, ", which is changed"),
            (_, false) => (Access::In, ""),
        };
        let shape = &array.shape;
        let passing = match shape.form {
            Form::Scalar => Passing::Result,
            _ => {
                Passing::Array(access, self.extent(&shape.rows).times(&self.extent(&shape.columns)))
            }
        };
        let order = if shape.form == Form::Matrix { " by columns" } else { "" };
        param(name, Scalar::F64, passing, &format!("{}{order}{use_of_it}", shape.text(&self.sizes)))
    }

    fn extent(&self, size: &Size) -> Extent {
        let sum = |side: &Size| {
            let terms = side.terms().into_iter().map(|(symbols, factor)| {
                let symbols = symbols.iter().map(|symbol| Extent::Param(self.sizes[*symbol]));
                symbols.fold(Extent::Fixed(factor as usize), |product, size| product.times(&size))
            });
            terms.reduce(|a, b| Extent::Sum(a.into(), b.into()))
        };
        let (added, taken) = size.sides();
        let added = sum(&added).unwrap_or(Extent::Fixed(0));
        match sum(&taken) {
            Some(taken) => Extent::Excess(added.into(), taken.into()),
            None => added,
        }
    }

    pub(super) fn formula_of(&self, routine: RoutineId) -> String {
        let text = |need: &Need| match need {
            Need::Entries(count) if count.is_never_negative() => count.text(&self.sizes),
            Need::Entries(count) => format!("max({}, 0)", count.text(&self.sizes)),
            Need::Helper(helper) => self.formula_of(*helper),
            Need::Kernel(op, sizes) => {
                let sizes = Vec::from_iter(sizes.iter().map(|size| size.text(&self.sizes)));
                format!("{}_scratch({})", op.spelling(), sizes.join(", "))
            }
        };
        let (mut plain, mut others) = (Size::default(), Vec::new());
        for needs in &self.routines[routine].slots {
            match &needs[..] {
                [Need::Entries(count)] if count.is_never_negative() => plain = &plain + count,
                [need] => others.push(text(need)),
                _ => others
                    .push(format!("max({})", Vec::from_iter(needs.iter().map(text)).join(", "))),
            }
        }
        if others.is_empty() || plain.known() != Some(0) {
            others.insert(0, plain.text(&self.sizes));
        }
        others.join(" + ")
    }
}
