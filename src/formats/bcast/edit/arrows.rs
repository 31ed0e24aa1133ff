//! Edits of transitions. An arrow stands for all lines from one state, or family, to another.

use super::label::{Label, bound, clauses_text, spelling};
use super::{Arrow, Editor, valid};
use crate::formats::bcast::print::{self, shown_guard};
use crate::formats::bcast::spelling::spell;
use crate::formats::bcast::syntax::{Body, Line, Statement};
use crate::formats::{Format, Source, Span};

/// The parts of a line, as texts.
#[derive(Clone, PartialEq)]
struct Pieces {
    from: String,
    to: String,
    actions: String,
    /// Without `when`; empty if there is none.
    guard: String,
    /// With a space before them, unless there are none.
    clauses: String,
}

impl Pieces {
    /// All that follows the actions.
    fn conditions(&self) -> String {
        let when = if self.guard.is_empty() { "" } else { " when " };
        format!("{when}{}{}", self.guard, self.clauses)
    }

    fn line(&self) -> String {
        format!("{} -> {} : {}{}", self.from, self.to, self.actions, self.conditions())
    }
}

fn actions_span(line: &Line) -> Span {
    line.actions[0].span.through(line.actions[line.actions.len() - 1].span)
}

fn is_reception(action: &str) -> bool {
    action.starts_with('?')
}

