//! Weaving: from specifications to a program with an entry point for each signature.

mod arguments;
mod batch;
mod bits;
pub(crate) mod embedded;
mod factorise;
mod fixed;
mod lanes;
pub(crate) mod lapack;
mod needs;
mod operations;
mod scratch;
mod structure;

use crate::ir::{Program, Scalar, Status};
use crate::spec::{Batch, Domain, Form, Signature, Spec};
use crate::stage::{self, Buf, Code, Given, Val, give, when};
use crate::tuning::Tunings;
use arguments::Arguments;

/// Generates the kernels, which must have passed the manifest's checks. They share their helpers.
pub fn weave(specs: &[Spec], tunings: &Tunings) -> Program {
    stage::build(|| specs.iter().for_each(|spec| define_kernel(spec, tunings)))
}

/// Stages a kernel's entry points, inside [`stage::build`].
pub(crate) fn define_kernel(spec: &Spec, tunings: &Tunings) {
    // The main form calls the one that works in place, so it comes last.
    for signature in spec.signatures().iter().rev() {
        stage::entry(signature, |given| define(spec, tunings, signature, given));
    }
}

fn define(spec: &Spec, tunings: &Tunings, signature: &Signature, given: Vec<Given>) -> Val<Code> {
    let mut arguments = Arguments::new(spec, signature, &given);
    arguments.check_dimensions();
    if spec.domain == Domain::Bits {
        arguments.check_the_rest();
        return bits::perform(&mut arguments, tunings);
    }
    let method = structure::method(spec);
    let needs =
        if spec.batch == Batch::None { method.needs(&arguments, tunings) } else { Vec::new() };
    match signature.form {
        Form::Order => {
            arguments.check_the_rest();
            structure::pattern::write_order(&arguments)
        }
        Form::WorkspaceQuery => {
            arguments.check_the_rest();
            arguments.memory("bytes").set(0, scratch::words(&needs) * 8);
            Status::Ok.into()
        }
        Form::Main if spec.batch != Batch::None => {
            arguments.check_the_rest();
            batch::perform(&arguments, tunings, &given)
        }
        Form::Main if spec.has_workspace_forms() => {
            let words = scratch::words(&needs).named("words");
            let work: Buf<()> = Buf::allocate("work", Scalar::Word, words);
            let work = [Given::Memory(work), Given::Value((words * 8).any())];
            stage::call_entry(&format!("{}_in", spec.name), &[&given[..], &work].concat())
        }
        Form::Main => {
            arguments.check_the_rest();
            scratch::allocate(&needs, &mut arguments);
            method.perform(&arguments, tunings)
        }
        Form::InWorkspace => {
            arguments.check_the_rest();
            let is_short = (arguments.index("work_bytes") / 8).lt(scratch::words(&needs));
            when(is_short, || give(Val::bad_argument(given.len() - 1)));
            scratch::carve(&needs, &mut arguments);
            method.perform(&arguments, tunings)
        }
    }
}
