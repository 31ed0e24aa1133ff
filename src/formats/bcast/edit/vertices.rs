//! The edits that states and nodes have in common: add, place, rename.

use hashbrown::{HashMap, HashSet};
use serde::Deserialize;

use super::{Editor, Placed, valid};
use crate::formats::bcast::print::{declaration, place};
use crate::formats::bcast::spelling::spell;
use crate::formats::bcast::syntax::{Body, Declared, Statement};
use crate::formats::text::Token;
use crate::formats::{Point, Span};
use Vertices::{Nodes, States};

/// The states of the automaton, or the nodes of the network.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Vertices {
    States,
    Nodes,
}

impl Vertices {
    pub(super) fn keyword(self) -> &'static str {
        if self == States { "state" } else { "node" }
    }

    /// The name and the position, if `statement` declares one of these.
    pub(super) fn declared<'s>(
        self,
        statement: &'s Statement,
    ) -> Option<(&'s Token<'s>, Option<Point>)> {
        match (&statement.body, self) {
            (Body::State(Declared { name, .. }, at), States) | (Body::Node(name, _, at), Nodes) => {
                Some((name, *at))
            }
            _ => None,
        }
    }

    /// The names in `statement` that make one of these exist. A goal or a guard does not.
    pub(super) fn mentioned<'s>(self, statement: &'s Statement) -> Vec<&'s Token<'s>> {
        match (&statement.body, self) {
            (_, States) => statement.states(),
            (Body::Node(name, ..), Nodes) => vec![name],
            (Body::Network(chains), Nodes) => chains.iter().flatten().collect(),
            _ => Vec::new(),
        }
    }

    pub(super) fn names<'s>(self, statements: &'s [Statement]) -> impl Iterator<Item = &'s str> {
        statements.iter().flat_map(move |s| self.mentioned(s)).map(|name| &*name.text)
    }
}

impl Editor<'_> {
    pub(super) fn has(&self, of: Vertices, name: &str) -> bool {
        of.names(self.statements).any(|other| other == name)
    }

    pub(super) fn require(&self, of: Vertices, name: &str) -> Result<(), String> {
        if self.has(of, name) { Ok(()) } else { Err(missing(of, name)) }
    }

    pub(super) fn fresh(&self, of: Vertices, name: &str) -> Result<String, String> {
        match valid(name)? {
            name if self.has(of, &name) => {
                Err(format!("there is already a {} `{name}`", of.keyword()))
            }
            name => Ok(name),
        }
    }

    /// New nodes come after all others, which so keep their numbers.
    pub(super) fn declare(&mut self, of: Vertices, lines: Vec<String>) {
        let beside = self.last(|statement| match of {
            States => of.declared(statement).is_some(),
            Nodes => !of.mentioned(statement).is_empty(),
        });
        self.append(beside, lines);
    }

    pub(super) fn add(&mut self, of: Vertices, name: &str, at: Point) -> Result<(), String> {
        let name = self.fresh(of, name)?;
        let mut lines = vec![declaration(of.keyword(), &name, Some(at))];
        if of == States && self.statements.is_empty() {
            lines.insert(0, format!("init {}", spell(&name)));
        }
        self.declare(of, lines);
        Ok(())
    }

    pub(super) fn place(&mut self, of: Vertices, positions: &[Placed]) -> Result<(), String> {
        let known: HashSet<&str> = of.names(self.statements).collect();
        if let Some(stranger) = positions.iter().find(|placed| !known.contains(&*placed.name)) {
            return Err(missing(of, &stranger.name));
        }
        let line = |at: &Placed| declaration(of.keyword(), &at.name, Some(at.point()));
        let wanted: HashMap<_, _> = positions.iter().map(|at| (&*at.name, at)).collect();
        let mut done = HashSet::new();
        for statement in self.statements {
            if let Some(at) = of.declared(statement).and_then(|(name, _)| wanted.get(&*name.text)) {
                self.patch.replace(position(statement), place(Some(at.point())));
                done.insert(&*at.name);
            }
        }
        let lines = positions.iter().filter(|at| done.insert(&*at.name)).map(line).collect();
        self.declare(of, lines);
        Ok(())
    }

    /// The declarations of nodes stay, since they may fix the nodes' numbers.
    pub(super) fn clear_positions(&mut self, of: Vertices) {
        for statement in self.statements {
            match of.declared(statement) {
                Some((name, Some(_)))
                    if of == States && self.parameters.family(&name.text).is_none() =>
                {
                    self.patch.remove(statement.span)
                }
                Some((_, Some(_))) => self.patch.replace(position(statement), String::new()),
                _ => {}
            }
        }
    }

    pub(super) fn rename(&mut self, of: Vertices, name: &str, to: &str) -> Result<(), String> {
        self.require(of, name)?;
        if valid(to)? == name {
            return Ok(());
        }
        let to = self.fresh(of, to)?;
        for statement in self.statements {
            let tokens = match &statement.body {
                Body::Target(_) | Body::Property(_) if of == States => {
                    statement.goals().iter().flat_map(|g| g.states()).map(|it| &it.name).collect()
                }
                Body::Arrow(line) if of == States => {
                    let tested = line.guard.iter().flat_map(|guard| guard.states());
                    line.states().chain(tested).map(|it| &it.name).collect()
                }
                Body::Node(_, pin, _) if of == States => pin.iter().map(|it| &it.name).collect(),
                _ => of.mentioned(statement),
            };
            for token in tokens.into_iter().filter(|token| token.text == name) {
                self.patch.replace_name(token, &to);
            }
        }
        Ok(())
    }
}

/// The end of a `state` or `node` statement, where its position is or would be.
fn position(statement: &Statement) -> Span {
    let from = match &statement.body {
        Body::Node(node, pin, _) => pin.as_ref().map_or(node.span, |pin| pin.span).to,
        Body::State(state, _) => state.span.to,
        _ => statement.span.to,
    };
    Span::new(from, statement.span.to)
}

fn missing(of: Vertices, name: &str) -> String {
    format!("there is no {} `{name}`", of.keyword())
}
