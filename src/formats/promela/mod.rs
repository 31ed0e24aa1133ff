//! A protocol on one topology as a model for Spin.
//!
//! The model's only data is the state of each node, and its one process takes a whole step of the
//! network at a time. So Spin stores exactly the configurations. A name becomes part of an
//! identifier only if it is plain ASCII; any other appears in a comment alone.

mod question;

use super::{Network, limits};
use crate::model::{Message, Node, PlainMove, PlainProtocol, State, Target, Topology};

/// The most names of one `mtype`.
const MOST_SYMBOLS: usize = 255;
/// Spin refuses a `d_step` of some 2,000 statements.
const MOST_STATEMENTS: usize = 1_500;
/// Spin refuses an `inline` of 64 KiB.
const LONGEST_INLINE: usize = 60_000;
/// The verifier's default room for one state, less what it needs itself.
const DEFAULT_VECTOR: usize = 1_000;

/// The model, in which an assertion fails just when a run meets `target`.
pub(crate) fn write(
    protocol: &PlainProtocol,
    target: &Target,
    network: &Network,
) -> Result<String, String> {
    let pins = network.pinned(protocol)?;
    let start = protocol.roles().place(&pins).ok_or("the network has no room for the roles")?;
    // A goal of one node is checked as a node enters its state, unless a node may start there.
    let is_role = |state: &State| protocol.roles().states().any(|role| role == *state);
    let entered = target.states().filter(|states| !states.iter().any(is_role));
    let goals = if entered.is_some() { &[][..] } else { &target.goals };
    let mut is_target = vec![false; protocol.state_count()];
    entered.iter().flatten().for_each(|target| is_target[target.index()] = true);
    let mut model = Model { protocol, is_target, text: String::new() };
    model.declarations(&start, !goals.is_empty())?;
    let (hearings, topology) = (model.hearings()?, network.topology());
    model.line("\nactive proctype network() {\nend:\n  do")?;
    for (number, goal) in goals.iter().enumerate() {
        model.goal(number, goal, &topology)?;
    }
    model.placements(&start, &pins)?;
    model.moves(&topology, &network.names, &hearings)?;
    model.line("  od\n}")?;
    Ok(model.text)
}

struct Model<'a> {
    protocol: &'a PlainProtocol,
    is_target: Vec<bool>,
    text: String,
}

/// The `inline` for one message.
#[derive(Clone)]
struct Hearing {
    name: String,
    statements: usize,
    deterministic: bool,
}

