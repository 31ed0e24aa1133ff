//! Edits of transitions, of the initial state and of the targets.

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

fn target_line<'n>(names: impl Iterator<Item = &'n str>) -> Option<String> {
    let names: Vec<_> = names.map(spell).collect();
    (!names.is_empty()).then(|| format!("target {}", names.join(", ")))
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
        for statement in self.statements {
            match &statement.body {
                Body::Init(roles) if roles.iter().any(|role| role.state.text == name) => {
                    return Err(format!("`{name}` is the initial state; choose another one first"));
                }
                Body::Target(goals) if goals.iter().all(|goal| goal.sole().is_some()) => {
                    let names = goals.iter().flat_map(|goal| goal.states());
                    let others = names.map(|target| &*target.text).filter(|&t| t != name);
                    self.patch.rewrite(statement.span, target_line(others));
                }
                _ if States.mentioned(statement).iter().any(|state| state.text == name) => {
                    self.patch.remove(statement.span);
                }
                _ => {}
            }
        }
        Ok(())
    }

    pub(super) fn set_init(&mut self, name: &str) -> Result<(), String> {
        self.require(States, name)?;
        for statement in self.statements {
            if let Body::Init(_) = &statement.body {
                self.patch.replace(statement.span, format!("init {}", spell(name)));
            }
        }
        if self.last(|s| matches!(s.body, Body::Init(_))).is_none() {
            self.append(None, vec![format!("init {}", spell(name))]);
        }
        Ok(())
    }

    pub(super) fn set_targets(&mut self, names: &[String]) -> Result<(), String> {
        names.iter().try_for_each(|name| self.require(States, name))?;
        let mut line = target_line(names.iter().map(String::as_str));
        for statement in self.statements.iter().filter(|s| matches!(s.body, Body::Target(_))) {
            self.patch.rewrite(statement.span, line.take());
        }
        self.append(self.last(|s| matches!(s.body, Body::Init(_))), Vec::from_iter(line));
        Ok(())
    }
}
