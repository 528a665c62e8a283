//! What each name holds on a path, and how paths join.

use super::values::Known;
use crate::procedure::plan::ArrayId;
use crate::procedure::size::Size;
use gefamily_language::Name;
use std::collections::{BTreeMap, HashMap};

#[derive(Clone, PartialEq)]
pub enum Holds {
    Nothing,
    Number(Known),
    Array(ArrayId),
    /// Things of different shapes, by the path that was taken.
    Either,
}

#[derive(Clone)]
pub struct Binding {
    pub holds: Holds,
    /// Whether every path has given it a value.
    pub is_certain: bool,
}

#[derive(Clone, Default)]
pub struct State {
    pub names: BTreeMap<Name, Binding>,
    pub is_reached: bool,
}

impl Holds {
    pub(super) fn joined(&self, other: &Holds) -> Holds {
        match (self, other) {
            _ if self == other => self.clone(),
            (Holds::Number(a), Holds::Number(b)) => Holds::Number(Known {
                size: a.size.clone().filter(|_| a.size == b.size),
                bits: a.bits.max(b.bits),
            }),
            _ => Holds::Either,
        }
    }
}

impl State {
    pub(super) fn start() -> State {
        State { names: BTreeMap::new(), is_reached: true }
    }

    /// Makes this the state that is reached by either path.
    pub(super) fn join(&mut self, mut other: State) {
        if !self.is_reached {
            *self = other;
        } else if other.is_reached {
            for (name, own) in &mut self.names {
                let theirs = other.names.remove(name);
                own.is_certain &= theirs.as_ref().is_some_and(|it| it.is_certain);
                theirs.inspect(|theirs| own.holds = own.holds.joined(&theirs.holds));
            }
            let doubted = |(name, it)| (name, Binding { is_certain: false, ..it });
            self.names.extend(other.names.into_iter().map(doubted));
        }
    }
}

pub struct OpenLoop {
    pub assigned: HashMap<Name, usize>,
    /// What the counter is at least and at most. Its symbol is the loop's depth after the sizes.
    pub bounds: [Option<Size>; 2],
    pub(super) left: State,
    pub(super) turned: State,
}