impl Model<'_> {
    fn line(&mut self, line: &str) -> Result<(), String> {
        self.text.extend([line, "\n"]);
        if self.text.len() <= limits::SOURCE_BYTES {
            return Ok(());
        }
        let most = limits::SOURCE_BYTES >> 20;
        Err(format!("the model would pass {most} MiB: take a smaller protocol or network"))
    }

    fn symbol(&self, state: State) -> String {
        identifier("S", state.index(), self.protocol.state_name(state))
    }

    fn enter(&self, node: &str, state: State) -> String {
        let check = if self.is_target[state.index()] { "; assert(false)" } else { "" };
        format!("node[{node}] = {}{check}", self.symbol(state))
    }

    fn declarations(&mut self, start: &[State], has_goals: bool) -> Result<(), String> {
        let (protocol, nodes) = (self.protocol, start.len());
        let (kind, bytes) = match protocol.state_count() {
            ..=MOST_SYMBOLS => ("mtype", 1),
            256 => ("byte", 1),
            257..=32_768 => ("short", 2),
            _ => ("int", 4),
        };
        let counted = protocol.roles().counted().count();
        let size = nodes * bytes + counted + if has_goals { nodes + 8 } else { 0 };
        let vector = (size > DEFAULT_VECTOR).then_some(size + 64);
        let vector = vector.map(|size| format!(" -DVECTORSZ={size}")).unwrap_or_default();
        self.line(&format!(
            "/* A broadcast network. Each state that Spin stores is one configuration.\n \
             *   spin -a model.pml && cc -O2 -DSAFETY -DSC{vector} -o pan pan.c\n \
             *   ./pan       an assertion fails if a target is coverable\n \
             *   ./pan -A    counts every configuration\n \
             * With -DSC the stack goes on in a file, so that no depth cuts the search short.\n \
             */\n"
        ))?;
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
        if has_goals {
            self.line(&format!("bool goal_used[{nodes}]; int goal_least, goal_last; /* while a goal's nodes are chosen */"))?;
        }
        Ok(())
    }

    /// Writes an `inline` for each message that is both sent and received.
    fn hearings(&mut self) -> Result<Vec<Option<Hearing>>, String> {
        let protocol = self.protocol;
        let (mut sent, mut naming) =
            (vec![false; protocol.message_count()], vec![Vec::new(); protocol.message_count()]);
        let mut with_default = Vec::new();
        for state in protocol.states() {
            let said = protocol.moves(state).iter().filter_map(|step| step.message);
            said.for_each(|message| sent[message.index()] = true);
            if protocol.fallback_receptions(state).is_empty() {
                let named = protocol.special_receptions(state).iter();
                named.for_each(|(message, _)| naming[message.index()].push(state));
            } else {
                with_default.push(state);
            }
        }
        let mut hearings = vec![None; protocol.message_count()];
        for message in protocol.messages().filter(|message| sent[message.index()]) {
            let listeners = naming[message.index()].iter().chain(&with_default).copied();
            hearings[message.index()] = self.hearing(message, listeners)?;
        }
        Ok(hearings)
    }

    fn hearing(
        &mut self,
        message: Message,
        listeners: impl Iterator<Item = State>,
    ) -> Result<Option<Hearing>, String> {
        let (mut arcs, mut deterministic) = (Vec::new(), true);
        for from in listeners {
            let choices = self.protocol.receptions(from, message);
            deterministic &= choices.len() <= 1;
            arcs.extend(choices.iter().map(|&to| (to, from)));
        }
        if arcs.is_empty() {
            return Ok(None);
        }
        arcs.sort_unstable();
        let said = self.protocol.message_name(message);
        let name = identifier("hear", message.index(), said);
        let mut lines = vec!["  if".to_owned()];
        for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
            let tests = alike.iter().map(|arc| format!("node[n] == {}", self.symbol(arc.1)));
            let guard = tests.collect::<Vec<_>>().join(" || ");
            lines.push(format!("  :: {guard} -> {}", self.enter("n", alike[0].0)));
        }
        let statements = 3 * lines.len();
        lines.extend(["  :: else".into(), "  fi".into()]);
        if lines.iter().map(|line| line.len() + 1).sum::<usize>() <= LONGEST_INLINE {
            self.line(&with_name(format!("\ninline {name}(n) {{"), said))?;
            self.line(&(lines.join("\n") + "\n}"))?;
        } else {
            let head = with_name(format!("\n#define {name}(n)"), said);
            self.line(&format!("{head} \\\n{}", lines.join(" \\\n")))?;
        }
        Ok(Some(Hearing { name, statements, deterministic }))
    }

    fn moves(
        &mut self,
        topology: &Topology,
        names: &[String],
        hearings: &[Option<Hearing>],
    ) -> Result<(), String> {
        let protocol = self.protocol;
        let moves: Vec<(State, PlainMove)> = (protocol.states())
            .flat_map(|from| protocol.moves(from).iter().map(move |&step| (from, step)))
            .collect();
        if moves.is_empty() {
            self.line("  :: false")?;
        }
        for (node, name) in topology.nodes().zip(names) {
            self.line(&format!("  {}", comment(name)))?;
            for &(from, step) in &moves {
                let hearing = step.message.and_then(|message| hearings[message.index()].as_ref());
                self.line(&self.option(topology, node, (from, step.to), hearing))?;
            }
        }
        Ok(())
    }

    /// One move of one node, with all its receptions.
    fn option(
        &self,
        topology: &Topology,
        node: Node,
        (from, to): (State, State),
        hearing: Option<&Hearing>,
    ) -> String {
        let (mut block, mut body) = ("d_step", self.enter(&node.index().to_string(), to));
        if let Some(Hearing { name, statements, deterministic }) = hearing {
            let hearers = topology.neighbours(node);
            if !deterministic || statements * hearers.len() > MOST_STATEMENTS {
                block = "atomic";
            }
            body.extend(hearers.iter().map(|near| format!("; {name}({})", near.index())));
        }
        format!("  :: {block} {{ node[{}] == {} -> {body} }}", node.index(), self.symbol(from))
    }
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
