//! Edits of transitions. An arrow stands for all lines from one state, or family, to another.

use super::{Arrow, Editor, States, valid};
use crate::formats::Span;
use crate::formats::bcast::actions::{Written, WrittenAction, actions};
use crate::formats::bcast::print::{default_action, spell};
use crate::formats::bcast::syntax::{Body, Line, Statement};
use crate::formats::bcast::terms::{Clause, Term, clauses, names_in};
use crate::formats::text::Tokens;

/// The sources, the end, the actions and the clauses of a line, as texts.
type Pieces = [String; 4];

fn spelling(text: &str, action: &WrittenAction) -> String {
    match &action.kind {
        Written::Internal => "tau".into(),
        Written::Broadcast(message) => format!("!!{}", message.spelling(text)),
        Written::Handshake(message) => format!("!{} to one", message.spelling(text)),
        Written::Receive(message) => format!("?{}", message.spelling(text)),
        Written::Default(except) => {
            default_action(except.iter().map(|it| it.spelling(text)).collect())
        }
    }
}

/// A label as it was typed.
struct Typed {
    /// Each once.
    actions: Vec<String>,
    /// With a space before them, unless there are none.
    clauses: String,
    /// The variables that it gives a value to.
    bound: Vec<String>,
}

impl Typed {
    fn read(typed: &str) -> Result<Self, String> {
        let (mut tokens, mut errors) = (Tokens::by_line(typed), Vec::new());
        let written = actions(&mut tokens, &mut errors);
        let from = tokens.last().to;
        let clauses = clauses(&mut tokens).map_err(|error| error.sentence())?;
        let to = tokens.last().to;
        if tokens.next_statement() {
            errors.push(
                tokens.expected("the end of the label").hint("put a comma between two actions"),
            );
        }
        if let Some(error) = errors.first() {
            return Err(format!(
                "{}: {}",
                error.message,
                error.hint.as_deref().unwrap_or_default()
            ));
        }
        let mut seen = hashbrown::HashSet::new();
        let actions =
            written.iter().map(|it| spelling(typed, it)).filter(|it| seen.insert(it.clone()));
        let bound = bound(&[], &written, &clauses);
        Ok(Self { actions: actions.collect(), clauses: typed[from..to].into(), bound })
    }
}

/// The names that may be variables with a value: those in the patterns of a line, and after `for`.
fn bound(sources: &[Term], actions: &[WrittenAction], clauses: &[Clause]) -> Vec<String> {
    let heard = actions.iter().filter(|it| matches!(it.kind, Written::Receive(_)));
    let matched = names_in(&mut sources.iter().chain(heard.flat_map(WrittenAction::messages)), &[]);
    let ranged = clauses
        .iter()
        .filter_map(|it| if let Clause::For(name, _) = it { Some(name) } else { None });
    matched.into_iter().chain(ranged).map(|name| spell(&name.text).into_owned()).collect()
}

fn joined([from, to, actions, clauses]: &Pieces) -> String {
    format!("{from} -> {to} : {actions}{clauses}")
}

impl<'a> Editor<'a> {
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

