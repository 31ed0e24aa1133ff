//! The protocol as written: one state for each family, and one transition for each action of a line.

use hashbrown::HashMap;

use super::automaton::Automaton;
use super::syntax::{Body, parse};
use super::terms::{Form, Operator, Term};
use crate::formats::Source;

use crate::model::{
    Action, Goal, Guard, Names, Quantifier, Role, Roles, State, Target, Test, Transition,
};

/// It is only for drawing. Its transitions have lost their `for` and `if`, so no question about it
/// says anything about the text.
pub(crate) struct Outline {
    /// Its messages are named as the text spells them. Its guards only keep transitions apart: what
    /// they say is in `Source::written_guards`.
    pub(crate) source: Source,
    /// For each state of the expansion, its state here.
    pub(crate) states: Vec<usize>,
    /// The same for each transition.
    pub(crate) transitions: Vec<usize>,
}

/// Each constant that `text` gives as a number, with that number.
pub(crate) fn numbers(text: &str, source: &Source) -> Vec<(String, i32)> {
    let parsed = source.parameters.constants.names().next().map(|_| parse(text));
    let each = parsed.iter().flat_map(|parsed| &parsed.statements).filter_map(|statement| {
        let Body::Const(name, value) = &statement.body else { return None };
        Some((
            name.text.to_string(),
            match &value.form {
                Form::Number(number) => *number,
                Form::Apply(Operator::Negate, operands) => match operands[0].form {
                    Form::Number(number) => -number,
                    _ => return None,
                },
                _ => return None,
            },
        ))
    });
    each.collect()
}

/// `expanded` is what `text` reads as. Without families it needs no outline.
pub(crate) fn outline(text: &str, expanded: &Source) -> Option<Outline> {
    let Source { parameters, protocol, spans, .. } = expanded;
    (parameters.states.exist() || parameters.messages.exist()).then_some(())?;
    let (mut automaton, mut arrows, mut roles) = (Automaton::default(), Vec::new(), Vec::new());
    let (statements, mut guards) = (parse(text).statements, Names::default());
    let state = |automaton: &mut Automaton, term: &Term| {
        automaton.state(&parameters.drawn(&term.name.text), term.span)
    };
    for statement in &statements {
        match &statement.body {
            Body::State(state, at) => {
                automaton.place(&parameters.drawn(&state.name.text), state.span, *at)
            }
            Body::Init(written) => {
                written.iter().for_each(|role| _ = state(&mut automaton, &role.state))
            }
            Body::Arrow(line) => {
                let number = line.guard.as_ref().map(|guard| guards.intern(guard.span.of(text)));
                let key = |number| Test { quantifier: Quantifier::AtLeast(number), states: vec![] };
                let guard = Guard::new(number.map(key).into_iter().collect());
                for (from, written) in line.pairs() {
                    let (from, to) = (state(&mut automaton, from), state(&mut automaton, &line.to));
                    let mut action =
                        written.resolved(&mut |it| automaton.message(&it.spelling(text), it.span));
                    if let Action::Default(except) = &mut action {
                        except.sort_unstable();
                        except.dedup();
                    }
                    automaton.add(from, action.clone(), guard.clone(), to, written.span).ok()?;
                    arrows.push((
                        written.span.from,
                        Transition { from, action, guard: guard.clone(), to },
                    ));
                }
            }
            _ => {}
        }
    }
    let mut names: Vec<_> = protocol.states().map(|q| protocol.state_name(q).to_owned()).collect();
    for family in &parameters.states.all {
        family.members.iter().for_each(|member| names[member.0] = family.heading());
    }
    let states: Vec<State> = names.iter().map(|name| automaton.builder.state(name)).collect();
    for role in protocol.roles().all() {
        let state = states[role.state.index()];
        match roles.iter_mut().find(|other: &&mut Role| other.state == state) {
            Some(other) => other.count = other.count.zip(role.count).map(|(a, b)| a + b),
            None => roles.push(Role { state, ..*role }),
        }
    }
    let mut target = Target::default();
    for goal in &expanded.target.goals {
        let goal: Goal = goal.map(|choice| {
            let mut drawn: Vec<_> = choice.iter().map(|q| states[q.index()]).collect();
            drawn.dedup();
            drawn
        });
        target.goals.extend((target.goals.last() != Some(&goal)).then_some(goal));
    }
    let Automaton { builder, spans: drawn, positions, .. } = automaton;
    let written = builder.build(Roles::new(roles));
    let numbers: HashMap<_, _> = written.transitions().iter().zip(0..).collect();
    let places: HashMap<_, usize> =
        arrows.iter().map(|(at, arrow)| ((*at, arrow.from), numbers[arrow])).collect();
    let each = protocol.transitions().iter().zip(&spans.transitions);
    let transitions =
        each.map(|(it, span)| places[&(span.from, states[it.from.index()])]).collect();
    drop(numbers);
    let guard = |it: &Transition| Some(guards.name(it.guard.tests().first()?.threshold()).into());
    let written_guards = written.transitions().iter().map(guard).collect();
    let source =
        Source { target, positions, spans: drawn, written_guards, ..Source::bare(written) };
    Some(Outline { source, states: states.into_iter().map(State::index).collect(), transitions })
}
