//! From lines with parameters to the transitions that they stand for.
//!
//! A member of a family of states exists once a role or a transition leads to it, and one of a
//! family of messages once a state sends it. Each rule is tried once on each pair of a source
//! and a message, until no new member appears. So no domain is ever listed unless a `for` asks.
//!
//! A transition whose guard needs a neighbour in some state waits until such a state exists. What a
//! guard or a `?* except` names is settled last, when all members are known.

use std::sync::Arc;

use super::bindings::{Bindings, SMALLER};
use super::check::{Check, Use};
use super::declarations::Parameters;
use super::families::Families;
use super::guards::{CheckedGuard, Ranges, one_value_is_enough};
use super::slips::line_slip;
use super::value::Value;
use crate::formats::bcast::actions::{Written, WrittenAction};
use crate::formats::bcast::automaton::{Automaton, too_many};
use crate::formats::bcast::syntax::Line;
use crate::formats::bcast::terms::{Term, names_in};
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Action, Guard, Message, State};

#[derive(Default)]
pub(in crate::formats::bcast) struct Expansion<'a> {
    lines: Vec<(Span, Cost)>,
    rules: Vec<Rule<'a>>,
    /// The states and patterns in the guards of all rules.
    guard_size: usize,
    warnings: Vec<Diagnostic>,
}

/// The members, the transitions and the steps that a line has caused.
type Cost = [usize; 3];
const MOST: Cost = [limits::MEMBERS, limits::EXPANDED, limits::EXPANSION_STEPS];

/// One source of a line with one of its actions. Each `Option` is a term's family.
struct Rule<'a> {
    line: &'a Line<'a>,
    /// Its line's place in `Expansion::lines`.
    number: usize,
    from: (&'a Term<'a>, Option<usize>),
    to: Option<usize>,
    action: &'a WrittenAction<'a>,
    messages: Vec<Option<usize>>,
    guard: Option<CheckedGuard<'a>>,
    /// The variables that get their values from the guard's domains.
    ranges: Ranges<'a>,
}

/// A `?*`, which waits until all messages are known: the rule, its ends and its exceptions.
type DefaultReception = (usize, State, State, Vec<Vec<Option<Value>>>);

/// A rule that is applied to one source, with these values for its variables.
struct Instance<'a> {
    rule: usize,
    from: State,
    variables: Vec<(&'a str, Value)>,
}

impl<'a> Expansion<'a> {
    /// Checks `line`, and makes its plain states and messages.
    pub(in crate::formats::bcast) fn add(
        &mut self,
        text: &str,
        line: &'a Line<'a>,
        span: Span,
        parameters: &Parameters,
        automaton: &mut Automaton,
    ) -> Result<(), Diagnostic> {
        let Parameters { constants, states, messages } = parameters;
        let term = |check: &Check,
                    families: &Families,
                    term: &Term,
                    purpose,
                    automaton: &mut Automaton| {
            let family = check.term(families, term, purpose)?;
            if family.is_none() {
                families.number(&term.name.text, term.span, automaton);
            }
            Ok(family)
        };
        for (source, action) in line.pairs() {
            let mut check = Check::new(constants);
            let heard = action.received();
            [source].into_iter().chain(heard).try_for_each(|pattern| check.bind(pattern))?;
            let mut ranges = Vec::new();
            if let Some(guard) = &line.guard {
                self.guard_size += guard.states().count();
                if self.guard_size > limits::EXPANDED {
                    return Err(too_many(
                        span,
                        "states in guards with parameters",
                        limits::EXPANDED,
                    ));
                }
                let outputs =
                    names_in(&mut [source, &line.to].into_iter().chain(action.messages()), &[]);
                ranges = check.bind_shared(text, (guard, &line.clauses), &outputs, states)?;
                let slip = one_value_is_enough(text, (guard, &line.clauses), &outputs);
                self.warnings.extend(slip);
            }
            check.clauses(&line.clauses)?;
            let guard = line.guard.as_ref().map(|it| check.guard(it, states, automaton));
            let guard = guard.transpose()?;
            let from = (source, term(&check, states, source, Use::Pattern, automaton)?);
            let to = term(&check, states, &line.to, Use::Value, automaton)?;
            let purpose = if action.is_reception() { Use::Pattern } else { Use::Value };
            let each = action
                .messages()
                .iter()
                .map(|message| term(&check, messages, message, purpose, automaton));
            let families = each.collect::<Result<_, Diagnostic>>()?;
            self.warnings.extend(line_slip(parameters, line, source, action));
            self.rules.push(Rule {
                line,
                number: self.lines.len(),
                from,
                to,
                action,
                messages: families,
                guard,
                ranges,
            });
            if self.rules.len() > limits::RULES {
                return Err(too_many(span, "transitions with parameters", limits::RULES));
            }
        }
        self.lines.push((span, [0; 3]));
        Ok(())
    }

