//! A protocol on one topology as a model for Spin.
//!
//! The model's data is the state of each node, and its one process takes a whole step of the network
//! at a time. So Spin stores exactly the configurations, unless the goal is about loops, for which
//! `fairness` adds a few variables. A name becomes part of an identifier only if it is plain ASCII;
//! any other appears in a comment alone.

mod fairness;
mod question;
mod receptions;
mod steps;

use std::fmt::Display;

use super::{Network, limits};
use crate::model::{Goal, Protocol, State, Target, Topology, When};

/// The most names of one `mtype`.
const MOST_SYMBOLS: usize = 255;
/// The verifier's default room for one state, less what it needs itself.
const DEFAULT_VECTOR: usize = 1_000;
/// The fewest bytes that one move of one node takes in the model.
const SHORTEST_OPTION: usize = 40;

const HOW_TO_REACH: &str = "\
/* A broadcast network. Each state that Spin stores is one configuration.
 *   spin -a model.pml && cc -O2 -DSAFETY -DSC{vector} -o pan pan.c
 *   ./pan       an assertion fails if a target is coverable
 *   ./pan -A    counts every configuration";

const HOW_TO_LOOP: &str = "\
/* A broadcast network, with a goal about runs that go on.
 *   spin -a model.pml && cc -O2 -DSC{vector} -o pan pan.c
 *   ./pan -a    reports an error if a target is coverable; for such a goal, an acceptance cycle
 * Weak fairness for each node is written into the model, so -f is not needed.";

/// The model, in which Spin finds an error just when a run meets `target`.
pub(crate) fn write(
    protocol: &Protocol,
    target: &Target,
    network: &Network,
) -> Result<String, String> {
    let moves: usize = protocol.states().map(|state| protocol.moves(state).len()).sum();
    fits(moves.saturating_mul(network.names.len()).saturating_mul(SHORTEST_OPTION))?;
    let pins = network.pinned(protocol)?;
    let start = protocol.roles().place(&pins).ok_or("the network has no room for the roles")?;
    // A goal of one node is checked as a node enters its state, unless a node may start there.
    let is_role = |state: &State| protocol.roles().states().any(|role| role == *state);
    let entered = target.states().filter(|states| !states.iter().any(is_role));
    let goals = if entered.is_some() { &[][..] } else { &target.goals };
    let mut is_target = vec![false; protocol.state_count()];
    entered.iter().flatten().for_each(|target| is_target[target.index()] = true);
    let (topology, has_loops) = (&network.topology(), target.recurs());
    let mut model = Model { protocol, topology, is_target, has_loops, text: String::new() };

    model.declarations(&start, goals)?;
    let hearings = model.hearings()?;
    if goals.iter().any(|goal| goal.when != When::Sometime) {
        model.define_can_move(&hearings)?;
    }
    if has_loops {
        model.fairness_declarations()?;
    }
    model.line("\nactive proctype network() {\nend:\n  do")?;
    for (number, goal) in (1..).zip(goals) {
        model.goal(number, goal)?;
    }
    model.placements(&start, &pins)?;
    model.moves(&network.names, &hearings)?;
    if has_loops {
        model.blocked_turns()?;
    }
    model.line("  od\n}")?;
    if has_loops {
        model.claim(goals)?;
    }
    Ok(model.text)
}

/// Refuses a model of so many bytes if it is too large.
fn fits(bytes: usize) -> Result<(), String> {
    if bytes <= limits::SOURCE_BYTES {
        return Ok(());
    }
    let most = limits::SOURCE_BYTES >> 20;
    Err(format!("the model would pass {most} MiB: take a smaller protocol or network"))
}

struct Model<'a> {
    protocol: &'a Protocol,
    topology: &'a Topology,
    /// For each state, whether entering it fails an assertion.
    is_target: Vec<bool>,
    /// Whether a goal has `forever` or `endless`.
    has_loops: bool,
    text: String,
}

