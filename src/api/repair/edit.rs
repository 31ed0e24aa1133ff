//! One edit of one transition, made in the text so that comments and layout survive.

use crate::formats::Span;
use crate::formats::bcast::actions::WrittenAction;
use crate::formats::bcast::patch::Patch;
use crate::formats::bcast::spell;
use crate::formats::bcast::syntax::{Body, Line, Statement};
use crate::formats::bcast::terms::Term;

/// One source of a line with one of its actions.
#[derive(Clone, Copy)]
pub(super) struct WrittenTransition<'a> {
    text: &'a str,
    statement: Span,
    pub(super) line: &'a Line<'a>,
    pub(super) from: &'a Term<'a>,
    pub(super) action: &'a WrittenAction<'a>,
}

impl<'a> WrittenTransition<'a> {
    pub(super) fn all(
        text: &'a str,
        statements: &'a [Statement<'a>],
    ) -> impl Iterator<Item = Self> {
        let lines = statements.iter().filter_map(|statement| match &statement.body {
            Body::Arrow(line) => Some((statement.span, line)),
            _ => None,
        });
        lines.flat_map(move |(statement, line)| {
            line.pairs().map(move |(from, action)| Self { text, statement, line, from, action })
        })
    }

    /// The guard and the clauses of its line, with the space before them.
    fn tail(&self) -> Span {
        let last = self.line.actions.last().unwrap_or(self.action).span.to;
        let is_bare = self.line.guard.is_none() && self.line.clauses.is_empty();
        Span::new(last, if is_bare { last } else { self.statement.to })
    }

    pub(super) fn label(&self) -> String {
        [self.action.span, self.tail()].map(|span| span.of(self.text)).concat()
    }

    /// As a line of its own.
    pub(super) fn spelling(&self) -> String {
        self.leading_to(self.line.to.span.of(self.text))
    }

    fn leading_to(&self, to: &str) -> String {
        format!("{} -> {to} : {}", self.from.span.of(self.text), self.label())
    }

    fn has_own_line(&self) -> bool {
        self.line.from.len() == 1 && self.line.actions.len() == 1
    }

    /// Takes it out of its line. Returns any line that must be added to keep the other transitions.
    fn remove(&self, patch: &mut Patch) -> Option<String> {
        let Self { text, line, .. } = *self;
        if line.from.len() == 1 {
            let items = line.actions.iter().map(|it| (it.span, it.span == self.action.span));
            patch.remove_items(self.statement, &items.collect::<Vec<_>>());
            return None;
        }
        let items = line.from.iter().map(|it| (it.span, it.span == self.from.span));
        patch.remove_items(self.statement, &items.collect::<Vec<_>>());
        let others = line.actions.iter().filter(|it| it.span != self.action.span);
        let others = others.map(|it| it.span.of(text)).collect::<Vec<_>>().join(", ");
        let [from, to, tail] = [self.from.span, line.to.span, self.tail()].map(|it| it.of(text));
        (!others.is_empty()).then(|| format!("{from} -> {to} : {others}{tail}"))
    }

    /// Where `test` joins its line, and the words to insert there.
    fn insertion(&self, test: &str) -> (usize, String) {
        match &self.line.guard {
            None => (self.tail().from, format!(" when {test}")),
            // An `and` after `where` would read as part of the condition.
            Some(guard) if guard.tests.iter().any(|it| it.condition.is_some()) => {
                (guard.span.from, format!("{test} and "))
            }
            Some(guard) => (guard.span.to, format!(" and {test}")),
        }
    }
}

/// States, actions and tests are spelt as in a text.
pub(super) enum Edit<'a> {
    Add {
        from: &'a str,
        to: &'a str,
        action: &'a str,
    },
    Remove(WrittenTransition<'a>),
    Redirect(WrittenTransition<'a>, &'a str),
    /// Adds one test to the transition's guard.
    Guard(WrittenTransition<'a>, String),
}

/// The kinds of edit, from the one that is least likely to spoil what the author meant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) enum EditKind {
    AddReception,
    Guard,
    Redirect,
    AddMove,
    Remove,
    /// Adds a `tau` from a state to itself.
    AddIdleStep,
}

