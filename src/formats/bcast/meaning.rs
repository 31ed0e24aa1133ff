//! From statements to a protocol. States and messages are numbered in order of first mention.

use hashbrown::{HashMap, HashSet};

use super::syntax::{Body, Label, Parsed, Statement, Written, parse};
use super::{spell, warnings};
use crate::formats::text::{Token, did_you_mean};
use crate::formats::{Diagnostic, Network, Point, Source, Span, Spans, limits};
use crate::model::{Action, Message, Names, Protocol, ProtocolBuilder, State, Target};

/// Reads a protocol. With errors come no warnings, since a broken line would cause false ones.
pub(crate) fn read(text: &str) -> Result<Source, Vec<Diagnostic>> {
    let Parsed { statements, errors, strays } = parse(text);
    let mut reader = Reader { errors, ..Reader::default() };
    for statement in &statements {
        if let Err(refusal) = reader.statement(statement) {
            return Err(vec![refusal]);
        }
    }
    let Reader { builder, init, spans, mut errors, .. } = reader;
    if errors.len() > limits::DIAGNOSTICS {
        return Err(errors);
    }
    if init.is_none() && !strays.iter().any(|name| name.is_keyword("init")) {
        errors.push(no_init(&statements));
    }
    let protocol = builder.build(init.map_or(State(0), |(state, _)| state));
    let targets = resolve_targets(&protocol, &reader.targets, &strays, &mut errors);
    if !errors.is_empty() {
        return Err(errors);
    }
    let network = reader.network;
    let mut source = Source {
        protocol,
        target: Target::any_of(&targets),
        network: (!network.names.is_empty()).then_some(network),
        positions: reader.positions,
        spans,
        warnings: reader.warnings,
        machine: None,
    };
    source.warnings.extend(warnings::find(&source));
    Ok(source)
}

fn no_init(statements: &[Statement]) -> Diagnostic {
    let first = statements.iter().find_map(|statement| match &statement.body {
        Body::Arrow { from, .. } => Some(from),
        _ => None,
    });
    let (span, name) = first.map_or((Span::default(), "q0"), |from| (from.span, &from.text));
    Diagnostic::error(span, "the protocol has no `init` line")
        .hint(format!("say in which state every node starts, such as `init {}`", spell(name)))
}

fn resolve_targets(
    protocol: &Protocol,
    names: &[&Token],
    strays: &[Token],
    errors: &mut Vec<Diagnostic>,
) -> Vec<State> {
    let strays: HashSet<&str> = strays.iter().map(|name| &*name.text).collect();
    let (mut targets, mut seen, mut suggestions) = (Vec::new(), HashSet::new(), 0..limits::GUESSES);
    for name in names.iter().filter(|name| seen.insert(&*name.text)) {
        if let Some(state) = protocol.find_state(&name.text) {
            targets.push(state);
        } else if !strays.contains(&*name.text) && errors.len() <= limits::DIAGNOSTICS {
            let states = protocol.states().map(|state| protocol.state_name(state));
            let near = suggestions.next().and_then(|_| did_you_mean(&name.text, states));
            errors.push(
                Diagnostic::error(name.span, format!("the target `{}` is not a state", name.text))
                    .hint(near.unwrap_or_else(|| "name a state that a transition mentions".into())),
            );
        }
    }
    targets
}