impl Model<'_> {
    fn line(&mut self, line: &str) -> Result<(), String> {
        fits(self.text.len() + line.len() + 1)?;
        self.text.extend([line, "\n"]);
        Ok(())
    }

    /// The condition that `node`, a number or an expression, is in one of `states`.
    fn is_in(&self, node: impl Display, states: &[State]) -> String {
        any(states.iter().map(|&state| format!("node[{node}] == {}", self.symbol(state))))
    }

    fn symbol(&self, state: State) -> String {
        identifier("S", state.index(), self.protocol.state_name(state))
    }

    fn enter(&self, node: impl Display, state: State) -> String {
        let check = if self.is_target[state.index()] { "; assert(false)" } else { "" };
        format!("node[{node}] = {}{check}", self.symbol(state))
    }

    fn declarations(&mut self, start: &[State], goals: &[Goal]) -> Result<(), String> {
        let (protocol, nodes) = (self.protocol, start.len());
        let (kind, bytes) = match protocol.state_count() {
            ..=MOST_SYMBOLS => ("mtype", 1),
            256 => ("byte", 1),
            257..=32_768 => ("short", 2),
            _ => ("int", 4),
        };
        let counted = protocol.roles().counted().count();
        let chosen = goals.iter().map(|goal| goal.nodes().count()).max().unwrap_or(0);
        let size = nodes * bytes + counted + 2 * chosen + if self.has_loops { 16 } else { 0 };
        let vector = (size > DEFAULT_VECTOR).then_some(size + 64);
        let vector = vector.map(|size| format!(" -DVECTORSZ={size}")).unwrap_or_default();
        let how = if self.has_loops { HOW_TO_LOOP } else { HOW_TO_REACH };
        self.line(&how.replace("{vector}", &vector))?;
        self.line(
            " * With -DSC the stack goes on in a file, so that no depth cuts the search short.",
        )?;
        self.line(" */\n")?;
        let symbolic = kind == "mtype";
        if symbolic {
            self.line("mtype = {")?;
        }
        for state in protocol.states() {
            let (symbol, name) = (self.symbol(state), protocol.state_name(state));
            let comma = if state.index() + 1 < protocol.state_count() { "," } else { "" };
            let declared = match symbolic {
                true => format!("  {symbol}{comma}"),
                false => format!("#define {symbol} {}", state.index()),
            };
            self.line(&with_name(declared, name))?;
        }
        if symbolic {
            self.line("};")?;
        }
        let mut first: Vec<String> = start.iter().map(|&state| self.symbol(state)).collect();
        if start.iter().any(|&state| state != start[0]) {
            first[0] = format!("{{ {} }}", first.join(", "));
        }
        self.line(&format!("\n{kind} node[{nodes}] = {};", first[0]))?;
        if counted > 0 {
            self.line(&format!(
                "byte role_left[{counted}]; /* of each counted role, while they are placed */"
            ))?;
        }
        if chosen > 0 {
            self.line(&format!("short goal_node[{chosen}]; /* the nodes chosen for a goal */"))?;
        }
        Ok(())
    }
}

/// The terms with `operator` between them, in brackets, or `neutral` if there is none. It takes no
/// more terms once it is too long for any model, and [`Model::line`] then refuses it.
fn joined(terms: impl IntoIterator<Item = String>, operator: &str, neutral: &str) -> String {
    let mut terms = terms.into_iter();
    let mut all = format!("({}", terms.next().unwrap_or_else(|| neutral.into()));
    while all.len() <= limits::SOURCE_BYTES
        && let Some(term) = terms.next()
    {
        all.extend([operator, &term]);
    }
    all + ")"
}

fn any(terms: impl IntoIterator<Item = String>) -> String {
    joined(terms, " || ", "false")
}

fn every(terms: impl IntoIterator<Item = String>) -> String {
    joined(terms, " && ", "true")
}

fn is_plain(name: &str) -> bool {
    name.len() <= 60 && name.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_')
}

/// The underscore keeps a name apart from a number, and the prefix both from Promela's own words.
fn identifier(prefix: &str, number: usize, name: &str) -> String {
    if is_plain(name) { format!("{prefix}_{name}") } else { format!("{prefix}{number}") }
}

/// Adds the name to a line whose identifier does not show it.
fn with_name(line: String, name: &str) -> String {
    if is_plain(name) { line } else { format!("{line} {}", comment(name)) }
}

/// No slash is left next to a star, so the name can neither end the comment nor open another.
fn comment(name: &str) -> String {
    format!("/* {} */", format!("{name:?}").replace("*/", "*\\/").replace("/*", "/\\*"))
}
