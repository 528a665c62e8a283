//! `C -= A B` in narrow words, with delayed reduction.
//!
//! `A` is packed as digits and `B` as the matching multiples. A micro-kernel adds up their products
//! in plain integers, and each sum is reduced once. Only the micro-kernel names vectors: the loops
//! around it are long and simple, and the compiler vectorises them.

use super::route::{self, BLOCK_ROWS, Route};
use crate::aspects::domain::{Arithmetic, Narrow, residue_op};
use crate::aspects::layout::View;
use crate::ir::{Op, ResidueOp, Scalar};
use crate::stage::{
    Buf, Call, Cell, Elem, Idx, Num, Pass, Span, apply, for_range, for_steps, if_else, parallel,
    routine, threads, when,
};
use crate::support::residues::{BYTE_LIMIT, DIGITS, LIMB_LIMIT, WORDS};

/// Below this many products, starting a thread costs more than it saves.
const THREADED_FROM: usize = 1 << 25;

/// The distance between the rows of packed digits, off a power of two.
const LEFT_STRIDE: usize = WORDS + 16;

/// The field, and the scratch memory of its products.
#[derive(Clone, Copy)]
pub struct Work {
    pub field: Narrow,
    pub scratch: Buf<Elem>,
}

impl Pass for Work {
    fn pass(&self, call: &mut Call) -> Box<dyn FnOnce(&str) -> Work> {
        let (field, scratch) = (self.field.pass(call), self.scratch.pass(call));
        Box::new(|name| Work { field: field(name), scratch: scratch("scratch") })
    }
}

/// The scratch memory for products of at most this depth and width.
pub fn scratch_words(word: Scalar, depth: Idx, width: Idx) -> Idx {
    let most_digits = DIGITS[DIGITS.len() - 1].1;
    ((depth * most_digits).min(WORDS) + BLOCK_ROWS) * right_stride(word, width)
        + BLOCK_ROWS * LEFT_STRIDE
}

/// The distance between the rows of packed multiples and of sums: an odd number of cache lines.
fn right_stride(word: Scalar, width: Idx) -> Idx {
    width.min(route::block_width(word)) * route::limbs(word) + 64 / route::lane(word).bytes()
}

/// How entries become words.
#[derive(Clone, Copy, PartialEq)]
enum Packing {
    /// Four entries to a word.
    Bytes,
    /// One entry to a word, as two digits.
    Halves,
    /// One entry to a few words.
    Limbs,
}

/// Takes the product of `a` (`rows` by `depth`) and `b` (`depth` by `width`, whole leaves) from `c`.
pub fn subtract(route: Route, work: Work, [rows, width, depth]: [Idx; 3], [a, b, c]: [&View; 3]) {
    routine!("subtract", "C loses A B.", |rows, width, depth, a, b, c, work| {
        let is_large =
            rows.ge(2 * BLOCK_ROWS) & (rows * width).ge(Idx::from(THREADED_FROM) / depth.max(1));
        let threads = is_large.select(threads(), 1).named("threads");
        let share = (rows / threads + 1).round_up(route.tile_lines()).named("share");
        let scratch = Some((work.scratch, scratch_words(route.word, depth, width)));
        parallel((rows + share - 1) / share, threads, scratch, |task, scratch| {
            let (first, work) = (
                task * share,
                Work { scratch: scratch.expect("a task has scratch memory"), ..work },
            );
            let run = |packing| {
                let size = [share.min(rows - first), width, depth];
                in_blocks(route, packing, work, size, [&a.from(first, 0), &b, &c.from(first, 0)]);
            };
            let prime = work.field.wide_prime();
            match route.word {
                _ if route.has_bytes() => {
                    if_else(
                        prime.lt(prime.like(BYTE_LIMIT.cast_signed())),
                        || run(Packing::Bytes),
                        || run(Packing::Halves),
                    );
                }
                Scalar::U16 => run(Packing::Halves),
                _ => run(Packing::Limbs),
            }
        });
    })
}

