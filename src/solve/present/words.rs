//! Questions and networks in words.

use crate::model::{Choice, Class, Goal, Part, Protocol, Run, Scope, Shape, Target};

pub(in crate::solve) fn counted(count: usize, noun: &str) -> String {
    format!("{count} {noun}{}", if count == 1 { "" } else { "s" })
}

/// What a question asks for, as its sentences name it.
pub(in crate::solve) enum Wanted {
    /// States, one of which a node is to reach: `a or b`.
    States(String),
    /// What a run is to lead to: `two neighbours in a`.
    Situation(String),
}

impl Wanted {
    pub(in crate::solve) fn new(protocol: &Protocol, goals: &[Goal]) -> Self {
        const SHOWN: usize = 3;
        if let Some(from) = protocol.translation().filter(|from| goals == [from.goal.into()]) {
            return Self::Situation(from.original.aim());
        }
        let name = |goal: &Goal| Some(protocol.state_name(goal.sole_state()?));
        if let Some(names) = goals.iter().map(name).collect::<Option<Vec<_>>>() {
            return Self::States(names.join(" or "));
        }
        let mut all: Vec<_> =
            goals.iter().take(SHOWN).map(|goal| situation(protocol, goal)).collect();
        all.extend((goals.len() > SHOWN).then(|| counted(goals.len() - SHOWN, "other goal")));
        Self::Situation(all.join(", or to "))
    }

    /// A clause that says yes, to be followed by a place.
    pub(super) fn can(&self) -> String {
        match self {
            Self::States(any) => format!("{any} is coverable"),
            Self::Situation(it) => format!("A run leads to {it},"),
        }
    }

    /// A clause that says no, to be followed by a place.
    pub(super) fn cannot(&self) -> String {
        match self {
            Self::States(any) => format!("No node can reach {any}"),
            Self::Situation(it) => format!("No run leads to {it},"),
        }
    }

    pub(super) fn whether(&self) -> String {
        match self {
            Self::States(any) => format!("whether {any} is coverable"),
            Self::Situation(it) => format!("whether a run leads to {it},"),
        }
    }

    /// The sentence for going on from a run: with the number of further steps, or with none.
    pub(in crate::solve) fn onwards(&self, steps: Option<usize>) -> String {
        match (self, steps.map(|steps| counted(steps, "more step"))) {
            (Self::States(any), Some(more)) => {
                format!("{any} can still be covered from here, in {more}.")
            }
            (Self::States(any), None) => format!("From here, no node can reach {any}."),
            (Self::Situation(it), Some(more)) => {
                format!("From here, a run leads to {it}, in {more}.")
            }
            (Self::Situation(it), None) => format!("From here, no run leads to {it}."),
        }
    }
}

fn situation(protocol: &Protocol, goal: &Goal) -> String {
    const SHOWN: usize = 6;
    let states = |choice: &Choice| {
        let names = protocol.choice_words(choice, &|state| protocol.state_name(state).into());
        let shown = names.iter().take(SHOWN).map(String::as_str);
        shown.chain((names.len() > SHOWN).then_some("…")).collect::<Vec<_>>().join("|")
    };
    let part = |Part { count, path }: &Part| {
        let along = path.iter().map(states).collect::<Vec<_>>().join(" – ");
        match (&path[..], count) {
            ([_], 1) => format!("a node in {along}"),
            ([_], _) => format!("{count} nodes in {along}"),
            ([a, b], 1) if a == b => format!("two neighbours in {}", states(a)),
            ([a, b], 1) => format!("two neighbours in {} and {}", states(a), states(b)),
            (_, 1) => format!("a path {along}"),
            _ => format!("{count} separate paths {along}"),
        }
    };
    let all = goal.all.iter().map(|choice| format!("every node in {}", states(choice)));
    let parts = goal.parts.iter().map(part).chain(all).collect::<Vec<_>>().join(" and ");
    match (goal.is_stuck(), parts.is_empty()) {
        (false, _) => parts,
        (true, false) => format!("a stuck network with {parts}"),
        (true, true) => "a stuck network".into(),
    }
}

/// That two leaders exist as soon as one does surprises people.
pub(super) fn independence(protocol: &Protocol, goal: &Goal, class: Class) -> &'static str {
    let has_room = matches!(class, Class::Graphs | Class::Trees | Class::Lines | Class::Rings);
    match has_room && goal.paths().count() > 1 && !goal.is_total() && !protocol.roles().has_counts()
    {
        true => {
            " Nodes far apart cannot hinder each other, so each part only has to be possible on its own."
        }
        false => "",
    }
}

pub(super) fn place(scope: &Scope) -> String {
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

pub(super) fn every(scope: &Scope, target: &Target) -> String {
    match scope {
        Scope::Class(Class::Graphs) if target.goals.iter().any(Goal::is_total) => {
            "any connected graph, however large".into()
        }
        Scope::Class(Class::Graphs) => "any graph, however large".into(),
        Scope::Class(Class::Trees) => "any tree, however large".into(),
        Scope::Class(Class::Lines) => "any line, however long".into(),
        Scope::Class(Class::Rings) => "any ring, however long".into(),
        Scope::Class(Class::Stars) => "any star, however large".into(),
        Scope::Class(Class::Cliques) => "any clique, however large".into(),
        _ => place(scope),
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
