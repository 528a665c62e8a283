//! The signature of a batch, from that of one of its matrices.

use super::signature::param;
use super::{Access, Batch, Extent, Param, Passing, Spec};
use crate::ir::Scalar;

impl Spec {
    /// The kernel for one matrix of this batch.
    pub fn single(&self) -> Spec {
        Spec { batch: Batch::None, ..self.clone() }
    }

    /// Puts a count before the parameters and a status for each matrix after them.
    pub(super) fn batched(&self, single: Vec<Param>) -> Vec<Param> {
        if self.batch == Batch::None {
            return single;
        }
        let many =
            |access, each: &Extent| Passing::Array(access, Extent::Param("count").times(each));
        let for_each = |mut param: Param| {
            param.passing = match &param.passing {
                Passing::Array(access, each) => many(*access, each),
                Passing::Result => many(Access::Out, &Extent::Fixed(1)),
                _ => return param,
            };
            Param { doc: format!("for each matrix: {}", param.doc), ..param }
        };
        let count = param("count", Scalar::Index, Passing::Value, "the number of matrices");
        let statuses = many(Access::Out, &Extent::Fixed(1));
        let status = param("status", Scalar::Status, statuses, "for each matrix: its own status");
        [count].into_iter().chain(single.into_iter().map(for_each)).chain([status]).collect()
    }

    pub(super) fn batch_summary(&self) -> String {
        let storage = match self.batch {
            Batch::None => return String::new(),
            Batch::Contiguous => "Each array holds one matrix's part after another's.",
            Batch::Interleaved => "In each array, element e of matrix k is at e * count + k.",
        };
        format!(
            "\n\nIt does so for a batch. {storage} A matrix that fails spoils no other. The \
             result is the first status that is not success, if there is one."
        )
    }
}
