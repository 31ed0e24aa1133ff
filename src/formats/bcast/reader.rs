//! Reads a whole text: from its statements to a protocol with its goals, properties and network.

use super::automaton::{Automaton, too_many};
use super::conditions::state_as_condition;
use super::goals::WrittenGoal;
use super::init;
use super::nodes::Nodes;
use super::parameters::{Expansion, Parameters, Setting};
use super::properties::WrittenProperty;
use super::roles::WrittenRole;
use super::syntax::{Body, Line, Parsed, Statement, parse};
use super::target::Goals;
use super::terms::Expression;
use super::warnings;
use crate::formats::text::did_you_mean;
use crate::formats::{Diagnostic, Property, Source, Span, limits, scope};
use crate::model::{Reliability, Role, Roles, State};

/// Reads a protocol. With errors come no warnings, since a broken line would cause false ones.
pub(crate) fn read(text: &str, settings: &[Setting]) -> Result<Source, Vec<Diagnostic>> {
    let Parsed { statements, mut errors, unread_names } = parse(text);
    let parameters = Parameters::declare(text, &statements, settings).unwrap_or_else(|error| {
        errors.extend(errors.is_empty().then_some(error));
        Parameters::default()
    });
    // One broken declaration would make an error of each of its uses.
    let has_values = statements.iter().any(Statement::has_values);
    if has_values && !errors.is_empty() {
        return Err(errors);
    }
    let mut reader =
        Reader { text, statements: &statements, parameters, errors, ..Reader::default() };
    reader.unread_names = unread_names.iter().map(|name| &**name).collect();
    if statements.iter().any(|it| matches!(&it.body, Body::Arrow(line) if line.guard.is_some())) {
        reader.announce_states();
    }
    statements.iter().try_for_each(|it| reader.statement(it)).map_err(|refusal| vec![refusal])?;
    if reader.errors.len() > limits::DIAGNOSTICS {
        return Err(reader.errors);
    } else if reader.init.is_none() && !unread_names.iter().any(may_be_init) {
        reader.errors.push(no_init(text, &statements));
    }
    if has_values && !reader.errors.is_empty() {
        return Err(reader.errors);
    }
    reader.finish()
}

fn may_be_init(word: &impl AsRef<str>) -> bool {
    let word = word.as_ref();
    let others = ["initial", "initially", "start"];
    did_you_mean(word, ["init"]).is_some() || others.iter().any(|it| it.eq_ignore_ascii_case(word))
}

fn no_init(text: &str, statements: &[Statement]) -> Diagnostic {
    let first = statements.iter().find_map(|statement| match &statement.body {
        Body::Arrow(line) => Some(line.from[0].span),
        _ => None,
    });
    let name = first.map_or("q0", |span| span.of(text));
    Diagnostic::error(first.unwrap_or_default(), "the protocol has no `init` line")
        .hint(format!("say in which state every node starts, such as `init {name}`"))
}

#[derive(Default)]
struct Reader<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    parameters: Parameters,
    automaton: Automaton,
    expansion: Expansion<'a>,
    nodes: Nodes<'a>,
    /// The first `init` line, and its roles unless it has an error.
    init: Option<(&'a [WrittenRole<'a>], Vec<Role>)>,
    goals: Vec<&'a WrittenGoal<'a>>,
    properties: Vec<(&'a WrittenProperty<'a>, Span)>,
    reliability: Option<Reliability>,
    /// The names on lines that have errors.
    unread_names: Vec<&'a str>,
    /// Transitions as written: each source of a line with each of its actions.
    written: usize,
    errors: Vec<Diagnostic>,
    warnings: Vec<Diagnostic>,
}

impl<'a> Reader<'a> {
    /// Makes the states without parameters, so that a guard can name one that is written below it.
    fn announce_states(&mut self) {
        for name in self.statements.iter().flat_map(Statement::states) {
            if self.parameters.states.find(&name.text).is_none() {
                self.automaton.announce(name);
            }
        }
    }

    /// Fails only past a limit, where reading on would be of no use.
    fn statement(&mut self, statement: &'a Statement<'a>) -> Result<(), Diagnostic> {
        match &statement.body {
            Body::Init(roles) => self.init(roles, statement.span),
            Body::Target(goals) => self.goals.extend(goals),
            Body::Property(_) if self.properties.len() == limits::PROPERTIES => {
                return Err(too_many(statement.span, "properties", limits::PROPERTIES));
            }
            Body::Property(property) => self.properties.push((property, statement.span)),
            Body::Links(reliability) => {
                if *self.reliability.get_or_insert(*reliability) != *reliability {
                    let message = "an earlier `links` line says the opposite";
                    let error = Diagnostic::error(statement.span, message);
                    self.report(Err(error.hint("keep one of the two")));
                }
            }
            Body::Arrow(line) => self.line(line, statement.span)?,
            Body::State(state, at) if self.parameters.states.find(&state.name.text).is_none() => {
                let clash = self.parameters.states.clash(&state.name);
                self.report(clash);
                self.automaton.place(&state.name.text, state.span, *at);
            }
            Body::Node(name, pin, at) => self.nodes.declare(name, pin.as_ref(), *at)?,
            Body::Network(chains) => chains.iter().try_for_each(|chain| self.nodes.chain(chain))?,
            Body::State(..) | Body::Message(_) | Body::Const(..) | Body::Type(..) => {}
        }
        Ok(())
    }

    fn report(&mut self, result: Result<(), Diagnostic>) {
        // The errors of syntax came first, and may be as many as are ever listed.
        if self.errors.len() <= 2 * limits::DIAGNOSTICS + 1 {
            self.errors.extend(result.err());
        }
    }

