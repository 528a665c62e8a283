//! Operations across lanes, and loops that take a vector at a time. Each also has a meaning for
//! scalars, so that one algorithm serves targets with and without vectors.

use super::{Bool, Buf, Elem, Idx, Num, Val, for_steps, when};
use crate::ir::{Op, Scalar, Shape, Type};

impl<K> Val<K> {
    /// The scalar in the first lane.
    pub fn first_lane(self) -> Val<K> {
        self.across(Op::FirstLane, self.ty().scalar.into())
    }

    /// The lanes that `from` names, out of one vector or out of two.
    pub fn gather(vectors: &[Val<K>], from: Idx) -> Val<K> {
        let ty = vectors[0].ty();
        let ty = Type { shape: ty.shape.or(from.ty().shape), ..ty };
        let operands = vectors.iter().map(|vector| vector.spread(ty.shape).expr());
        let op = if vectors.len() == 1 { Op::Permute } else { Op::PermutePair };
        Val::compute(op, operands.chain([from.spread(ty.shape).expr()]).collect(), ty)
    }

    fn across(self, op: Op, result: Type) -> Val<K> {
        if self.ty().shape.is_none() { self } else { Val::compute(op, vec![self.expr()], result) }
    }
}

impl Val<Bool> {
    /// Whether the mask holds in any lane.
    pub fn in_any_lane(self) -> Val<Bool> {
        self.across(Op::Any, Scalar::Bool.into())
    }
}

impl Idx {
    /// 0, 1, 2, ... in the lanes of a shape.
    pub fn lane_numbers(shape: Option<Shape>) -> Idx {
        match shape {
            Some(_) => {
                Val::compute(Op::LaneNumbers, Vec::new(), Type { scalar: Scalar::Index, shape })
            }
            None => 0.into(),
        }
    }
}

impl Num {
    /// The largest size of any lane, in every lane.
    pub fn largest(self) -> Num {
        self.across(Op::Largest, self.ty())
    }

    /// The sum of the lanes, as a scalar.
    pub fn sum(self) -> Num {
        let stages = groups(self.ty().lanes());
        let fold = |sum: Num, group| {
            sum.with(Op::EvenGroups(group), &[sum]) + sum.with(Op::OddGroups(group), &[sum])
        };
        stages.fold(self, fold).first_lane()
    }
}

/// The number of the lane with the largest size, and of those the smallest rank, in every lane.
pub fn best_lane(shape: Shape, sizes: &[Num], ranks: &[Idx]) -> Idx {
    let shape = Some(shape);
    let pair =
        |(sizes, ranks): (&Num, &Idx)| [sizes.spread(shape).expr(), ranks.spread(shape).expr()];
    let operands = sizes.iter().zip(ranks).flat_map(pair).collect();
    Val::compute(Op::BestLane, operands, Type { scalar: Scalar::Index, shape })
}

fn groups(lanes: usize) -> impl Iterator<Item = usize> {
    (0..lanes.ilog2()).map(|stage| 1 << stage)
}

/// Transposes as many vectors as each has lanes.
pub fn transpose(vectors: &mut [Num]) {
    for group in groups(vectors.len()) {
        for first in (0..vectors.len()).filter(|position| position & group == 0) {
            let (a, b) = (vectors[first], vectors[first + group]);
            vectors[first] = a.with(Op::EvenGroups(group), &[b]);
            vectors[first + group] = a.with(Op::OddGroups(group), &[b]);
        }
    }
}

/// Consecutive positions that fit one vector, or one scalar.
#[derive(Clone, Copy)]
pub struct Span {
    /// The first position.
    pub at: Idx,
    /// The vector shape.
    pub shape: Option<Shape>,
    /// How many positions there are, if they may not fill the vector.
    pub count: Option<Idx>,
}

impl Span {
    /// A whole vector.
    pub fn whole(at: impl Into<Idx>, shape: Option<Shape>) -> Span {
        Span { at: at.into(), shape, count: None }
    }

    /// The elements of a buffer at these positions, and zero in any other lane.
    pub fn load(self, buffer: Buf<Elem>) -> Num {
        buffer.load(self.at, self.shape, self.count)
    }

    /// Writes the elements of a buffer at these positions.
    pub fn store<K>(self, buffer: Buf<K>, value: Val<K>) {
        buffer.store(self.at, self.count, value.spread(self.shape));
    }
}

/// Covers a range with whole vectors and then, if need be, a partial one. `end` is not below `start`.
pub fn for_spans(
    shape: Option<Shape>,
    name: &str,
    start: impl Into<Idx>,
    end: Idx,
    body: impl Fn(Span),
) {
    let (start, lanes) = (start.into(), shape.map_or(1, |shape| shape.lanes));
    if shape.is_none() {
        return for_steps(name, start, end, 1, |at| body(Span::whole(at, None)));
    }
    let tail = (start + (end - start).round_down(lanes)).named("tail");
    for_steps(name, start, tail, lanes, |at| body(Span::whole(at, shape)));
    when(tail.lt(end), || body(Span { at: tail, shape, count: Some(end - tail) }));
}
