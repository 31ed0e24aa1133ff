//! Targets: what a run is asked to reach. `meeting` says when a configuration has.

use super::{Protocol, State};

/// The states that one node may be in, as written: `a|b`.
pub(crate) type Choice = Vec<State>;

/// `count` paths that share no node: `2 * a -- b`. Further links among their nodes do not matter.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub(crate) struct Part {
    /// At least 1.
    pub(crate) count: usize,
    /// At least one node.
    pub(crate) path: Vec<Choice>,
}

/// At which moments of a run a goal's parts must hold.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) enum When {
    /// At some moment.
    #[default]
    Sometime,
    /// At a moment when no node can move.
    Stuck,
    /// From some moment on, for the same nodes, in a fair run that goes on for ever or gets stuck.
    Forever,
    /// There are no parts, and the run is fair and goes on for ever.
    Endless,
}

impl When {
    /// Whether this is a question about recurring, which a lasso can answer, and not about reaching.
    pub(crate) fn recurs(self) -> bool {
        match self {
            Self::Sometime | Self::Stuck => false,
            Self::Forever | Self::Endless => true,
        }
    }

    /// The word with which such a goal begins.
    pub(crate) fn keyword(self) -> Option<&'static str> {
        match self {
            Self::Sometime => None,
            Self::Stuck => Some("stuck"),
            Self::Forever => Some("forever"),
            Self::Endless => Some("endless"),
        }
    }
}

/// All of its parts at the same moment, on different nodes.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(crate) struct Goal {
    pub(crate) when: When,
    pub(crate) parts: Vec<Part>,
    /// Each of these holds the state of every node.
    pub(crate) all: Vec<Choice>,
}

/// Any one of its goals. With none, nothing meets it.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Target {
    pub(crate) goals: Vec<Goal>,
}

impl From<State> for Goal {
    fn from(state: State) -> Self {
        Self::path(vec![vec![state]])
    }
}

impl Goal {
    /// The most nodes that a goal may name.
    pub(crate) const MOST_NODES: usize = 100;
    /// The most of them that may lie on paths of two nodes or more.
    pub(crate) const MOST_LINKED: usize = 16;

    pub(crate) fn path(path: Vec<Choice>) -> Self {
        Self { parts: vec![Part { count: 1, path }], ..Self::default() }
    }

    /// Each path as often as its count says.
    pub(crate) fn paths(&self) -> impl Iterator<Item = &[Choice]> + Clone {
        self.parts.iter().flat_map(|part| std::iter::repeat_n(&part.path[..], part.count))
    }

    /// The choices of all nodes that it names, path after path.
    pub(crate) fn nodes(&self) -> impl Iterator<Item = &Choice> + Clone {
        self.paths().flatten()
    }

    /// Whether it speaks of every node. A larger network then need not meet it as a part does, and
    /// only the connected networks of a class count.
    pub(crate) fn is_total(&self) -> bool {
        self.when != When::Sometime || !self.all.is_empty()
    }

    /// Whether only the connected networks of a class count for it.
    pub(crate) fn needs_connection(&self, protocol: &Protocol) -> bool {
        self.is_total() || !protocol.is_plain()
    }

    pub(crate) fn is_stuck(&self) -> bool {
        self.when == When::Stuck
    }

    /// Whether a configuration that meets it may have a node in `state`. With guards or handshakes,
    /// a network whose nodes are all in such states need not be stuck.
    pub(crate) fn allows(&self, protocol: &Protocol, state: State) -> bool {
        !(self.is_stuck() && protocol.semantics().can_always_move(state))
            && self.all.iter().all(|choice| choice.contains(&state))
    }

    /// A goal about some moment, which every run that meets this one meets too. The two are the same
    /// if this one does not recur, and the protocol has neither guards nor handshakes.
    pub(crate) fn necessary(&self, protocol: &Protocol) -> Self {
        let mut goal = Self { when: When::Sometime, ..self.clone() };
        if self.is_stuck() || self.parts.is_empty() {
            goal.all = vec![protocol.states().filter(|&q| self.allows(protocol, q)).collect()];
        }
        goal
    }