    /// Adds all transitions to `automaton`, and gives the warnings.
    pub(in crate::formats::bcast) fn run(
        mut self,
        parameters: &mut Parameters,
        automaton: &mut Automaton,
    ) -> Result<Vec<Diagnostic>, Diagnostic> {
        let Parameters { constants, states, messages } = parameters;
        let mut bindings = Bindings::new(constants);
        let mut expanded = Expanded {
            states,
            messages,
            automaton,
            defaults: Vec::new(),
            blocked: Vec::new(),
            guarded: Vec::new(),
            transitions: 0,
        };
        let before = expanded.total(&bindings)[0];
        // For each rule: on how many sources it has been tried, each with how many messages.
        let mut tried = vec![(0, 0); self.rules.len()];
        let lines = &mut self.lines;
        let mut charge = |rule: &Rule, old: Cost, new: Cost| {
            (0..3).for_each(|kind| lines[rule.number].1[kind] += new[kind] - old[kind]);
            excess(new, before).map_or(Ok(()), |kind| Err(blame(lines, kind)))
        };
        let mut busy = true;
        while std::mem::take(&mut busy) {
            for (index, rule) in self.rules.iter().enumerate() {
                let old = expanded.total(&bindings);
                let result =
                    expanded.try_new_pairs((index, rule), &mut tried[index], &mut bindings, before);
                charge(rule, old, expanded.total(&bindings))?;
                busy |= result?;
            }
            let blocked = if busy { Vec::new() } else { std::mem::take(&mut expanded.blocked) };
            for Instance { rule, from, variables } in blocked {
                let (old, rule) = (expanded.total(&bindings), (rule, &self.rules[rule]));
                bindings.variables = variables;
                let result = expanded.transition(rule, from, None, &mut bindings);
                charge(rule.1, old, expanded.total(&bindings))?;
                busy |= result?;
            }
        }
        let count = expanded.automaton.spans.states.len();
        for (Instance { rule, from, variables }, action, to) in expanded.guarded {
            let rule = &self.rules[rule];
            bindings.variables = variables;
            let guard =
                rule.guard.as_ref().map(|it| it.resolve((expanded.states, count), &mut bindings));
            let guard = guard.transpose()?.unwrap_or_default();
            expanded.automaton.add(from, action, guard, to, rule.action.span)?;
        }
        for (rule, from, to, exceptions) in expanded.defaults {
            let (rule, mut except) = (&self.rules[rule], Vec::new());
            for ((term, family), wanted) in
                rule.action.messages().iter().zip(&rule.messages).zip(exceptions)
            {
                match family {
                    Some(family) => except.extend(bindings.select(
                        &expanded.messages.all[*family],
                        &wanted,
                        term.span,
                    )?),
                    None => {
                        except.push(expanded.automaton.message(&term.name.text, term.span).index())
                    }
                }
            }
            let action = Action::Default(except.into_iter().map(Message::new).collect());
            expanded.automaton.add(from, action, Guard::default(), to, rule.action.span)?;
        }
        let idle = self.lines.iter().filter(|(_, cost)| cost[1] == 0).map(|(span, _)| {
            Diagnostic::warning(*span, "this line gives no transition")
                .hint("no state that is reached fits it, nobody sends its message, or its condition or its guard never holds")
        });
        self.warnings.extend(idle);
        // Each source and each action of a line has given the line's warnings again.
        self.warnings.sort_by_key(|warning| warning.span);
        self.warnings.dedup();
        Ok(self.warnings)
    }
}

/// The error for the line that has caused most of what is past its limit.
fn blame(lines: &[(Span, Cost)], kind: usize) -> Diagnostic {
    let (span, cost) = lines.iter().max_by_key(|line| line.1[kind]).copied().unwrap_or_default();
    let (what, most) = (["states and messages", "transitions", "steps"][kind], MOST[kind]);
    let message = format!(
        "the expansion passes its limit of {most} {what}, and this line causes {} of them",
        cost[kind]
    );
    Diagnostic::error(span, message).hint(SMALLER)
}

/// Which part of `total` is past its limit. The `plain` states and messages do not count.
fn excess(mut total: Cost, plain: usize) -> Option<usize> {
    total[0] -= plain;
    (0..3).find(|&kind| total[kind] > MOST[kind])
}

/// What the expansion has made so far.
struct Expanded<'m, 'a> {
    states: &'m mut Families,
    messages: &'m mut Families,
    automaton: &'m mut Automaton,
    defaults: Vec<DefaultReception>,
    /// Their guards need a neighbour in a state that does not exist yet.
    blocked: Vec<Instance<'a>>,
    /// Transitions that lack only their guards, with their actions and ends.
    guarded: Vec<(Instance<'a>, Action, State)>,
    /// Repeated ones too.
    transitions: usize,
}

impl<'a> Expanded<'_, 'a> {
    fn total(&self, bindings: &Bindings) -> Cost {
        let spans = &self.automaton.spans;
        [spans.states.len() + spans.messages.len(), self.transitions, bindings.work]
    }