    /// Changes the part of a line that leaves `from`. It gets a line of its own if there are other
    /// sources, and it goes if no action is left.
    fn change(
        &mut self,
        (statement, line): (&Statement, &Line),
        from: &str,
        change: &dyn Fn(&mut Pieces),
    ) {
        let (text, mine) = (self.text, line.from.iter().filter(|it| it.is(from)));
        let sources: Vec<_> = mine.map(|it| it.span.of(text)).collect();
        let actions = line.actions[0].span.through(line.actions[line.actions.len() - 1].span);
        let rest = Span::new(
            actions.to,
            if line.clauses.is_empty() { actions.to } else { statement.span.to },
        );
        let spans = [
            line.from[0].span.through(line.from[line.from.len() - 1].span),
            line.to.span,
            actions,
            rest,
        ];
        let mut old = spans.map(|span| span.of(text).to_owned());
        let shared = sources.len() < line.from.len();
        if shared {
            old[0] = sources.join(", ");
        }
        let mut new = old.clone();
        change(&mut new);
        if new[2].is_empty() || shared && new != old {
            self.thin(statement, line.from.iter().map(|it| (it.span, it.is(from))));
            self.append(
                Some(statement.span),
                Vec::from_iter((!new[2].is_empty()).then(|| joined(&new))),
            );
        } else if !shared {
            spans.into_iter().zip(new).for_each(|(span, piece)| self.patch.replace(span, piece));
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

    pub(super) fn add_arrow(&mut self, arrow: &Arrow, typed: &str) -> Result<(), String> {
        let (lines, Typed { mut actions, clauses, bound }) =
            (self.lines(arrow), Typed::read(typed)?);
        if clauses.is_empty() {
            let known = lines.iter().flat_map(|(_, line)| &line.actions);
            let known: Vec<_> = known.map(|it| spelling(self.text, it)).collect();
            actions.retain(|action| !known.contains(action));
        }
        let ranges = self.ranges(&arrow.from, &arrow.to, &bound);
        let pieces =
            [self.end(&arrow.from)?, self.end(&arrow.to)?, actions.join(", "), ranges + &clauses];
        match lines.last() {
            _ if actions.is_empty() => {}
            Some((_, line))
                if line.from.len() == 1 && !line.has_values() && pieces[3].is_empty() =>
            {
                self.patch.insert(
                    line.actions[line.actions.len() - 1].span.to,
                    format!(", {}", pieces[2]),
                );
            }
            _ => {
                let beside = self
                    .last(|s| matches!(&s.body, Body::Arrow(line) if line.from[0].is(&arrow.from)))
                    .or_else(|| self.last(|s| matches!(s.body, Body::Arrow(_))))
                    .or_else(|| self.last(|s| matches!(s.body, Body::Init(_) | Body::Target(_))));
                self.append(beside, vec![joined(&pieces)]);
            }
        }
        Ok(())
    }

    /// An action that stays keeps its line, with that line's arguments and conditions. New actions
    /// take the places of those that go, in order, and any further ones join the last line.
    pub(super) fn relabel_arrow(&mut self, arrow: &Arrow, typed: &str) -> Result<(), String> {
        let (lines, Typed { actions, clauses, .. }) =
            (self.some_lines(arrow)?, Typed::read(typed)?);
        if lines.len() > 1 && !clauses.is_empty() {
            return Err(
                "this arrow stands for several lines; change their conditions in the text".into()
            );
        }
        let text = self.text;
        let spelt =
            |line: &Line| line.actions.iter().map(|it| spelling(text, it)).collect::<Vec<_>>();
        let old: Vec<String> = lines.iter().flat_map(|(_, line)| spelt(line)).collect();
        let mut new = actions.iter().filter(|action| !old.contains(action));
        let mut successors: Vec<(&String, Option<&String>)> = Vec::new();
        for action in &old {
            if successors.iter().all(|pair| pair.0 != action) {
                successors.push((
                    action,
                    if actions.contains(action) { Some(action) } else { new.next() },
                ));
            }
        }
        for (index, &line) in lines.iter().enumerate() {
            let successor = |action: &String| successors.iter().find(|pair| pair.0 == action)?.1;
            let further = new.clone().filter(|_| index + 1 == lines.len());
            let kept: Vec<&str> =
                spelt(line.1).iter().filter_map(successor).chain(further).map(|it| &**it).collect();
            self.change(line, &arrow.from, &|pieces| {
                if kept != spelt(line.1) {
                    pieces[2] = kept.join(", ");
                }
                if !clauses.is_empty() {
                    pieces[3].clone_from(&clauses);
                }
            });
        }
        Ok(())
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
                    pieces[0].clone_from(&from);
                }
                if aim.to != arrow.to {
                    pieces[1].clone_from(&to);
                    pieces[3] += &ranges;
                }
            });
        }
        Ok(())
    }

    pub(super) fn delete_arrow(&mut self, arrow: &Arrow) -> Result<(), String> {
        for line in self.some_lines(arrow)? {
            self.change(line, &arrow.from, &|pieces| pieces[2].clear());
        }
        Ok(())
    }

    pub(super) fn delete_state(&mut self, name: &str) -> Result<(), String> {
        self.require(States, name)?;
        for statement in self.statements {
            match &statement.body {
                Body::Arrow(line) => {
                    self.thin(
                        statement,
                        line.from.iter().map(|it| (it.span, it.is(name) || line.to.is(name))),
                    );
                }
                Body::State(state, _) if state.name.text == name => {
                    self.patch.remove(statement.span)
                }
                _ => {}
            }
        }
        self.forget(name)
    }
}