fn in_blocks(
    route: Route,
    packing: Packing,
    work: Work,
    [rows, width, depth]: [Idx; 3],
    [a, b, c]: [&View; 3],
) {
    let name = match packing {
        Packing::Bytes => "subtract_bytes",
        Packing::Halves => "subtract_halves",
        Packing::Limbs => "subtract_limbs",
    };
    routine!(
        name,
        "C loses A B, a packed block of each at a time.",
        |rows, width, depth, a, b, c, work| {
            let (word, stride) = (route.word, right_stride(route.word, width).named("stride"));
            let packer = Packer::new(packing, work.field);
            let left = View::rows(work.scratch, LEFT_STRIDE);
            let sums = View::rows(work.scratch.from(BLOCK_ROWS * LEFT_STRIDE), stride);
            let right = sums.from(BLOCK_ROWS, 0);
            for_steps("j", 0, width, route::block_width(word), |j| {
                let across = (width - j).min(route::block_width(word)).named("across");
                for_steps("k", 0, depth, packer.depth(), |k| {
                    let deep = (depth - k).min(packer.depth()).named("deep");
                    packer.multiples((deep, across), &b.from(k, j), &right);
                    for_steps("i", 0, rows, BLOCK_ROWS, |i| {
                        let high = (rows - i).min(BLOCK_ROWS).named("high");
                        // Past the last row, that row is packed again.
                        for_range("line", 0, high.round_up(route.tile_lines()), |line| {
                            packer.digits(
                                deep,
                                a.line(i + line.min(high - 1)).from(k),
                                left.line(line),
                            );
                        });
                        multiply(
                            route,
                            packing,
                            [high, across * route::limbs(word), packer.words(deep)],
                            [&left, &right, &sums],
                        );
                        for_range("line", 0, high, |line| {
                            packer.settle(across, sums.line(line), c.line(i + line).from(j))
                        });
                    });
                });
            });
        }
    )
}

/// The micro-kernel. A strip of `right`, two vectors wide, stays in the first-level cache while the
/// lines of `left` pass it.
fn multiply(
    route: Route,
    packing: Packing,
    [lines, width, words]: [Idx; 3],
    [left, right, sums]: [&View; 3],
) {
    let (shape, lane) = (route.shape(), route::lane(route.word));
    let lanes = shape.map_or(1, |shape| shape.lanes);
    let add = match packing {
        Packing::Bytes => ResidueOp::AddBytes,
        Packing::Halves => ResidueOp::AddHalves,
        Packing::Limbs => ResidueOp::AddLimbs,
    };
    for_steps("x", 0, width, 2 * lanes, |x| {
        let spans = [0, lanes].map(|offset| Span::whole(x + offset, shape));
        for_steps("top", 0, lines, route.tile_lines(), |top| {
            let zero = Num::integer(0, lane).spread(shape);
            let tile: Vec<_> =
                (0..route.tile_lines()).map(|_| spans.map(|_| Cell::new("sum", zero))).collect();
            for_range("t", 0, words, |t| {
                let multiples = spans.map(|span| span.load(right.line(t)));
                for (line, sums) in tile.iter().enumerate() {
                    let digits = left.get(top + line, t).spread(shape);
                    for (sum, multiples) in sums.iter().zip(multiples) {
                        sum.update(|sum| residue_op(add, &[sum, digits, multiples], lane));
                    }
                }
            });
            for (line, cells) in tile.iter().enumerate() {
                spans
                    .iter()
                    .zip(cells)
                    .for_each(|(span, sum)| span.store(sums.line(top + line), sum.get()));
            }
        });
    });
}

/// Turns rows of residues into words, and sums back into residues.
struct Packer {
    packing: Packing,
    field: Narrow,
    /// The words of one entry, for [`Packing::Limbs`].
    digits: Idx,
    /// The bits of a digit, and 2 to that power.
    bits: Num,
    base: Num,
}

impl Packer {
    fn new(packing: Packing, field: Narrow) -> Packer {
        let (word, prime) = (field.element(), field.wide_prime());
        let choice = |digits: usize, bits: u32| {
            (Idx::from(digits), prime.like(bits.into()), prime.like(1 << bits))
        };
        let routes = DIGITS
            .into_iter()
            .filter(|(limit, ..)| (*limit <= LIMB_LIMIT) == (word == Scalar::U32));
        let narrower = |wider: Option<(Idx, Num, Num)>,
                        (limit, digits, bits): (u64, usize, u32)| {
            let own = choice(digits, bits);
            Some(wider.map_or(own, |wider| {
                let fits = prime.lt(prime.like(limit.cast_signed()));
                (
                    fits.select(own.0, wider.0),
                    fits.select(own.1, wider.1),
                    fits.select(own.2, wider.2),
                )
            }))
        };
        let chosen = routes.rev().fold(None, narrower).filter(|_| packing == Packing::Limbs);
        let (digits, bits, base) = chosen.unwrap_or_else(|| choice(1, 8));
        let base: Num = apply(Op::Rem, &[base.any(), prime.any()], Scalar::U64);
        Packer { packing, field, digits: digits.named("digits"), bits, base: base.convert(word) }
    }

    /// The most entries whose products fit one sum.
    fn depth(&self) -> Idx {
        if self.packing == Packing::Bytes {
            (4 * WORDS).into()
        } else {
            Idx::from(WORDS) / self.digits
        }
    }

