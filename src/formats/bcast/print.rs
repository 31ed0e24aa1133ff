//! Protocols as text. Reading back what is printed gives the same protocol.

use std::borrow::Cow;
use std::fmt;

use super::spelling::{default_action, quote, spell, spell_role};
use crate::formats::{Network, Point, Property};
use crate::model::{Action, Goal, Guard, Protocol, Reliability, Role, State, Target};

/// Whether `keyword` alone names a state, or would be a slip for one.
pub(super) fn is_taken(protocol: &Protocol, keyword: &str) -> bool {
    let families = protocol.families().iter().map(|family| &*family.name);
    protocol
        .states()
        .map(|q| protocol.state_name(q))
        .chain(families)
        .any(|it| it.eq_ignore_ascii_case(keyword))
}

/// A goal as the text must spell it.
pub(crate) fn goal(protocol: &Protocol, goal: &Goal) -> String {
    written(protocol, goal, |goal, name| goal.text(name))
}

/// A goal as a question takes it: a state is its bare name, and a family's members are a pattern.
pub(crate) fn asked(protocol: &Protocol, goal: &Goal) -> String {
    match goal.sole_state() {
        Some(state) => protocol.state_name(state).into(),
        None => written(protocol, goal, |goal, name| {
            goal.text_by_choice(|it| protocol.choice_words(it, name))
        }),
    }
}

fn written(
    protocol: &Protocol,
    goal: &Goal,
    write: impl Fn(&Goal, &dyn Fn(State) -> String) -> String,
) -> String {
    let mut goal = Cow::Borrowed(goal);
    if goal.is_stuck()
        && goal.parts.is_empty()
        && goal.all.is_empty()
        && is_taken(protocol, "stuck")
    {
        goal.to_mut().all.push(protocol.states().collect());
    }
    let mut text = write(&goal, &|state| spell(protocol.state_name(state)).into_owned());
    // A question takes a text that is a state's name for that state.
    let is_name = |text: &str| goal.sole_state().is_none() && protocol.find_state(text).is_some();
    if is_name(&text) {
        text = write(&goal, &|state| quote(protocol.state_name(state)));
    }
    while is_name(&text) {
        text.push(' ');
    }
    text
}

/// What follows `when`, as the text must spell it. Empty if there is no guard.
fn guard(protocol: &Protocol, guard: &Guard) -> String {
    guard.text(|states| states.iter().map(|&q| spell(protocol.state_name(q)).into()).collect())
}

/// The same for people to read: the members of a family are a pattern, such as `owner(2, _)`.
#[cfg(any(test, target_arch = "wasm32"))]
pub(crate) fn shown_guard(protocol: &Protocol, guard: &Guard) -> String {
    guard.text(|states| protocol.choice_words(states, &|q| spell(protocol.state_name(q)).into()))
}

/// An action as the text must spell it.
pub(crate) fn action(protocol: &Protocol, action: &Action) -> String {
    label(protocol, action, spell)
}

/// An action, with each message written by `name`.
pub(crate) fn label(protocol: &Protocol, action: &Action, name: fn(&str) -> Cow<str>) -> String {
    let name = |&message| name(protocol.message_name(message));
    match action {
        Action::Internal => "tau".into(),
        Action::Broadcast(message) => format!("!!{}", name(message)),
        Action::Handshake(message) => format!("!{} to one", name(message)),
        Action::Receive(message) => format!("?{}", name(message)),
        Action::Default(except) => default_action(except.iter().map(name).collect()),
    }
}

/// A `state` or `node` statement.
pub(super) fn declaration(keyword: &str, name: &str, at: Option<Point>) -> String {
    format!("{keyword} {}{}", spell(name), place(at))
}

/// The end of a `state` or `node` statement.
pub(super) fn place(at: Option<Point>) -> String {
    at.map(Point::whole).map(|(x, y)| format!(" at {x}, {y}")).unwrap_or_default()
}