#[derive(Default)]
struct Reader<'a> {
    builder: ProtocolBuilder,
    init: Option<(State, &'a str)>,
    targets: Vec<&'a Token<'a>>,
    positions: Vec<Option<Point>>,
    spans: Spans,
    nodes: Names,
    links: HashSet<(usize, usize)>,
    network: Network,
    /// For each state, how many `?*` it has and how many exceptions they list.
    defaults: HashMap<State, (u64, u64)>,
    /// The sum of the products of those two, which is what the tables of receptions cost.
    table_size: u64,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

fn too_many(span: Span, what: &str, limit: usize) -> Diagnostic {
    Diagnostic::error(span, format!("there are too many {what}"))
        .hint(format!("the limit is {limit}"))
}

impl<'a> Reader<'a> {
    /// Fails only past a limit, where reading on would be of no use.
    fn statement(&mut self, statement: &'a Statement<'a>) -> Result<(), Diagnostic> {
        match &statement.body {
            Body::Init(name) => {
                let state = self.state(name);
                let (first, first_name) = *self.init.get_or_insert((state, &name.text));
                if first != state {
                    let message = format!("there is already an `init` line, for `{first_name}`");
                    let hint = "keep one, and add `tau` transitions from it to the other states";
                    self.report(Diagnostic::error(statement.span, message).hint(hint));
                }
            }
            Body::Target(names) => self.targets.extend(names),
            Body::Arrow { from, to, labels } => {
                let (from, to) = (self.state(from), self.state(to));
                for label in labels {
                    self.transition(from, label, to)?;
                }
            }
            Body::State(name, at) => {
                let state = self.state(name).index();
                self.positions[state] = at.or(self.positions[state]);
            }
            Body::Node(name, at) => {
                let node = self.node(name)?;
                self.network.positions[node] = at.or(self.network.positions[node]);
            }
            Body::Network(chains) => chains.iter().try_for_each(|chain| self.chain(chain))?,
        }
        Ok(())
    }

    fn report(&mut self, error: Diagnostic) {
        // The errors of syntax came first, and may be as many as are ever listed.
        if self.errors.len() <= 2 * limits::DIAGNOSTICS + 1 {
            self.errors.push(error);
        }
    }

    fn state(&mut self, name: &Token) -> State {
        let state = self.builder.state(&name.text);
        if state.index() == self.spans.states.len() {
            self.spans.states.push(name.span);
            self.positions.push(None);
        }
        state
    }

    fn message(&mut self, name: &Token) -> Message {
        let message = self.builder.message(&name.text);
        if message.index() == self.spans.messages.len() {
            self.spans.messages.push(name.span);
        }
        message
    }

    fn transition(&mut self, from: State, label: &Label, to: State) -> Result<(), Diagnostic> {
        let action = match &label.action {
            Written::Internal => Action::Internal,
            Written::Broadcast(name) => Action::Broadcast(self.message(name)),
            Written::Receive(name) => Action::Receive(self.message(name)),
            Written::Default(except) => {
                let (count, listed) = self.defaults.entry(from).or_default();
                self.table_size -= *count * *listed;
                (*count, *listed) = (*count + 1, *listed + except.len() as u64);
                self.table_size += *count * *listed;
                Action::Default(except.iter().map(|name| self.message(name)).collect())
            }
        };
        if self.builder.add(from, action, to) {
            self.spans.transitions.push(label.span);
        } else if self.warnings.len() <= limits::DIAGNOSTICS {
            let warning = Diagnostic::warning(label.span, "this transition is repeated");
            self.warnings.push(warning.hint("remove it, unless another one was meant"));
        }
        if self.table_size > limits::EXCEPTIONS as u64 {
            let what = "exceptions, counting each once for every `?*` of its state";
            return Err(too_many(label.span, what, limits::EXCEPTIONS));
        }
        if self.spans.transitions.len() > limits::TRANSITIONS {
            return Err(too_many(label.span, "transitions", limits::TRANSITIONS));
        }
        Ok(())
    }

    fn node(&mut self, name: &Token) -> Result<usize, Diagnostic> {
        let node = self.nodes.intern(&name.text);
        if node == limits::NODES {
            return Err(too_many(name.span, "nodes", limits::NODES));
        }
        if node == self.network.names.len() {
            self.network.names.push(name.text.to_string());
            self.network.positions.push(None);
            self.spans.nodes.push(name.span);
        }
        Ok(node)
    }

    fn chain(&mut self, chain: &[Token]) -> Result<(), Diagnostic> {
        let mut previous = None;
        for name in chain {
            let v = self.node(name)?;
            let Some((u, before)) = previous.replace((v, name.span)) else { continue };
            let span = before.through(name.span);
            if u == v {
                let message = format!("the node `{}` is linked to itself", name.text);
                let hint = "remove the link: a node never hears its own broadcast";
                self.report(Diagnostic::error(span, message).hint(hint));
            } else if self.links.insert((u.min(v), u.max(v))) {
                self.network.edges.push((u.min(v), u.max(v)));
            }
            if self.links.len() > limits::EDGES {
                return Err(too_many(span, "links", limits::EDGES));
            }
        }
        Ok(())
    }
}
