//! Questions and networks in words.

use crate::model::{Choice, Class, Goal, Part, Protocol, Reliability, Run, Scope, Shape, When};
use crate::solve::Problem;

pub(crate) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What a question asks for, as its sentences name it.
pub(in crate::solve) enum Wanted {
    /// States, one of which a node is to reach: `a or b`.
    States(String),
    /// A `run` or a `fair run`, and what it is to do: `leads to two neighbours in a`.
    Run(&'static str, String),
}

impl Wanted {
    pub(in crate::solve) fn new(protocol: &Protocol, goals: &[Goal]) -> Self {
        const SHOWN: usize = 3;
        if let Some(from) = protocol.translation().filter(|from| goals == [from.goal.into()]) {
            return Self::Run("run", format!("leads to {}", from.original.aim()));
        } else if goals.is_empty() {
            return Self::Run("run", "meets the target".into());
        }
        let name = |goal: &Goal| Some(protocol.state_name(goal.sole_state()?));
        if let Some(names) = goals.iter().map(name).collect::<Option<Vec<_>>>() {
            return Self::States(names.join(" or "));
        }
        let recurs = goals.iter().any(|goal| goal.when.recurs());
        let clause = |(index, goal): (usize, &Goal)| {
            let parts = parts(protocol, goal);
            let leads = if index == 0 || recurs { "leads to" } else { "to" };
            match goal.when {
                When::Sometime => format!("{leads} {parts}"),
                When::Stuck if parts.is_empty() => format!("{leads} a stuck network"),
                When::Stuck => format!("{leads} a stuck network with {parts}"),
                When::Forever => format!("keeps {parts} for ever"),
                When::Endless => "goes on for ever".into(),
            }
        };
        let mut clauses: Vec<_> = goals.iter().enumerate().take(SHOWN).map(clause).collect();
        if goals.len() > SHOWN {
            let verb = if recurs { "meets" } else { "to" };
            clauses.push(format!("{verb} {}", counted(goals.len() - SHOWN, "other goal")));
        }
        Self::Run(if recurs { "fair run" } else { "run" }, clauses.join(", or "))
    }

    /// A clause that says yes, to be followed by a place.
    pub(super) fn can(&self) -> String {
        match self {
            Self::States(any) => format!("{any} is coverable"),
            Self::Run(run, does) => format!("A {run} {does},"),
        }
    }

    /// A clause that says no, to be followed by a place.
    pub(super) fn cannot(&self) -> String {
        match self {
            Self::States(any) => format!("No node can reach {any}"),
            Self::Run(run, does) => format!("No {run} {does},"),
        }
    }

    pub(super) fn whether(&self) -> String {
        match self {
            Self::States(any) => format!("whether {any} is coverable"),
            Self::Run(run, does) => format!("whether a {run} {does},"),
        }
    }

    /// The sentence for going on from a run: with the number of further steps, or with none.
    pub(in crate::solve) fn onwards(&self, steps: Option<usize>) -> String {
        match (self, steps.map(|steps| counted(steps, "more step"))) {
            (Self::States(any), Some(more)) => {
                format!("{any} can still be covered from here, in {more}.")
            }
            (Self::States(any), None) => format!("From here, no node can reach {any}."),
            (Self::Run(run, does), Some(more)) => format!("From here, a {run} {does}, in {more}."),
            (Self::Run(run, does), None) => format!("From here, no {run} {does}."),
        }
    }
}

/// The nodes that a goal asks for: `two neighbours in a and every node in a|b`.
fn parts(protocol: &Protocol, goal: &Goal) -> String {
    const SHOWN: usize = 6;
    let states = |choice: &Choice| {
        let names = protocol.choice_words(choice, &|state| protocol.state_name(state).into());
        let shown = names.iter().take(SHOWN).map(String::as_str);
        match names.is_empty() {
            true => "a state that never occurs".into(),
            false => {
                shown.chain((names.len() > SHOWN).then_some("…")).collect::<Vec<_>>().join("|")
            }
        }
    };
    let part = |Part { count, path }: &Part| {
        let along = path.iter().map(states).collect::<Vec<_>>().join(" – ");
        match (&path[..], count) {
            ([_], 1) => format!("a node in {along}"),
            ([_], _) => format!("{count} nodes in {along}"),
            ([a, b], 1) if a == b => format!("two neighbours in {}", states(a)),
            ([a, b], 1) => format!("a node in {} beside one in {}", states(a), states(b)),
            (_, 1) => format!("a path {along}"),
            _ => format!("{count} separate paths {along}"),
        }
    };
    // `a & a` is worded as `2 * a` is.
    let mut merged: Vec<Part> = Vec::new();
    for next in &goal.parts {
        match merged.iter_mut().find(|earlier| earlier.path == next.path) {
            Some(earlier) => earlier.count += next.count,
            None => merged.push(next.clone()),
        }
    }
    let all = goal.all.iter().map(|choice| format!("every node in {}", states(choice)));
    merged.iter().map(part).chain(all).collect::<Vec<_>>().join(" and ")
}

/// That two leaders exist as soon as one does surprises people.
pub(super) fn independence(protocol: &Protocol, goal: &Goal, class: Class) -> &'static str {
    let has_room = matches!(class, Class::Graphs | Class::Trees | Class::Lines | Class::Rings);
    let is_free = protocol.is_plain() && !protocol.roles().has_counts();
    match has_room && is_free && goal.paths().count() > 1 && !goal.is_total() {
        true => {
            " Nodes far apart cannot hinder each other, so each part only has to be possible on its own."
        }
        false => "",
    }
}