/// `pin` is spelt already.
pub(super) fn node_line(name: &str, pin: Option<&str>, at: Option<Point>) -> String {
    let pin = pin.map(|role| format!(" starts in {role}")).unwrap_or_default();
    format!("node {}{pin}{}", spell(name), place(at))
}

/// The statements that give `network`, with its nodes in their order.
pub(crate) fn network_lines(network: &Network) -> Vec<String> {
    const LINKS_A_LINE: usize = 12;
    let mut lines = Vec::new();
    let mut mentioned = 0;
    let in_order = network.edges.iter().flat_map(|&(u, v)| [u, v]).all(|node| {
        mentioned += usize::from(node == mentioned);
        node < mentioned
    });
    let placed = network.positions.iter().any(Option::is_some);
    if !in_order || mentioned < network.names.len() || placed || !network.pins.is_empty() {
        let nodes = network.names.iter().enumerate();
        lines.extend(nodes.map(|(node, name)| {
            node_line(name, network.pin(node).map(spell).as_deref(), network.positions[node])
        }));
    }
    for links in network.edges.chunks(LINKS_A_LINE) {
        let (mut line, mut end) = (String::from("network"), None);
        for &(u, v) in links {
            if end != Some(u) {
                line += if end.is_some() { ", " } else { " " };
                line += &spell(&network.names[u]);
            }
            line += " -- ";
            line += &spell(&network.names[v]);
            end = Some(v);
        }
        lines.push(line);
    }
    lines
}

/// A `never` or `possible` line of `protocol`, in one spelling.
pub(crate) fn property(protocol: &Protocol, property: &Property) -> String {
    let goals: Vec<_> = property.target.goals.iter().map(|it| goal(protocol, it)).collect();
    format!("{} {} on {}", property.kind.keyword(), goals.join(", "), property.on)
}

/// A whole file but its properties; `Display` prints it.
pub(crate) struct Listing<'a> {
    pub(crate) protocol: &'a Protocol,
    pub(crate) target: &'a Target,
    /// By state; may be short.
    pub(crate) positions: &'a [Option<Point>],
    pub(crate) network: Option<&'a Network>,
}

impl fmt::Display for Listing<'_> {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let protocol = self.protocol;
        let name = |state| spell(protocol.state_name(state));
        let role = |role: &Role| spell_role(role.count, &name(role.state));
        writeln!(
            f,
            "init {}",
            protocol.roles().all().iter().map(role).collect::<Vec<_>>().join(", ")
        )?;
        if protocol.reliability() == Reliability::Lossy {
            writeln!(f, "links lossy")?;
        }
        if !self.target.goals.is_empty() {
            let goals: Vec<_> = self.target.goals.iter().map(|g| goal(protocol, g)).collect();
            writeln!(f, "target {}", goals.join(", "))?;
        }
        let mut mentioned = vec![false; protocol.state_count()];
        protocol.roles().states().for_each(|role| mentioned[role.index()] = true);
        for arrow in protocol
            .transitions()
            .chunk_by(|a, b| (a.from, a.to, &a.guard) == (b.from, b.to, &b.guard))
        {
            let (from, to) = (arrow[0].from, arrow[0].to);
            (mentioned[from.index()], mentioned[to.index()]) = (true, true);
            let actions: Vec<_> = arrow.iter().map(|t| action(protocol, &t.action)).collect();
            let guard = guard(protocol, &arrow[0].guard);
            let when = if guard.is_empty() { "" } else { " when " };
            writeln!(f, "{} -> {} : {}{when}{guard}", name(from), name(to), actions.join(", "))?;
        }
        let position = |index: usize| self.positions.get(index).copied().flatten();
        let mut declared: Vec<_> = (protocol.states())
            .filter(|state| !mentioned[state.index()] || position(state.index()).is_some())
            .map(|state| declaration("state", protocol.state_name(state), position(state.index())))
            .collect();
        declared.sort_unstable();
        for block in [declared, self.network.map(network_lines).unwrap_or_default()] {
            if !block.is_empty() {
                writeln!(f, "\n{}", block.join("\n"))?;
            }
        }
        Ok(())
    }
}
