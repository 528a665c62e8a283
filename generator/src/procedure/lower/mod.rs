//! From the tree to the plan: infers kinds and shapes, and makes every check.
//!
//! Some facts show only after they were needed, as that a sum which starts at 0 holds doubles. So
//! the whole module is lowered again until nothing new is learnt. Facts only ever grow.

mod arithmetic;
mod calls;
mod chains;
mod constructors;
mod control;
mod entrywise;
mod expressions;
mod functions;
mod integers;
mod matrices;
mod parameters;
mod passing;
mod state;
mod statements;
mod survey;
mod values;
mod variables;

use super::lifetime;
use super::plan::{ArrayId, ENTRY, Formula, Kind, Routine, Shape, Step, Storage, VariableId};
use super::size::Size;
use gefamily_language::{Error, Expr, Module, Name, Proc};
use passing::{Passed, Returns};
use state::{OpenLoop, State};
use std::collections::{BTreeSet, HashMap, HashSet};
use survey::Survey;

/// Why a statement was not lowered to its end.
enum Stop {
    Refused(Error),
    /// It calls something that is not known to return.
    Diverges,
}

type Lowered<T> = Result<T, Stop>;

/// A procedure with one combination of arguments, and what is known of it.
#[derive(Default)]
struct Instance {
    name: Name,
    passed: Vec<Passed>,
    is_value_wanted: bool,
    kinds: HashMap<Name, Kind>,
    /// Variables that are read where they may have no value.
    doubtful: HashSet<Name>,
    /// Variables whose shape changes from turn to turn, with the number of the loop.
    unsteady: HashSet<(usize, Name)>,
    /// Nothing, until it is known to return.
    returns: Option<Returns>,
    /// Positions among the parameters.
    written: BTreeSet<usize>,
    returned: BTreeSet<usize>,
    /// Whether this pass has come to it.
    is_started: bool,
}

struct Planner<'a> {
    module: &'a Module,
    survey: Survey,
    sizes: Vec<Name>,
    instances: Vec<Instance>,
    routines: Vec<Routine>,
    has_learnt: bool,
    /// How many helpers are being lowered, one inside another.
    nesting: usize,
}

/// One routine being lowered.
struct Lowering<'a, 'p> {
    planner: &'p mut Planner<'a>,
    id: usize,
    source: &'a Proc,
    routine: Routine,
    /// The innermost open block, and how many are around it.
    steps: Vec<Step>,
    depth: usize,
    line: u32,
    state: State,
    loops: Vec<OpenLoop>,
    loops_so_far: usize,
    assignments: HashMap<Name, usize>,
    cells: HashMap<Name, VariableId>,
    /// For each doubtful variable, whether it has a value.
    flags: HashMap<Name, VariableId>,
    /// The arrays of each variable: one for each shape that it has.
    homes: HashMap<Name, Vec<ArrayId>>,
    /// Arrays that are never replaced, so that a second name can simply refer to them.
    lasting: HashSet<ArrayId>,
    /// The array of each parameter that has one.
    array_parameters: Vec<(usize, ArrayId)>,
}

/// The routines, the entry first, and the names of its sizes.
pub fn routines(module: &Module) -> Result<(Vec<Routine>, Vec<Name>), Error> {
    let Some((name, Expr::Proc(entry), _)) = module.definitions.first() else {
        return Err(Error::new(&module.file, 0, "the first definition is not a procedure"));
    };
    let survey = Survey::of(module);
    let sizes = survey.sizes_of_entry(name, entry);
    let instance = Instance { name: name.clone(), is_value_wanted: true, ..Instance::default() };
    let (instances, routines) = (vec![instance], vec![Routine::default()]);
    let mut planner =
        Planner { module, survey, sizes, instances, routines, has_learnt: false, nesting: 0 };
    loop {
        planner.routines.fill(Routine::default());
        planner.instances.iter_mut().for_each(|instance| instance.is_started = false);
        let outcome = planner.lower(ENTRY, entry);
        if !std::mem::take(&mut planner.has_learnt) {
            return outcome.map(|()| (planner.routines, planner.sizes));
        }
    }
}

