//! What the unit tests share: a terse notation, random protocols and brute force.

pub(crate) mod counters;
mod goals;
mod loops;
mod random;

use hashbrown::HashSet;

use crate::budget::{Budget, Meter};
use crate::model::{
    Action, Guard, PlainProtocol, Protocol, ProtocolBuilder, Quantifier, State, Test, Topology,
};
pub(crate) use goals::{
    is_coverable, meets, random_goal, random_path, random_roles, with_random_roles,
};
pub(crate) use loops::recurs;
pub(crate) use random::{
    Dice, for_seeds, random_class, random_extended, random_protocol, random_topology, soak,
};

pub(crate) const FIGURE_1: &str =
    "qin q4 !!a; qin q4 !!b; qin q1 ?b; q1 q2 ?a; q2 q3 !!c; q3 q5 ?a; q4 q5 ?c; q1 qin !!a";
pub(crate) const FIGURE_1_TWO_PHASE: &str =
    "qin q4 !!a; qin q4 !!b; qin q1 ?b; q1 q2 ?a; q2 q3 !!c; q3 q5 ?a; q4 q5 ?c";

pub(crate) fn meter() -> Meter<'static> {
    Budget::default().time(std::time::Duration::from_secs(3600)).start()
}

/// Reads `from to action; …`. The first state is the initial one; `?*a,b` is `?* except {a, b}`.
pub(crate) fn protocol(text: &str) -> PlainProtocol {
    extended(text).plain().unwrap()
}

/// The same, with `!m` for a handshake, and tests such as `no:a|b`, `all:a` and `2:a` after an action.
pub(crate) fn extended(text: &str) -> Protocol {
    let mut builder = ProtocolBuilder::default();
    for transition in text.split(';') {
        let [from, to, action, ref tests @ ..] =
            transition.split_whitespace().collect::<Vec<_>>()[..]
        else {
            panic!("not a transition: {transition}");
        };
        let (from, to) = (builder.state(from), builder.state(to));
        let action = if let Some(except) = action.strip_prefix("?*") {
            Action::Default(except.split_terminator(',').map(|m| builder.message(m)).collect())
        } else if let Some(message) = action.strip_prefix('?') {
            Action::Receive(builder.message(message))
        } else if let Some(message) = action.strip_prefix("!!") {
            Action::Broadcast(builder.message(message))
        } else if let Some(message) = action.strip_prefix('!') {
            Action::Handshake(builder.message(message))
        } else {
            Action::Internal
        };
        let test = |text: &&str| {
            let (quantifier, states) = text.split_once(':').unwrap();
            let quantifier = match quantifier {
                "no" => Quantifier::No,
                "all" => Quantifier::All,
                least => Quantifier::AtLeast(least.parse().unwrap()),
            };
            Test { quantifier, states: states.split('|').map(|q| builder.state(q)).collect() }
        };
        let guard = Guard::new(tests.iter().map(test).collect());
        builder.add_guarded(from, action, guard, to);
    }
    builder.build(State(0))
}

/// Every initial configuration of `size` nodes.
pub(crate) fn initial(protocol: &Protocol, size: usize) -> Vec<Vec<State>> {
    protocol.roles().initial(size).collect()
}

/// Every reachable configuration, by the reference semantics.
pub(crate) fn reachable(protocol: &Protocol, topology: &Topology) -> HashSet<Vec<State>> {
    let mut stack = initial(protocol, topology.size());
    let mut seen: HashSet<_> = stack.iter().cloned().collect();
    while let Some(configuration) = stack.pop() {
        for step in protocol.semantics().successors(topology, &configuration) {
            let mut next = configuration.clone();
            protocol.semantics().apply(topology, &mut next, &step).unwrap();
            if seen.insert(next.clone()) {
                stack.push(next);
            }
        }
    }
    seen
}

/// Every state that some node reaches, by the reference semantics.
pub(crate) fn covered(protocol: &Protocol, topology: &Topology) -> HashSet<State> {
    reachable(protocol, topology).into_iter().flatten().collect()
}
