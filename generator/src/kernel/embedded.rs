//! The kernels that users' procedures call: helpers of any size, in the procedure's workspace.

use super::arguments::Arguments;
use super::scratch;
use super::structure::method;
use crate::ir::{Scalar, Status};
use crate::spec::{Choice, Domain, Operation, Spec};
use crate::stage::{Call, Code, Given, Idx, Pass, Val, give, shared, when};
use crate::tuning::Tunings;

fn spec(op: Operation) -> Spec {
    Spec::new(op, Domain::Float(Scalar::F64))
}

/// The doubles of workspace that the kernel needs for these sizes.
pub fn workspace(op: Operation, sizes: &[Idx], tunings: &Tunings) -> Idx {
    let (spec, given) = (spec(op), Vec::from_iter(sizes.iter().copied().map(Given::from)));
    let signatures = spec.signatures();
    scratch::words(&method(&spec).needs(&Arguments::new(&spec, &signatures[0], &given), tunings))
}

/// Calls the kernel with its own arguments, which are not checked, and then the workspace.
pub fn call(op: Operation, given: &[Given], tunings: &Tunings) -> Val<Code> {
    let spec = spec(op);
    let signature = spec.signatures().pop().expect("the last form takes a workspace");
    shared(Scalar::F64, || {
        let mut call = Call::new(format!("{}_for_procedures", op.spelling()));
        let passed = Vec::from_iter(given.iter().map(|given| given.pass(&mut call)));
        call.finish(&format!("The kernel with {}.", spec.aspects_in_words()), || {
            let named = passed.into_iter().zip(&signature.params);
            let given = Vec::from_iter(named.map(|(receive, param)| receive(param.name)));
            let mut arguments = Arguments::new(&spec, &signature, &given);
            let needs = method(&spec).needs(&arguments, tunings);
            when(!scratch::words(&needs).product_fits(1), || give(Status::NoMemory));
            scratch::carve(&needs, &mut arguments);
            method(&spec).perform(&arguments, tunings)
        })
    })
}
