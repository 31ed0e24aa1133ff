//! From statements to a protocol. States and messages are numbered in order of first mention.

use hashbrown::{HashMap, HashSet};

use super::goals::WrittenGoal;
use super::roles::{self, WrittenRole};
use super::syntax::{Body, Label, Parsed, Statement, Written, parse};
use super::target::Goals;
use super::{spell, warnings};
use crate::formats::text::Token;
use crate::formats::{Diagnostic, Network, Point, Source, Span, Spans, limits};
use crate::model::{Action, Message, Names, Protocol, ProtocolBuilder, Role, Roles, State};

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
    let protocol =
        builder.build(if init.is_some() { Roles::new(reader.roles) } else { State(0).into() });
    let (target, repeated) = {
        let mut goals = Goals::new(&protocol, strays.iter().map(|name| &*name.text).collect());
        reader.goals.iter().for_each(|goal| goals.add(goal));
        errors.extend(goals.errors);
        (goals.target, goals.warnings)
    };
    if init.is_some() {
        check_pins(&protocol, &reader.pins, &mut errors);
    }
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut network = reader.network;
    if reader.pins.iter().any(Option::is_some) {
        network.pins = reader.pins.iter().map(|pin| pin.map(|it| it.text.to_string())).collect();
    }
    let mut source = Source {
        protocol,
        target,
        network: (!network.names.is_empty()).then_some(network),
        positions: reader.positions,
        spans,
        warnings: [reader.warnings, repeated].concat(),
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

fn check_pins(protocol: &Protocol, pins: &[Option<&Token>], errors: &mut Vec<Diagnostic>) {
    let role = |pin: &Option<&Token>| {
        let found = roles::find_role(protocol, &(*pin)?.text);
        let refuse = |(message, hint)| {
            errors.extend(pin.map(|it| Diagnostic::error(it.span, message).hint(hint)))
        };
        found.map_err(refuse).ok()
    };
    let states: Vec<_> = pins.iter().map(role).collect();
    if let Some((node, message)) = roles::misfit(protocol, &states) {
        let hint = "remove a `starts in`, or change the count on the `init` line";
        errors.extend(pins[node].map(|pin| Diagnostic::error(pin.span, message).hint(hint)));
    }
}

#[derive(Default)]
struct Reader<'a> {
    builder: ProtocolBuilder,
    init: Option<&'a [WrittenRole<'a>]>,
    roles: Vec<Role>,
    goals: Vec<&'a WrittenGoal<'a>>,
    /// By node.
    pins: Vec<Option<&'a Token<'a>>>,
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
            Body::Init(roles) => self.init(roles, statement.span),
            Body::Target(goals) => self.goals.extend(goals),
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
            Body::Node(name, pin, at) => {
                let node = self.node(name)?;
                if let Some(pin) = pin
                    && let Some(old) = self.pins[node].replace(pin).filter(|it| it.text != pin.text)
                {
                    let message = format!("`{}` already starts in `{}`", name.text, old.text);
                    self.report(Diagnostic::error(pin.span, message).hint("keep one of the two"));
                }
                self.network.positions[node] = at.or(self.network.positions[node]);
            }
            Body::Network(chains) => chains.iter().try_for_each(|chain| self.chain(chain))?,
        }
        Ok(())
    }

    fn init(&mut self, written: &'a [WrittenRole<'a>], span: Span) {
        let states: Vec<_> = written.iter().map(|role| self.state(&role.state)).collect();
        if let Some(first) = self.init {
            return roles::second_line(first, written, span)
                .into_iter()
                .for_each(|e| self.report(e));
        }
        self.init = Some(written);
        let (mut seen, mut counted) = (HashSet::new(), 0);
        for (state, &WrittenRole { span, count, state: ref name }) in
            states.into_iter().zip(written)
        {
            counted += count.unwrap_or(0);
            if !seen.insert(state) {
                let hint =
                    format!("name it once; `2 * {}` is exactly two nodes", spell(&name.text));
                self.report(Diagnostic::error(span, "this role is repeated").hint(hint));
            } else if counted > Roles::MOST_COUNTED {
                self.report(too_many(span, "nodes in counted roles", Roles::MOST_COUNTED));
                self.roles.push(Role { state, count: None });
                return;
            } else {
                self.roles.push(Role { state, count });
            }
        }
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
            self.pins.push(None);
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