    /// Tries `rule` on the pairs that it has not seen. Whether there were any.
    fn try_new_pairs(
        &mut self,
        (index, rule): (usize, &Rule<'a>),
        tried: &mut (usize, usize),
        bindings: &mut Bindings<'a>,
        plain: usize,
    ) -> Result<bool, Diagnostic> {
        let ((source, family), span) = (rule.from, rule.action.span);
        let (heard, heard_family) =
            (rule.action.received(), rule.messages.first().copied().flatten());
        let heard_family = heard.and(heard_family);
        let count =
            |of: &Families, family: Option<usize>| family.map_or(1, |it| of.all[it].members.len());
        let (now, done) =
            ((count(self.states, family), count(self.messages, heard_family)), *tried);
        *tried = now;
        bindings.spend(1, span)?;
        let first = if now.1 > done.1 { 0 } else { done.0 };
        for s in first..now.0 {
            let (from, values) = member(self.states, family, s, source, self.automaton);
            bindings.variables.clear();
            bindings.spend(1, span)?;
            if !bindings.bind(source, &values) {
                continue;
            }
            let bound = bindings.variables.len();
            for m in if s < done.0 { done.1 } else { 0 }..now.1 {
                let heard = heard.map(|term| {
                    (term, member(self.messages, heard_family, m, term, self.automaton))
                });
                bindings.variables.truncate(bound);
                bindings.spend(1, span)?;
                if heard.as_ref().is_some_and(|(term, (_, values))| !bindings.bind(term, values)) {
                    continue;
                }
                let mut visit = |bindings: &mut Bindings<'a>| {
                    let fits = bindings.fits(source, &values)?
                        && heard
                            .as_ref()
                            .map_or(Ok(true), |(term, (_, values))| bindings.fits(term, values))?;
                    if fits {
                        let message = heard.as_ref().map(|(_, (number, _))| Message::new(*number));
                        self.transition((index, rule), State::new(from), message, bindings)?;
                    }
                    // The caller says which line is to blame.
                    excess(self.total(bindings), plain)
                        .map_or(Ok(()), |_| Err(Diagnostic::error(span, "")))
                };
                bindings
                    .each_of(&rule.ranges, &mut |it| it.each(&rule.line.clauses, &mut visit))?;
            }
        }
        Ok(now != done)
    }

    /// Makes the transition for the present values of the variables. False if it has to wait.
    fn transition(
        &mut self,
        (index, rule): (usize, &Rule<'a>),
        from: State,
        heard: Option<Message>,
        bindings: &mut Bindings<'a>,
    ) -> Result<bool, Diagnostic> {
        let mut instance = None;
        if let Some(guard) = &rule.guard {
            bindings.spend(32 + 8 * bindings.variables.len(), rule.action.span)?;
            let this = Instance { rule: index, from, variables: bindings.variables.clone() };
            if !guard.may_hold(self.states, bindings)? {
                self.blocked.push(this);
                return Ok(false);
            }
            instance = Some(this);
        }
        let to =
            State::new(self.states.member(rule.to, &rule.line.to, bindings, self.automaton)?);
        self.transitions += 1;
        let mut message = |term| {
            self.messages.member(rule.messages[0], term, bindings, self.automaton).map(Message::new)
        };
        let action = match &rule.action.kind {
            Written::Internal => Action::Internal,
            Written::Broadcast(term) => Action::Broadcast(message(term)?),
            Written::Handshake(term) => Action::Handshake(message(term)?),
            Written::Receive(_) => Action::Receive(heard.expect("a reception has its message")),
            Written::Default(except) => {
                bindings.spend(4 * except.len(), rule.action.span)?;
                let wanted =
                    except.iter().map(|term| bindings.wanted(term)).collect::<Result<_, _>>()?;
                self.defaults.push((index, from, to, wanted));
                return Ok(true);
            }
        };
        match instance {
            Some(instance) => self.guarded.push((instance, action, to)),
            None => _ = self.automaton.add(from, action, Guard::default(), to, rule.action.span)?,
        }
        Ok(true)
    }
}

/// Member number `index` of `family`. Without a family, the plain `term` is the only one.
fn member(
    families: &Families,
    family: Option<usize>,
    index: usize,
    term: &Term,
    automaton: &mut Automaton,
) -> (usize, Arc<[Value]>) {
    match family {
        Some(family) => families.all[family].members[index].clone(),
        None => (families.number(&term.name.text, term.span, automaton).0, Arc::default()),
    }
}
