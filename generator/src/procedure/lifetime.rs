//! Which arrays are wanted at once. Those that never are share a slot of the workspace.

use super::plan::{ArrayId, Need, Note, Routine, Step, Storage};
use std::collections::{BTreeMap, BTreeSet};

/// A place where copying an array would not do what sharing it does.
pub struct Divergence {
    pub arrays: [ArrayId; 2],
    pub shared_on: u32,
    pub changed_on: u32,
}

/// What is true of the future at some point.
#[derive(Clone, Default, PartialEq)]
struct Future {
    live: BTreeSet<ArrayId>,
    /// The first will be changed in place, on this line, while the second is still wanted.
    changes: BTreeMap<[ArrayId; 2], u32>,
}

impl Future {
    fn include(&mut self, other: Future) {
        self.live.extend(other.live);
        for (pair, line) in other.changes {
            self.changes.entry(pair).or_insert(line);
        }
    }
}

#[derive(Default)]
struct Analysis {
    callers: BTreeSet<ArrayId>,
    shared: BTreeSet<ArrayId>,
    used: BTreeSet<ArrayId>,
    overlaps: BTreeSet<[ArrayId; 2]>,
    divergence: Option<Divergence>,
}

/// Puts each array that is used on the stack or in a slot.
pub fn place(routine: &mut Routine) -> Result<(), Divergence> {
    let is_callers = |id: &ArrayId| routine.arrays[*id].storage != Storage::Local;
    let callers = (0..routine.arrays.len()).filter(is_callers).collect();
    let mut analysis = Analysis { callers, ..Analysis::default() };
    analysis.find_shared(&routine.body);
    analysis.block(&mut routine.body, Future::default(), [&Future::default(); 2]);
    if let Some(divergence) = analysis.divergence {
        return Err(divergence);
    }
    let mut tenants: Vec<Vec<ArrayId>> = Vec::new();
    for &id in analysis.used.difference(&analysis.callers) {
        let array = &mut routine.arrays[id];
        if array.scratch.is_none() && array.shape.is_small() {
            array.storage = Storage::Stack;
            continue;
        }
        let need = array.scratch.clone().unwrap_or(Need::Entries(array.shape.count()));
        let is_apart =
            |other: &ArrayId| !analysis.overlaps.contains(&[id.min(*other), id.max(*other)]);
        let free = (0..tenants.len()).filter(|slot| tenants[*slot].iter().all(is_apart));
        let slot =
            free.min_by_key(|slot| growth(&routine.slots[*slot], &need)).unwrap_or_else(|| {
                tenants.push(Vec::new());
                routine.slots.push(Vec::new());
                tenants.len() - 1
            });
        let needs = &mut routine.slots[slot];
        if !needs.iter().any(|own| covers(own, &need)) {
            needs.retain(|own| !covers(&need, own));
            needs.push(need);
        }
        tenants[slot].push(id);
        array.storage = Storage::Slot(slot);
    }
    Ok(())
}

fn covers(room: &Need, need: &Need) -> bool {
    match (room, need) {
        (Need::Entries(room), Need::Entries(need)) => (room - need).is_never_negative(),
        _ => room == need,
    }
}

/// A rank of how badly a slot suits a need: it is large enough, the same, or of a like degree.
fn growth(needs: &[Need], need: &Need) -> (bool, bool, usize) {
    let degree = |need: &Need| match need {
        Need::Entries(count) => count.terms().first().map_or(0, |term| term.0.len()),
        _ => 2,
    };
    let own = needs.iter().map(degree).max().unwrap_or(0);
    (!needs.iter().any(|own| covers(own, need)), !needs.contains(need), own.abs_diff(degree(need)))
}

impl Analysis {
    fn find_shared(&mut self, block: &[Step]) {
        for step in block {
            match step {
                Step::Note(Note::Shared(a, b, _)) => self.shared.extend([*a, *b]),
                Step::If(_, first, second) | Step::Loop(first, second) => {
                    self.find_shared(first);
                    self.find_shared(second);
                }
                _ => {}
            }
        }
    }

    /// The future before a block, from those after it, after a `Break` and after a `Next`.
    fn block(&mut self, block: &mut [Step], mut future: Future, jumps: [&Future; 2]) -> Future {
        for step in block.iter_mut().rev() {
            match step {
                Step::Break => future = jumps[0].clone(),
                Step::Next => future = jumps[1].clone(),
                Step::Return(_) => future = Future::default(),
                Step::Start(array) => _ = future.live.remove(array),
                Step::Note(note) => self.note(note, &mut future),
                Step::If(_, then, otherwise) => {
                    let other = self.block(otherwise, future.clone(), jumps);
                    future = self.block(then, future, jumps);
                    future.include(other);
                }
                Step::Loop(body, advance) => {
                    let after = std::mem::take(&mut future);
                    loop {
                        let next = self.block(advance, future.clone(), [&after; 2]);
                        let mut before = future.clone();
                        before.include(self.block(body, next.clone(), [&after, &next]));
                        if before == future {
                            break;
                        }
                        future = before;
                    }
                }
                _ => {
                    step.arrays_mut().into_iter().for_each(|array| self.touch(*array, &mut future))
                }
            }
        }
        future
    }

    fn touch(&mut self, array: ArrayId, future: &mut Future) {
        self.used.insert(array);
        future.live.insert(array);
        self.overlaps
            .extend(future.live.iter().map(|other| [array.min(*other), array.max(*other)]));
    }

    fn note(&mut self, note: &Note, future: &mut Future) {
        match *note {
            Note::Changed(array, line) if self.shared.contains(&array) => {
                let wanted = future.live.union(&self.callers);
                let others = wanted.filter(|other| **other != array && self.shared.contains(other));
                future.changes.extend(others.map(|other| ([array, *other], line)));
            }
            Note::Changed(..) => {}
            Note::Renewed(array) => future.changes.retain(|pair, _| !pair.contains(&array)),
            Note::Shared(copy, original, shared_on) => {
                for (arrays, changed_on) in std::mem::take(&mut future.changes) {
                    let earlier = arrays.map(|array| if array == copy { original } else { array });
                    if earlier[0] == earlier[1] {
                        self.divergence = Some(Divergence { arrays, shared_on, changed_on });
                    } else {
                        future.changes.insert(earlier, changed_on);
                    }
                }
            }
        }
    }
}