impl<'a> Planner<'a> {
    fn lower(&mut self, id: usize, source: &'a Proc) -> Result<(), Error> {
        self.instances[id].is_started = true;
        let name = &self.instances[id].name;
        let is_recursive = id != ENTRY && self.survey.is_recursive(name);
        let mut lowering = Lowering {
            routine: Routine { name: name.to_string(), is_recursive, ..Routine::default() },
            planner: self,
            id,
            source,
            steps: Vec::new(),
            depth: 0,
            line: source.line,
            state: State::start(),
            loops: Vec::new(),
            loops_so_far: 0,
            assignments: survey::assignments(&source.body),
            cells: HashMap::new(),
            flags: HashMap::new(),
            homes: HashMap::new(),
            lasting: HashSet::new(),
            array_parameters: Vec::new(),
        };
        if let Err(Stop::Refused(error)) = lowering.whole() {
            return Err(error);
        }
        self.routines[id] = lowering.routine;
        Ok(())
    }
}

impl Lowering<'_, '_> {
    fn whole(&mut self) -> Lowered<()> {
        self.receive_parameters();
        self.block(&self.source.body)?;
        if self.state.is_reached {
            self.give_back(values::Value::Nothing)?;
        }
        self.list_parameters();
        self.routine.body = std::mem::take(&mut self.steps);
        self.place_arrays()
    }

    fn place_arrays(&mut self) -> Lowered<()> {
        if let Err(divergence) = lifetime::place(&mut self.routine) {
            let [changed, other] = divergence.arrays.map(|array| self.title(array));
            self.line = divergence.shared_on;
            return self.refuse(format!(
                "this makes {changed} and {other} one array, and line {} changes it while both are \
                 in use: assign `copy(...)` of it, or keep to one name",
                divergence.changed_on
            ));
        }
        let in_workspace =
            self.routine.arrays.iter().find(|it| matches!(it.storage, Storage::Slot(_)));
        if let Some(array) = in_workspace.filter(|_| self.routine.is_recursive) {
            self.line = array.line;
            return self.refuse(format!(
                "`{}` is recursive, so the workspace for an array of its own would have no bound: \
                 pass the array in, or make the recursion a loop",
                self.routine.name
            ));
        }
        Ok(())
    }

    fn facts(&mut self) -> &mut Instance {
        &mut self.planner.instances[self.id]
    }

    fn is_entry(&self) -> bool {
        self.id == ENTRY
    }

    fn refuse<T>(&self, message: impl Into<String>) -> Lowered<T> {
        Err(Stop::Refused(Error::new(&self.planner.module.file, self.line, message)))
    }

    fn title(&self, array: ArrayId) -> String {
        match self.routine.arrays[array].name.as_str() {
            "" => "a result".into(),
            name => format!("`{name}`"),
        }
    }

    fn shape(&self, array: ArrayId) -> &Shape {
        &self.routine.arrays[array].shape
    }

    fn describe(&self, shape: &Shape) -> String {
        shape.text(&self.planner.sizes)
    }

    /// Whether a polynomial has no counter in it.
    fn is_in_sizes(&self, size: &Size) -> bool {
        size.last_symbol().is_none_or(|symbol| symbol < self.planner.sizes.len())
    }

    /// Lowers into a block of its own.
    fn nested<T>(&mut self, body: impl FnOnce(&mut Self) -> Lowered<T>) -> Lowered<(Vec<Step>, T)> {
        let outer = std::mem::take(&mut self.steps);
        self.depth += 1;
        let result = body(self);
        self.depth -= 1;
        let block = std::mem::replace(&mut self.steps, outer);
        Ok((block, result?))
    }

    fn step_if(&mut self, condition: Formula, step: Step) {
        if condition != Formula::Truth(false) {
            self.steps.push(Step::If(condition, vec![step], Vec::new()));
        }
    }
}
