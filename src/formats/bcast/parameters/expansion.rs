//! From lines with parameters to the transitions that they stand for.
//!
//! A member of a family of states exists once a role or a transition leads to it, and one of a
//! family of messages once a state broadcasts it. Each rule is tried once on each pair of a source
//! and a message, until no new member appears. So no domain is ever listed unless a `for` asks.

use std::sync::Arc;

use super::bindings::SMALLER;
use super::families::Families;
use super::value::Value;
use super::{Bindings, Check, Parameters, Use};
use crate::formats::bcast::actions::{Written, WrittenAction};
use crate::formats::bcast::automaton::{Automaton, too_many};
use crate::formats::bcast::syntax::Line;
use crate::formats::bcast::terms::{Term, names_in};
use crate::formats::{Diagnostic, Span, limits};
use crate::model::{Action, Message, State};

#[derive(Default)]
pub(in crate::formats::bcast) struct Expansion<'a> {
    lines: Vec<(Span, Cost)>,
    rules: Vec<Rule<'a>>,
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
    /// It has been tried on so many sources, each with so many messages.
    done: (usize, usize),
}

/// A `?*`, which waits until all messages are known: the rule, its ends and its exceptions.
type Waiting = (usize, State, State, Vec<Vec<Option<Value>>>);

impl<'a> Expansion<'a> {
    /// Checks `line`, and makes its plain states and messages.
    pub(in crate::formats::bcast) fn add(
        &mut self,
        line: &'a Line<'a>,
        span: Span,
        parameters: &Parameters,
        automaton: &mut Automaton,
    ) -> Result<(), Diagnostic> {
        let Parameters { constants, states, messages } = parameters;
        let mut term = |check: &Check, families: &Families, term: &Term, purpose| {
            let family = check.term(families, term, purpose)?;
            if family.is_none() {
                families.number(&term.name.text, term.span, automaton);
            }
            Ok(family)
        };
        for (source, action) in line.pairs() {
            let mut check = Check::new(constants);
            let heard =
                if let Written::Receive(message) = &action.kind { Some(message) } else { None };
            [source].into_iter().chain(heard).try_for_each(|pattern| check.bind(pattern))?;
            check.clauses(&line.clauses)?;
            let from = (source, term(&check, states, source, Use::Pattern)?);
            let to = term(&check, states, &line.to, Use::Value)?;
            let purpose =
                if let Written::Broadcast(_) = action.kind { Use::Value } else { Use::Pattern };
            let each =
                action.messages().iter().map(|message| term(&check, messages, message, purpose));
            let families = each.collect::<Result<_, Diagnostic>>()?;
            let names = names_in(
                &mut [source, &line.to].into_iter().chain(action.messages()),
                &line.clauses,
            );
            let slip = check
                .misspelt(states, source, &names)
                .or_else(|| check.misspelt(messages, heard?, &names));
            self.warnings.extend(slip.filter(|slip| self.warnings.last() != Some(slip)));
            self.rules.push(Rule {
                line,
                number: self.lines.len(),
                from,
                to,
                action,
                messages: families,
                done: (0, 0),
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
        let mut made = Made { states, messages, automaton, waiting: Vec::new(), transitions: 0 };
        let before = made.total(&bindings)[0];
        let mut busy = true;
        while std::mem::take(&mut busy) {
            for (index, rule) in self.rules.iter_mut().enumerate() {
                let old = made.total(&bindings);
                let result = made.catch_up(index, rule, &mut bindings, before);
                let (new, cost) = (made.total(&bindings), &mut self.lines[rule.number].1);
                (0..3).for_each(|kind| cost[kind] += new[kind] - old[kind]);
                match (result, excess(new, before)) {
                    (_, Some(kind)) => return Err(self.blame(kind)),
                    (result, _) => busy |= result?,
                }
            }
        }
        for (rule, from, to, exceptions) in made.waiting {
            let (rule, mut except) = (&self.rules[rule], Vec::new());
            for ((term, family), wanted) in
                rule.action.messages().iter().zip(&rule.messages).zip(exceptions)
            {
                match family {
                    Some(family) => except.extend(bindings.select(
                        &made.messages.all[*family],
                        &wanted,
                        term.span,
                    )?),
                    None => except.push(made.automaton.message(&term.name.text, term.span).index()),
                }
            }
            let action = Action::Default(except.into_iter().map(Message::new).collect());
            made.automaton.add(from, action, to, rule.action.span)?;
        }
        let idle = self.lines.iter().filter(|(_, cost)| cost[1] == 0).map(|(span, _)| {
            Diagnostic::warning(*span, "this line gives no transition")
                .hint("no state that is reached fits it, nobody broadcasts its message, or its condition never holds")
        });
        self.warnings.extend(idle);
        Ok(self.warnings)
    }

    fn blame(&self, kind: usize) -> Diagnostic {
        let (span, cost) =
            self.lines.iter().max_by_key(|line| line.1[kind]).copied().unwrap_or_default();
        let (what, most) = (["states and messages", "transitions", "steps"][kind], MOST[kind]);
        let message = format!(
            "the expansion passes its limit of {most} {what}, and this line causes {} of them",
            cost[kind]
        );
        Diagnostic::error(span, message).hint(SMALLER)
    }
}

/// Which part of `total` is past its limit. The `plain` states and messages do not count.
fn excess(mut total: Cost, plain: usize) -> Option<usize> {
    total[0] -= plain;
    (0..3).find(|&kind| total[kind] > MOST[kind])
}

/// What the expansion has made so far.
struct Made<'m> {
    states: &'m mut Families,
    messages: &'m mut Families,
    automaton: &'m mut Automaton,
    waiting: Vec<Waiting>,
    /// Repeated ones too.
    transitions: usize,
}

impl Made<'_> {
    fn total(&self, bindings: &Bindings) -> Cost {
        let spans = &self.automaton.spans;
        [spans.states.len() + spans.messages.len(), self.transitions, bindings.work]
    }

    /// Tries `rule` on the pairs that it has not seen. Whether there were any.
    fn catch_up<'a: 'b, 'b>(
        &mut self,
        index: usize,
        rule: &mut Rule<'a>,
        bindings: &mut Bindings<'b>,
        plain: usize,
    ) -> Result<bool, Diagnostic> {
        let ((source, family), span) = (rule.from, rule.action.span);
        let (heard, heard_family) = match &rule.action.kind {
            Written::Receive(message) => (Some(message), rule.messages[0]),
            _ => (None, None),
        };
        let count =
            |of: &Families, family: Option<usize>| family.map_or(1, |it| of.all[it].members.len());
        let (now, done) =
            ((count(self.states, family), count(self.messages, heard_family)), rule.done);
        rule.done = now;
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
                bindings.each(&rule.line.clauses, &mut |bindings| {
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
                })?;
            }
        }
        Ok(now != done)
    }

    fn transition(
        &mut self,
        (index, rule): (usize, &Rule),
        from: State,
        heard: Option<Message>,
        bindings: &mut Bindings,
    ) -> Result<(), Diagnostic> {
        let to =
            State::new(self.states.member(rule.to, &rule.line.to, bindings, self.automaton)?);
        self.transitions += 1;
        let action = match &rule.action.kind {
            Written::Broadcast(term) => {
                let number =
                    self.messages.member(rule.messages[0], term, bindings, self.automaton)?;
                Action::Broadcast(Message::new(number))
            }
            Written::Default(except) => {
                bindings.spend(4 * except.len(), rule.action.span)?;
                let wanted =
                    except.iter().map(|term| bindings.wanted(term)).collect::<Result<_, _>>()?;
                self.waiting.push((index, from, to, wanted));
                return Ok(());
            }
            _ => heard.map_or(Action::Internal, Action::Receive),
        };
        self.automaton.add(from, action, to, rule.action.span).map(drop)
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