impl<'a> Editor<'a> {
    fn guard(&self, line: &Line) -> &'a str {
        line.guard.as_ref().map_or("", |guard| guard.span.of(self.text))
    }

    fn spelt_actions(&self, line: &Line) -> Vec<String> {
        line.actions.iter().map(|action| spelling(self.text, action)).collect()
    }

    fn lines(&self, arrow: &Arrow) -> Vec<(&'a Statement<'a>, &'a Line<'a>)> {
        let line = |statement: &'a Statement| match &statement.body {
            Body::Arrow(line)
                if line.to.is(&arrow.to) && line.from.iter().any(|it| it.is(&arrow.from)) =>
            {
                Some((statement, line))
            }
            _ => None,
        };
        self.statements.iter().filter_map(line).collect()
    }

    fn some_lines(&self, arrow: &Arrow) -> Result<Vec<(&'a Statement<'a>, &'a Line<'a>)>, String> {
        Some(self.lines(arrow)).filter(|lines| !lines.is_empty()).ok_or_else(|| {
            format!("there is no transition from `{}` to `{}`", arrow.from, arrow.to)
        })
    }

    /// The part of a line that leaves `from`.
    fn pieces(&self, (statement, line): (&Statement, &Line), from: &str) -> Pieces {
        let (text, actions) = (self.text, actions_span(line));
        let sources = line.from.iter().filter(|it| it.is(from)).map(|it| it.span.of(text));
        let rest = Span::new(actions.to, statement.span.to);
        Pieces {
            from: sources.collect::<Vec<_>>().join(", "),
            to: line.to.span.of(text).into(),
            actions: actions.of(text).into(),
            guard: self.guard(line).into(),
            clauses: clauses_text(text, rest, line.guard.as_ref()),
        }
    }

    /// Changes the part of a line that leaves `from`. It gets a line of its own if there are other
    /// sources, and it goes if no action is left.
    fn change(
        &mut self,
        (statement, line): (&Statement, &Line),
        from: &str,
        change: &dyn Fn(&mut Pieces),
    ) {
        let old = self.pieces((statement, line), from);
        let mut new = old.clone();
        change(&mut new);
        let shared = line.from.iter().any(|it| !it.is(from));
        if new.actions.is_empty() || shared && new != old {
            self.thin(statement, line.from.iter().map(|it| (it.span, it.is(from))));
            let rest = (!new.actions.is_empty()).then(|| new.line());
            return self.append(Some(statement.span), Vec::from_iter(rest));
        }
        let sources = line.from[0].span.through(line.from[line.from.len() - 1].span);
        let rest = Span::new(actions_span(line).to, statement.span.to);
        for (span, old, new) in [
            (rest, old.conditions(), new.conditions()),
            (sources, old.from, new.from),
            (line.to.span, old.to, new.to),
            (actions_span(line), old.actions, new.actions),
        ] {
            if new != old {
                self.patch.replace(span, new);
            }
        }
    }

    /// A state as the end of a new transition: a family has its own parameters for arguments.
    fn end(&self, name: &str) -> Result<String, String> {
        let name = valid(name)?;
        Ok(self.parameters.family(&name).map_or_else(|| spell(&name).into(), |it| it.heading()))
    }

    /// A `for` over its whole domain for each parameter of `to` that `from` and `bound` leave open.
    fn ranges(&self, from: &str, to: &str, bound: &[String]) -> String {
        let parameters =
            |name| self.parameters.family(name).into_iter().flat_map(|it| &it.parameters);
        let open = parameters(to).filter(|it| {
            !bound.contains(&it.name) && parameters(from).all(|own| own.name != it.name)
        });
        open.flat_map(|it| [" for ", &it.name, " in ", &it.written]).collect()
    }

    pub(super) fn add_arrow(&mut self, arrow: &Arrow, label: Label) -> Result<(), String> {
        let Label { mut actions, guard, clauses, bound } = label;
        let (mut lines, guard) = (self.lines(arrow), guard.unwrap_or_default());
        lines.retain(|(_, line)| self.guard(line) == guard);
        if clauses.is_empty() {
            let known: Vec<_> = lines.iter().flat_map(|it| self.spelt_actions(it.1)).collect();
            actions.retain(|action| !known.contains(action));
        }
        let pieces = Pieces {
            from: self.end(&arrow.from)?,
            to: self.end(&arrow.to)?,
            actions: actions.join(", "),
            guard,
            clauses: self.ranges(&arrow.from, &arrow.to, &bound) + &clauses,
        };
        match lines.last() {
            _ if actions.is_empty() => {}
            Some((_, line))
                if line.from.len() == 1 && !line.has_values() && pieces.clauses.is_empty() =>
            {
                self.patch.insert(actions_span(line).to, format!(", {}", pieces.actions));
            }
            _ => {
                let beside = self
                    .last(|s| matches!(&s.body, Body::Arrow(line) if line.from[0].is(&arrow.from)))
                    .or_else(|| self.last(|s| matches!(s.body, Body::Arrow(_))))
                    .or_else(|| self.last(|s| matches!(s.body, Body::Init(_) | Body::Target(_))));
                self.append(beside, vec![pieces.line()]);
            }
        }
        Ok(())
    }

    /// An action that stays keeps its line, with that line's arguments, guard and clauses. New actions
    /// take the places of those that go, in order, though no reception that of a guarded action. Any
    /// further ones join the last line that has no guard, or else get a line of their own.
    pub(super) fn relabel_arrow(&mut self, arrow: &Arrow, label: &Label) -> Result<(), String> {
        let (lines, Label { actions, guard, clauses, .. }) = (self.some_lines(arrow)?, label);
        if lines.len() > 1 && !clauses.is_empty() {
            return Err(
                "this arrow stands for several lines; change their conditions in the text".into()
            );
        }
        let keeps_guard = |line: &Line| guard.is_none() && line.guard.is_some();
        let old: Vec<Vec<String>> = lines.iter().map(|it| self.spelt_actions(it.1)).collect();
        let is_new = |action: &&String| !old.iter().any(|line| line.contains(action));
        let mut new: Vec<&String> = actions.iter().filter(is_new).collect();
        let mut successors: Vec<(&String, Option<&String>)> = Vec::new();
        for action in old.iter().flatten() {
            if successors.iter().all(|pair| pair.0 != action) {
                let mut homes = lines.iter().zip(&old).filter(|(_, all)| all.contains(action));
                let guarded = homes.any(|(line, _)| keeps_guard(line.1));
                let next = new.iter().position(|it| !(guarded && is_reception(it)));
                let kept = actions.contains(action).then_some(action);
                successors.push((action, kept.or_else(|| Some(new.remove(next?)))));
            }
        }
        let open = lines.iter().rposition(|(_, line)| !keeps_guard(line));
        let restate = |pieces: &mut Pieces| {
            if let Some(guard) = guard {
                pieces.guard.clone_from(guard);
            }
            if !clauses.is_empty() {
                pieces.clauses.clone_from(clauses);
            }
        };
        for (index, &line) in lines.iter().enumerate() {
            let successor = |action: &String| successors.iter().find(|pair| pair.0 == action)?.1;
            let further = new.iter().copied().filter(|_| open == Some(index));
            let kept: Vec<&str> =
                old[index].iter().filter_map(successor).chain(further).map(|it| &**it).collect();
            self.change(line, &arrow.from, &|pieces| {
                if kept != old[index] {
                    pieces.actions = kept.join(", ");
                }
                restate(pieces);
            });
        }
        if open.is_none() && !new.is_empty() {
            let last = lines[lines.len() - 1];
            let actions = new.into_iter().cloned().collect::<Vec<_>>().join(", ");
            let mut pieces =
                Pieces { actions, guard: String::new(), ..self.pieces(last, &arrow.from) };
            restate(&mut pieces);
            self.append(Some(last.0.span), vec![pieces.line()]);
        }
        Ok(())
    }

    /// The transition keeps its `for` and `if`. It leaves a shared line if its guard changes.
    pub(super) fn set_transition(
        &mut self,
        arrow: &Arrow,
        (action, guard): (&str, &str),
        label: &Label,
    ) -> Result<(), String> {
        let (line, index) = self.find_transition(arrow, action, guard)?;
        let mut new = self.pieces(line, &arrow.from);
        new.actions = label.actions.join(", ");
        let wanted = label.guard.as_deref().unwrap_or_default();
        if wanted != guard {
            new.guard = wanted.into();
        }
        if !label.clauses.is_empty() {
            new.clauses.clone_from(&label.clauses);
        }
        let mut actions: Vec<_> = line.1.actions.iter().map(|it| it.span.of(self.text)).collect();
        if actions.len() == 1 || new.conditions() == self.pieces(line, &arrow.from).conditions() {
            actions[index] = &new.actions;
            let new = Pieces { actions: actions.join(", "), ..new.clone() };
            self.change(line, &arrow.from, &|pieces| pieces.clone_from(&new));
        } else {
            actions.remove(index);
            self.change(line, &arrow.from, &|pieces| pieces.actions = actions.join(", "));
            self.append(Some(line.0.span), vec![new.line()]);
        }
        Ok(())
    }

    /// The line of a transition, and the place of its action there. A drawing shows a guard as it
    /// is written if the text has families, and otherwise as the printer spells it.
    fn find_transition(
        &self,
        arrow: &Arrow,
        action: &str,
        guard: &str,
    ) -> Result<((&'a Statement<'a>, &'a Line<'a>), usize), String> {
        let lines = self.some_lines(arrow)?;
        let mut all = lines.iter().flat_map(|&it| (0..it.1.actions.len()).map(move |at| (it, at)));
        let as_written = all.clone().find(|&((_, line), index)| {
            spelling(self.text, &line.actions[index]) == action && self.guard(line) == guard
        });
        let as_printed = || {
            let Source { protocol, spans, .. } = Source::read(self.text, Format::Bcast).ok()?;
            let (_, span) =
                protocol.transitions().iter().zip(spans.transitions).find(|(it, _)| {
                    [it.from, it.to].map(|state| protocol.state_name(state))
                        == [&arrow.from, &arrow.to]
                        && print::action(&protocol, &it.action) == action
                        && shown_guard(&protocol, &it.guard) == guard
                })?;
            all.find(|&((_, line), index)| line.actions[index].span == span)
        };
        as_written.or_else(as_printed).ok_or_else(|| {
            format!(
                "there is no such transition `{action}` from `{}` to `{}`",
                arrow.from, arrow.to
            )
        })
    }

    pub(super) fn aim_arrow(&mut self, arrow: &Arrow, aim: &Arrow) -> Result<(), String> {
        let (from, to) = (self.end(&aim.from)?, self.end(&aim.to)?);
        for line in self.some_lines(arrow)? {
            let moved = aim.from != arrow.from;
            let (sources, source) =
                if moved { (&[][..], &*aim.from) } else { (&line.1.from[..], "") };
            let ranges =
                self.ranges(source, &aim.to, &bound(sources, &line.1.actions, &line.1.clauses));
            self.change(line, &arrow.from, &|pieces| {
                if moved {
                    pieces.from.clone_from(&from);
                }
                if aim.to != arrow.to {
                    pieces.to.clone_from(&to);
                    pieces.clauses += &ranges;
                }
            });
        }
        Ok(())
    }

    pub(super) fn delete_arrow(&mut self, arrow: &Arrow) -> Result<(), String> {
        for line in self.some_lines(arrow)? {
            self.change(line, &arrow.from, &|pieces| pieces.actions.clear());
        }
        Ok(())
    }
}