/// What is remembered of an edit once it is made.
#[derive(Clone)]
pub(super) struct Description {
    pub(super) kind: EditKind,
    pub(super) sentence: String,
}

impl Edit<'_> {
    pub(super) fn describe(&self) -> Description {
        let (kind, sentence) = match self {
            Self::Add { from, to, action } => {
                let kind = match *action {
                    "tau" if from == to => EditKind::AddIdleStep,
                    _ if action.starts_with('?') => EditKind::AddReception,
                    _ => EditKind::AddMove,
                };
                (kind, format!("Add `{from} -> {to} : {action}`."))
            }
            Self::Remove(old) => (EditKind::Remove, format!("Remove `{}`.", old.spelling())),
            Self::Redirect(old, to) => {
                (EditKind::Redirect, format!("Redirect `{}` to `{to}`.", old.spelling()))
            }
            Self::Guard(old, test) if old.line.guard.is_none() => {
                (EditKind::Guard, format!("Add the guard `when {test}` to `{}`.", old.spelling()))
            }
            Self::Guard(old, test) => {
                (EditKind::Guard, format!("Add `{test}` to the guard of `{}`.", old.spelling()))
            }
        };
        Description { kind, sentence }
    }

    /// The edited `text`, whose statements are given. A transition that shares its line with
    /// others moves to a line of its own before it changes.
    pub(super) fn apply(&self, text: &str, statements: &[Statement]) -> String {
        let (mut patch, mut lines) = (Patch::new(text), Vec::new());
        let below = match self {
            Self::Add { from, to, action } => {
                lines.push(format!("{from} -> {to} : {action}"));
                let all = || WrittenTransition::all(text, statements);
                let beside =
                    all().filter(|it| it.from.span.of(text) == *from).last().or(all().last());
                beside.map(|it| it.statement)
            }
            Self::Remove(old) => {
                lines.extend(old.remove(&mut patch));
                Some(old.statement)
            }
            Self::Redirect(old, to) => {
                if old.has_own_line() {
                    patch.replace(old.line.to.span, (*to).into());
                } else {
                    lines.extend(old.remove(&mut patch).into_iter().chain([old.leading_to(to)]));
                }
                Some(old.statement)
            }
            Self::Guard(old, test) => {
                let (at, words) = old.insertion(test);
                if old.has_own_line() {
                    patch.insert(at, words);
                } else {
                    let mut own = old.spelling();
                    own.insert_str(own.len() - (old.tail().to - at), &words);
                    lines.extend(old.remove(&mut patch).into_iter().chain([own]));
                }
                Some(old.statement)
            }
        };
        lines
            .extend(self.orphans(text, statements).iter().map(|it| format!("state {}", spell(it))));
        let before = below.map_or("", |statement| &text[..statement.from]);
        let lead = before.rsplit(['\n', '\r']).next().unwrap_or_default();
        let indent = &lead[..lead.len() - lead.trim_start_matches([' ', '\t']).len()];
        lines.iter_mut().for_each(|line| line.insert_str(0, indent));
        patch.add_lines(below, &lines);
        patch.result()
    }

    /// The states that lose their last mention. They must be declared, as a property may name them.
    fn orphans(&self, text: &str, statements: &[Statement]) -> Vec<&str> {
        let (old, mut ends) = match self {
            Self::Remove(old) => (old, vec![&*old.from.name.text, &*old.line.to.name.text]),
            Self::Redirect(old, _) if old.from.name.text != old.line.to.name.text => {
                (old, vec![&*old.line.to.name.text])
            }
            _ => return Vec::new(),
        };
        let is_other = |it: &WrittenTransition| {
            (it.from.span, it.action.span) != (old.from.span, old.action.span)
        };
        let others = WrittenTransition::all(text, statements).filter(is_other);
        let declared = statements.iter().filter(|it| !matches!(it.body, Body::Arrow(_)));
        for name in others
            .flat_map(|it| [&it.from.name, &it.line.to.name])
            .chain(declared.flat_map(Statement::states))
        {
            ends.retain(|end| *end != name.text);
        }
        ends.dedup();
        ends
    }
}
