//! A protocol on one topology as a model for Spin.
//!
//! The model's only data is the state of each node, and its one process takes a whole step of the
//! network at a time. So Spin stores exactly the configurations. A name becomes part of an
//! identifier only if it is plain ASCII; any other appears in a comment alone.

use super::{Network, limits};
use crate::model::{Message, Move, Node, Protocol, State, Topology};

/// The most names of one `mtype`.
const MOST_SYMBOLS: usize = 255;
/// Spin refuses a `d_step` of some 2,000 statements.
const MOST_STATEMENTS: usize = 1_500;
/// The verifier's default room for one state, less what it needs itself.
const DEFAULT_VECTOR: usize = 1_000;

/// The model, in which an assertion fails just when a node enters one of `targets`.
pub(crate) fn write(
    protocol: &Protocol,
    targets: &[State],
    network: &Network,
) -> Result<String, String> {
    let mut is_target = vec![false; protocol.state_count()];
    targets.iter().for_each(|target| is_target[target.index()] = true);
    let mut model = Model { protocol, is_target, text: String::new() };
    model.declarations(network)?;
    let hearings = model.hearings()?;
    model.process(network, &hearings)?;
    Ok(model.text)
}

struct Model<'a> {
    protocol: &'a Protocol,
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

    fn declarations(&mut self, network: &Network) -> Result<(), String> {
        let (protocol, nodes) = (self.protocol, network.names.len());
        let (kind, bytes) = match protocol.state_count() {
            ..=MOST_SYMBOLS => ("mtype", 1),
            256 => ("byte", 1),
            257..=32_768 => ("short", 2),
            _ => ("int", 4),
        };
        let vector = (nodes * bytes > DEFAULT_VECTOR).then(|| nodes * bytes + 64);
        let vector = vector.map(|size| format!(" -DVECTORSZ={size}")).unwrap_or_default();
        self.line(&format!(
            "/* A broadcast network. Each state that Spin stores is one configuration.\n \
             *   spin -a model.pml && cc -O2 -DSAFETY{vector} -o pan pan.c\n \
             *   ./pan -m1000000       an assertion fails if a target is coverable\n \
             *   ./pan -m1000000 -A    counts every configuration\n \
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
        self.line(&format!("\n{kind} node[{nodes}] = {};", self.symbol(protocol.roles().usual())))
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
        self.line(&with_name(format!("\ninline {name}(n) {{"), said))?;
        self.line("  if")?;
        let mut statements = 3;
        for alike in arcs.chunk_by(|a, b| a.0 == b.0) {
            let tests = alike.iter().map(|arc| format!("node[n] == {}", self.symbol(arc.1)));
            let guard = tests.collect::<Vec<_>>().join(" || ");
            self.line(&format!("  :: {guard} -> {}", self.enter("n", alike[0].0)))?;
            statements += 3;
        }
        self.line("  :: else\n  fi\n}")?;
        Ok(Some(Hearing { name, statements, deterministic }))
    }

    fn process(&mut self, network: &Network, hearings: &[Option<Hearing>]) -> Result<(), String> {
        let (protocol, topology) = (self.protocol, network.topology());
        let moves: Vec<(State, Move)> = (protocol.states())
            .flat_map(|from| protocol.moves(from).iter().map(move |&step| (from, step)))
            .collect();
        self.line("\nactive proctype network() {\nend:\n  do")?;
        if self.is_target[protocol.roles().usual().index()] {
            let init = self.symbol(protocol.roles().usual());
            self.line(&format!("  :: d_step {{ node[0] == {init} -> assert(false) }}"))?;
        } else if moves.is_empty() {
            self.line("  :: false")?;
        }
        for (node, name) in topology.nodes().zip(&network.names) {
            self.line(&format!("  {}", comment(name)))?;
            for &(from, step) in &moves {
                let hearing = step.message.and_then(|message| hearings[message.index()].as_ref());
                self.line(&self.option(&topology, node, (from, step.to), hearing))?;
            }
        }
        self.line("  od\n}")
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
