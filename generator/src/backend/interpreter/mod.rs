//! Runs a program directly, and reports whatever compiled code would leave undefined.
//!
//! The interpreter owns control flow, indices and memory. What the other numbers are, and how
//! comparisons of them turn out, is left to a [`Semantics`]: [`Machine`] computes bit for bit as
//! generated Rust does, and another may compute exactly or with symbols.

mod arguments;
mod bits;
mod environment;
mod evaluate;
mod execute;
mod fault;
mod fixed;
mod machine;
mod matrix;
mod memory;
mod operations;
mod outputs;
mod residues;
mod semantics;
#[cfg(test)]
mod tests;
mod value;

pub use arguments::Inputs;
pub use environment::Environment;
pub use fault::{Cause, Fault};
pub use fixed::BatchOutputs;
pub use machine::{Machine, Number};
pub use matrix::Matrix;
pub use outputs::Outputs;
pub use semantics::{Operation, Semantics};
pub use value::Lane;

use crate::ir::{Isa, Program};
use crate::spec::{Form, Layout, Signature, Spec};
use arguments::Bound;
use execute::Run;
use memory::Memory;
use value::Value;

/// Calls the entry points of a program.
#[derive(Debug)]
pub struct Interpreter<'a, S> {
    program: &'a Program,
    /// What the numbers mean.
    pub semantics: S,
    /// The surroundings that the program finds.
    pub environment: Environment,
}

impl<'a, S: Semantics> Interpreter<'a, S> {
    /// An interpreter for a processor that has `isa`.
    pub fn new(program: &'a Program, isa: Isa, semantics: S) -> Self {
        let environment = Environment {
            isa,
            alignment_gap: 7,
            heap_limit: isize::MAX.unsigned_abs(),
            step_limit: 1 << 32,
            threads: 1,
            has_integer_units: true,
        };
        Interpreter { program, semantics, environment }
    }

    /// Calls one of a kernel's functions. Unless `work_bytes` is among the inputs, the form that
    /// takes a workspace gets exactly what the kernel's query asks for. Matrices of a fixed size
    /// go in and come out as matrices; for a batch of them see [`Interpreter::call_on_each`].
    pub fn call(
        &mut self,
        spec: &Spec,
        form: Form,
        inputs: &Inputs<S::Number>,
    ) -> Result<Outputs<S::Number>, Fault> {
        if spec.size.is_none() {
            return self.call_form(spec, form, inputs);
        }
        Ok(self.call_form(spec, form, &inputs.clone().flattened(spec))?.shaped(spec))
    }

    fn call_form(
        &mut self,
        spec: &Spec,
        form: Form,
        inputs: &Inputs<S::Number>,
    ) -> Result<Outputs<S::Number>, Fault> {
        let signatures = spec.signatures();
        let find = |form| {
            let signature = signatures.iter().find(|signature| signature.form == form);
            signature.ok_or_else(|| Fault::new(&spec.name, Cause::NoEntryPoint))
        };
        let signature = find(form)?;
        if form != Form::InWorkspace || inputs.given_index("work_bytes").is_some() {
            return self.call_signature(signature, spec.layout, inputs);
        }
        let sized = inputs.clone().with_dimensions(signature, spec.layout);
        let query = self.call_signature(find(Form::WorkspaceQuery)?, spec.layout, &sized)?;
        match query.index("bytes") {
            Some(bytes) => {
                self.call_signature(signature, spec.layout, &sized.index("work_bytes", bytes))
            }
            None => Ok(query),
        }
    }

    /// Calls the entry point that a signature describes, with its matrices stored in `layout`.
    pub fn call_signature(
        &mut self,
        signature: &Signature,
        layout: Layout,
        inputs: &Inputs<S::Number>,
    ) -> Result<Outputs<S::Number>, Fault> {
        let fault = |cause| Fault::new(&signature.name, cause);
        let entry =
            self.program.entry(&signature.name).ok_or_else(|| fault(Cause::NoEntryPoint))?;
        let mut memory = Memory::default();
        let Bound { arguments, results } =
            inputs.bind(signature, layout, &mut memory).map_err(fault)?;
        let mut run = Run::new(self.program, self.environment, &mut self.semantics, &mut memory);
        match run.enter(entry, arguments)? {
            Some(Value::Scalar(Lane::Status(status))) => {
                Ok(Outputs::collect(status, &results, &memory))
            }
            _ => Err(fault(Cause::Malformed("an entry point must return a status".into()))),
        }
    }
}
