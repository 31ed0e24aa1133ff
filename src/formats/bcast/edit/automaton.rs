//! Edits of transitions.

use super::{Arrow, Editor, States, valid};
use crate::formats::Span;
use crate::formats::bcast::print::{default_action, spell};
use crate::formats::bcast::syntax::{Body, Label, Statement, Written, labels};
use crate::formats::text::{Token, Tokens};

/// One statement of an arrow.
struct Line<'a> {
    span: Span,
    ends: [&'a Token<'a>; 2],
    labels: &'a [Label<'a>],
}

impl Line<'_> {
    fn actions(&self) -> Span {
        self.labels[0].span.through(self.labels[self.labels.len() - 1].span)
    }
}

fn spelling(label: &Label) -> String {
    match &label.action {
        Written::Internal => "tau".into(),
        Written::Broadcast(name) => format!("!!{}", spell(&name.text)),
        Written::Receive(name) => format!("?{}", spell(&name.text)),
        Written::Default(except) => default_action(except.iter().map(|m| spell(&m.text)).collect()),
    }
}

/// The distinct actions of a label as it was typed.
fn read_actions(typed: &str) -> Result<Vec<String>, String> {
    let (mut tokens, mut errors) = (Tokens::by_line(typed), Vec::new());
    let read = labels(&mut tokens, &mut errors);
    if tokens.next_statement() {
        errors
            .push(tokens.expected("the end of the label").hint("put a comma between two actions"));
    }
    if let Some(error) = errors.first() {
        return Err(format!("{}: {}", error.message, error.hint.as_deref().unwrap_or_default()));
    }
    let mut seen = hashbrown::HashSet::new();
    Ok(read.iter().map(spelling).filter(|action| seen.insert(action.clone())).collect())
}

impl<'a> Editor<'a> {
    fn lines(&self, arrow: &Arrow) -> Vec<Line<'a>> {
        let line = |statement: &'a Statement| match &statement.body {
            Body::Arrow { from, to, labels } if from.text == arrow.from && to.text == arrow.to => {
                Some(Line { span: statement.span, ends: [from, to], labels })
            }
            _ => None,
        };
        self.statements.iter().filter_map(line).collect()
    }

    fn some_lines(&self, arrow: &Arrow) -> Result<Vec<Line<'a>>, String> {
        Some(self.lines(arrow)).filter(|lines| !lines.is_empty()).ok_or_else(|| {
            format!("there is no transition from `{}` to `{}`", arrow.from, arrow.to)
        })
    }

    pub(super) fn add_arrow(&mut self, arrow: &Arrow, typed: &str) -> Result<(), String> {
        let (lines, mut actions) = (self.lines(arrow), read_actions(typed)?);
        if let Some(last) = lines.last() {
            let known: Vec<_> = lines.iter().flat_map(|line| line.labels).map(spelling).collect();
            actions.retain(|action| !known.contains(action));
            let end = last.actions().to;
            self.patch
                .replace(Span::new(end, end), actions.iter().flat_map(|a| [", ", a]).collect());
            return Ok(());
        }
        let (from, to) = (valid(&arrow.from)?, valid(&arrow.to)?);
        let beside = self
            .last(|s| matches!(&s.body, Body::Arrow { from: other, .. } if other.text == from))
            .or_else(|| self.last(|s| matches!(s.body, Body::Arrow { .. })))
            .or_else(|| self.last(|s| matches!(s.body, Body::Init(_) | Body::Target(_))));
        let line = format!("{} -> {} : {}", spell(&from), spell(&to), actions.join(", "));
        self.append(beside, vec![line]);
        Ok(())
    }

    pub(super) fn relabel_arrow(&mut self, arrow: &Arrow, typed: &str) -> Result<(), String> {
        let lines = self.some_lines(arrow)?;
        self.patch.replace(lines[0].actions(), read_actions(typed)?.join(", "));
        lines[1..].iter().for_each(|line| self.patch.remove(line.span));
        Ok(())
    }

    pub(super) fn aim_arrow(&mut self, arrow: &Arrow, to: &Arrow) -> Result<(), String> {
        let names = [valid(&to.from)?, valid(&to.to)?];
        for line in self.some_lines(arrow)? {
            line.ends.iter().zip(&names).for_each(|(end, name)| self.patch.replace_name(end, name));
        }
        Ok(())
    }

    pub(super) fn delete_arrow(&mut self, arrow: &Arrow) -> Result<(), String> {
        self.some_lines(arrow)?.iter().for_each(|line| self.patch.remove(line.span));
        Ok(())
    }

    pub(super) fn delete_state(&mut self, name: &str) -> Result<(), String> {
        self.require(States, name)?;
        for statement in self.statements.iter().filter(|it| !matches!(it.body, Body::Init(_))) {
            if States.mentioned(statement).iter().any(|state| state.text == name) {
                self.patch.remove(statement.span);
            }
        }
        self.forget(name)
    }
}