/// The number of nodes of every network, if each role is counted.
pub(crate) fn fixed_size(protocol: &Protocol) -> Option<usize> {
    let roles = protocol.roles();
    roles.free().next().is_none().then(|| roles.counted_nodes().count())
}

/// What is said after a network whose links lose messages.
fn links(protocol: &Protocol) -> &'static str {
    match protocol.reliability() {
        Reliability::Reliable => "",
        Reliability::Lossy => ", with lossy links",
    }
}

/// The networks asked about, for a sentence that speaks of some one of them.
pub(super) fn place(problem: &Problem) -> String {
    some_network(problem.scope) + links(problem.protocol)
}

pub(super) fn some_network(scope: &Scope) -> String {
    let nodes = |kind: &str, size: usize| format!("a {kind} of {}", counted(size, "node"));
    match *scope {
        Scope::Class(Class::Paths(most)) => {
            format!("graphs with paths of at most {}", counted(most, "edge"))
        }
        Scope::Class(class) => class.to_string(),
        Scope::Shape(Shape::Line(size)) => nodes("line", size),
        Scope::Shape(Shape::Ring(size)) => nodes("ring", size),
        Scope::Shape(Shape::Star(size)) => nodes("star", size),
        Scope::Shape(Shape::Clique(size)) => nodes("clique", size),
        Scope::Shape(Shape::Grid { rows, columns }) => format!("a grid of {rows} by {columns}"),
        Scope::Shape(tree @ Shape::Tree { .. }) => nodes("full tree", tree.size()),
        Scope::SmallGraphs(most) => format!("connected graphs of up to {}", counted(most, "node")),
        Scope::Network(..) => "this network".into(),
    }
}

/// The networks asked about, for a sentence that speaks of them all.
pub(super) fn every(problem: &Problem) -> String {
    let Problem { protocol, target, scope } = *problem;
    let only_connected = target.needs_connection(protocol);
    any_network(scope, only_connected, fixed_size(protocol)) + links(protocol)
}

pub(super) fn any_network(scope: &Scope, only_connected: bool, size: Option<usize>) -> String {
    let graph = if only_connected { "connected graph" } else { "graph" };
    let (noun, extent) = match *scope {
        Scope::Class(Class::Graphs | Class::Paths(_)) => (graph, "large"),
        Scope::Class(Class::Trees) => ("tree", "large"),
        Scope::Class(Class::Lines) => ("line", "long"),
        Scope::Class(Class::Rings) => ("ring", "long"),
        Scope::Class(Class::Stars) => ("star", "large"),
        Scope::Class(Class::Cliques) => ("clique", "large"),
        Scope::SmallGraphs(_) => ("connected graph", "large"),
        Scope::Shape(_) | Scope::Network(..) => return some_network(scope),
    };
    match (scope, size.map(|size| counted(size, "node"))) {
        (&Scope::Class(Class::Paths(most)), size) => {
            let size = size.map(|size| format!(" and {size}, the size that the roles fix"));
            let edges = counted(most, "edge");
            format!("any {noun} with paths of at most {edges}{}", size.unwrap_or_default())
        }
        (_, Some(size)) => format!("any {noun} of {size}, the size that the roles fix"),
        (Scope::SmallGraphs(_), None) => some_network(scope),
        (_, None) => format!("any {noun}, however {extent}"),
    }
}

/// The run's topology: by the class that was asked about, or else by the narrowest name that fits.
pub(super) fn network(run: &Run, scope: &Scope) -> String {
    let kinds = [
        (Class::Lines, "line"),
        (Class::Stars, "star"),
        (Class::Cliques, "clique"),
        (Class::Rings, "ring"),
        (Class::Trees, "tree"),
    ];
    let is_asked =
        |class| class != Class::Trees && matches!(*scope, Scope::Class(on) if on == class);
    let fitting = kinds.iter().filter(|kind| kind.0.contains(&run.topology));
    let kind = fitting.min_by_key(|kind| !is_asked(kind.0)).map_or("graph", |kind| kind.1);
    match run.topology.size() {
        1 => "a single node".into(),
        2 if run.topology.is_connected() => "a pair of neighbours".into(),
        size => format!("a {kind} of {size} nodes"),
    }
}