    fn init(&mut self, written: &'a [WrittenRole<'a>], span: Span) {
        let roles = init::resolve(written, &mut self.parameters, &mut self.automaton);
        let (first, known) = self.init.get_or_insert((written, roles.clone().unwrap_or_default()));
        let result = roles.and_then(|roles| match roles == *known {
            true => Ok(()),
            false => Err(init::second_line(self.text, first, written, span)),
        });
        self.report(result);
    }

    fn line(&mut self, line: &'a Line<'a>, span: Span) -> Result<(), Diagnostic> {
        // The text of such a line is far shorter than the list of its transitions.
        if line.from.len() > 1 {
            self.written =
                self.written.saturating_add(line.from.len().saturating_mul(line.actions.len()));
            if self.written > limits::TRANSITIONS {
                return Err(too_many(span, "transitions", limits::TRANSITIONS));
            }
        }
        let automaton = &mut self.automaton;
        if !self.parameters.is_plain(line) {
            let added = self.expansion.add(self.text, line, span, &self.parameters, automaton);
            self.report(added.map_err(|error| self.explain(line, error)));
            return Ok(());
        }
        let guard = line.guard.as_ref().map(|it| self.parameters.plain_guard(it, automaton));
        let guard = match guard.transpose() {
            Ok(guard) => guard.unwrap_or_default(),
            Err(error) => {
                // The state that it misses may be on a line that has an error.
                if !self.unread_names.contains(&error.span.of(self.text)) {
                    self.report(Err(error));
                }
                return Ok(());
            }
        };
        if let Some(written) = &line.guard {
            self.warnings.extend(warnings::contradiction(&guard, written.span));
        }
        for (from, written) in line.pairs() {
            let [from, to] = [from, &line.to].map(|it| automaton.state(&it.name.text, it.span));
            let action = written.resolved(&mut |it| automaton.message(&it.name.text, it.span));
            if !automaton.add(from, action, guard.clone(), to, written.span)?
                && self.warnings.len() <= limits::DIAGNOSTICS
            {
                let warning = Diagnostic::warning(written.span, "this transition is repeated");
                self.warnings.push(warning.hint("remove it, unless another one was meant"));
            }
        }
        Ok(())
    }

    /// `error`, or a better one if the name that it finds without a value is a state after `if`.
    fn explain(&self, line: &Line, error: Diagnostic) -> Diagnostic {
        let is_state = |value: &Expression| {
            value.name().filter(|name| name.span == error.span).is_some_and(|name| {
                let mut states = self.statements.iter().flat_map(Statement::states);
                error.message.ends_with("has no value here")
                    && states.any(|it| it.text == name.text)
            })
        };
        let worth_a_look = self.errors.len() < limits::GUESSES;
        let better =
            || state_as_condition(self.text, &line.clauses, line.guard.is_some(), is_state);
        worth_a_look.then(better).flatten().unwrap_or(error)
    }

    fn finish(self) -> Result<Source, Vec<Diagnostic>> {
        let Self { mut parameters, mut automaton, mut nodes, mut errors, mut warnings, .. } = self;
        warnings
            .extend(self.expansion.run(&mut parameters, &mut automaton).map_err(|it| vec![it])?);
        let claimed = self.properties.iter().flat_map(|(property, _)| &property.goals);
        for goal in self.goals.iter().copied().chain(claimed) {
            parameters.add_members_for(goal, &mut |name, span| automaton.state(name, span));
        }
        let Automaton { builder, mut spans, mut positions, .. } = automaton;
        let roles = self.init.map(|(_, roles)| roles).filter(|roles| !roles.is_empty());
        let protocol = builder.build(roles.clone().map_or(State(0).into(), Roles::new));
        let protocol = protocol.with_families(parameters.families());
        let protocol = protocol.with_reliability(self.reliability.unwrap_or_default());
        let mut goals = Goals::new(&protocol, &parameters, &self.unread_names);
        let mut gather = |written: &mut dyn Iterator<Item = &'a WrittenGoal<'a>>| {
            written.for_each(|goal| goals.add(goal));
            goals.take()
        };
        let target = gather(&mut self.goals.iter().copied());
        let property = |&(written, span): &(&'a WrittenProperty<'a>, Span)| Property {
            kind: written.kind,
            target: gather(&mut written.goals.iter()),
            goals: written.goals_span().of(self.text).into(),
            on: written.scope.map_or("graphs", |scope| scope.of(self.text)).into(),
            text: span.of(self.text).into(),
            span,
            line: 0,
        };
        let properties = self.properties.iter().map(property).collect();
        let (wrong, doubtful) = goals.into_diagnostics();
        errors.extend(wrong);
        warnings.extend(doubtful);
        for span in self.properties.iter().filter_map(|(property, _)| property.scope) {
            errors.extend(scope::check(span.of(self.text), span).err());
        }
        if roles.is_some() {
            nodes.pin(&protocol, &parameters);
        }
        errors.append(&mut nodes.errors);
        if !errors.is_empty() {
            return Err(errors);
        } else if parameters.states.exist() {
            // They are those of the drawing as written, in which a family is one state.
            positions.fill(None);
        }
        spans.nodes = std::mem::take(&mut nodes.spans);
        let network = nodes.network();
        let mut source = Source {
            target,
            properties,
            network,
            positions,
            spans,
            warnings,
            parameters,
            ..Source::bare(protocol)
        };
        source.warnings.extend(warnings::find(&source));
        Ok(source)
    }
}