    fn words(&self, depth: Idx) -> Idx {
        if self.packing == Packing::Bytes { depth.div_ceil(4) } else { depth * self.digits }
    }

    fn centred(&self, residue: Num) -> Num {
        residue_op(ResidueOp::Centred, &[residue, self.field.prime], Scalar::Lane32)
    }

    /// Packs a row of the left factor. Bytes may read three entries past it, which meet zeros.
    fn digits(&self, depth: Idx, from: Buf<Elem>, to: Buf<Elem>) {
        match self.packing {
            Packing::Bytes => for_range("t", 0, self.words(depth), |t| {
                to.set(
                    t,
                    four_bytes(
                        [0, 1, 2, 3].map(|byte: usize| self.centred(from.get(t * 4 + byte))),
                    ),
                );
            }),
            Packing::Halves => for_range("t", 0, depth, |t| {
                to.set(
                    t,
                    residue_op(
                        ResidueOp::SignedDigits,
                        &[self.centred(from.get(t))],
                        Scalar::Lane32,
                    ),
                );
            }),
            Packing::Limbs => {
                let position = Cell::new("position", self.bits.like(0));
                for_range("digit", 0, self.digits, |digit| {
                    let at = position.get();
                    for_range("t", 0, depth, |t| {
                        let operands = [from.get(t).convert(Scalar::U64), at, self.bits];
                        to.set(
                            digit * depth + t,
                            residue_op(ResidueOp::Digit, &operands, Scalar::Lane64),
                        );
                    });
                    position.set(at + self.bits);
                });
            }
        }
    }

    /// Packs a block of the right factor. The high limbs of a row follow its low ones.
    fn multiples(&self, (depth, width): (Idx, Idx), from: &View, to: &View) {
        let times_base = self.field.multiplier(self.base);
        match self.packing {
            Packing::Bytes => for_range("t", 0, self.words(depth), |t| {
                let rows = [0, 1, 2, 3].map(|byte: usize| (t * 4 + byte).named("row"));
                for_range("x", 0, width, |x| {
                    let byte = |row: Idx| {
                        let entry = from.get(row.min(depth - 1), x).convert(Scalar::Lane32);
                        row.lt(depth).select(entry, entry.like(0))
                    };
                    to.set(t, x, four_bytes(rows.map(byte)));
                });
            }),
            Packing::Halves => from.for_each(depth, width, |t, x| {
                let entry = from.get(t, x);
                let halves = [entry, times_base(entry)].map(|multiple| self.centred(multiple));
                to.set(t, x, residue_op(ResidueOp::Join(16), &halves, Scalar::Lane32));
            }),
            Packing::Limbs => {
                from.for_each(depth, width, |t, x| {
                    self.put_limbs(to.line(t), (x, width), from.get(t, x))
                });
                let power = Cell::new("power", self.base);
                for_range("digit", 1, self.digits, |digit| {
                    let times = self.field.multiplier(power.get());
                    from.for_each(depth, width, |t, x| {
                        self.put_limbs(
                            to.line(digit * depth + t),
                            (x, width),
                            times(from.get(t, x)),
                        );
                    });
                    when(digit.lt(self.digits - 1), || power.update(&times_base));
                });
            }
        }
    }

    fn put_limbs(&self, row: Buf<Elem>, (x, width): (Idx, Idx), multiple: Num) {
        if route::limbs(self.field.element()) == 1 {
            return row.set(x, multiple.convert(Scalar::Lane64));
        }
        let limb = |high| {
            residue_op(ResidueOp::Limb { high }, &[multiple, self.field.prime], Scalar::Lane64)
        };
        row.set(x, limb(false));
        row.set(width + x, limb(true));
    }

    /// Takes a row of sums from a row of residues.
    fn settle(&self, width: Idx, sums: Buf<Elem>, row: Buf<Elem>) {
        let word = self.field.element();
        for_range("x", 0, width, |x| {
            let (old, low) = (row.get(x), sums.get(x));
            let new = if word == Scalar::U16 {
                residue_op(ResidueOp::LessSignedSum, &[old, low, self.field.prime], word)
            } else {
                let high = if route::limbs(word) == 2 { sums.get(width + x) } else { low.like(0) };
                let operands = [old.convert(Scalar::U64), low, high, self.field.wide_prime()];
                residue_op(ResidueOp::LessSums, &operands, Scalar::U64).convert(word)
            };
            row.set(x, new);
        });
    }
}

fn four_bytes([a, b, c, d]: [Num; 4]) -> Num {
    let join = |bits, low, high| residue_op(ResidueOp::Join(bits), &[low, high], Scalar::Lane32);
    join(16, join(8, a, b), join(8, c, d))
}