    /// The goal to ask of `protocol.relaxed()`: a run there meets it if a run here meets this one.
    pub(crate) fn relaxed(&self, protocol: &Protocol) -> Self {
        if protocol.relaxes_exactly() { self.clone() } else { self.necessary(protocol) }
    }

    /// Its path, if one path is all that it asks for.
    pub(crate) fn sole_path(&self) -> Option<&[Choice]> {
        match &self.parts[..] {
            [Part { count: 1, path }] if !self.is_total() => Some(path),
            _ => None,
        }
    }

    /// Its state, if it is a state's name and no more.
    pub(crate) fn sole_state(&self) -> Option<State> {
        match self.sole_path()? {
            [choice] if choice.len() == 1 => Some(choice[0]),
            _ => None,
        }
    }

    /// The same goal with every choice replaced.
    pub(crate) fn map(&self, mut map: impl FnMut(&Choice) -> Choice) -> Self {
        let part = |part: &Part| Part {
            count: part.count,
            path: part.path.iter().map(&mut map).collect(),
        };
        let parts = self.parts.iter().map(part).collect();
        Self { when: self.when, parts, all: self.all.iter().map(map).collect() }
    }

    /// The goal in the grammar of `target`, with each state written by `name`.
    pub(crate) fn text(&self, name: impl Fn(State) -> String) -> String {
        self.text_by_choice(|choice| choice.iter().map(|&q| name(q)).collect())
    }

    /// The same, with the alternatives of each choice written by `words`.
    pub(crate) fn text_by_choice(&self, words: impl Fn(&Choice) -> Vec<String>) -> String {
        let states = |choice: &Choice| words(choice).join("|");
        let part = |Part { count, path }: &Part| {
            let path = path.iter().map(states).collect::<Vec<_>>().join(" -- ");
            if *count == 1 { path } else { format!("{count} * {path}") }
        };
        let all = self.all.iter().map(|choice| format!("all {}", states(choice)));
        let parts = self.parts.iter().map(part).chain(all).collect::<Vec<_>>().join(" & ");
        match self.when.keyword() {
            Some(keyword) => format!("{keyword} {parts}").trim_end().to_owned(),
            None => parts,
        }
    }
}

impl From<State> for Target {
    fn from(state: State) -> Self {
        Self::any_of(&[state])
    }
}

impl From<Goal> for Target {
    fn from(goal: Goal) -> Self {
        Self { goals: vec![goal] }
    }
}

impl Target {
    /// Whether one of its goals has `forever` or `endless`.
    pub(crate) fn recurs(&self) -> bool {
        self.goals.iter().any(|goal| goal.when.recurs())
    }

    /// Whether only the connected networks of a class count for one of its goals.
    pub(crate) fn needs_connection(&self, protocol: &Protocol) -> bool {
        self.goals.iter().any(|goal| goal.needs_connection(protocol))
    }

    /// One goal for each of `states`.
    pub(crate) fn any_of(states: &[State]) -> Self {
        Self { goals: states.iter().map(|&state| state.into()).collect() }
    }

    /// Its states, if it asks only for one node in one of them: the paper's question.
    pub(crate) fn states(&self) -> Option<Vec<State>> {
        let single = |goal: &Goal| goal.sole_path().is_some_and(|path| path.len() == 1);
        self.goals.iter().all(single).then(|| self.named())
    }

    /// Every state that a goal names, once, in order of mention.
    pub(crate) fn named(&self) -> Vec<State> {
        let choices = (self.goals.iter())
            .flat_map(|goal| goal.parts.iter().flat_map(|part| &part.path).chain(&goal.all));
        let mut seen = hashbrown::HashSet::new();
        choices.flatten().copied().filter(|&state| seen.insert(state)).collect()
    }
}
