//! A drawn change as small edits of the text.
//!
//! Comments and the order of statements are kept, nothing but what was deleted leaves the drawing,
//! and the edited text reads without error, or else the change is refused.

mod arrows;
mod label;
mod nodes;
mod question;
mod states;
#[cfg(test)]
mod tests;
mod vertices;

use hashbrown::{HashMap, HashSet};
use serde::{Deserialize, Serialize};

use super::parameters::Parameters;
use super::patch::Patch;
pub(crate) use super::patch::TextEdit;
use super::print::{declaration, is_taken};
use super::spelling::spell;
use super::syntax::{Statement, parse};
use crate::formats::text::{Tokens, canonical};
use crate::formats::{Format, Network, Point, PropertyKind, Source, Span};
use label::Label;
use vertices::Vertices::{self, Nodes, States};

/// One gesture on a drawing. Names are raw: they are quoted where the text needs it.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(tag = "kind", rename_all = "camelCase")]
pub(crate) enum Edit {
    AddState {
        name: String,
        position: Point,
    },
    MoveStates {
        positions: Vec<Placed>,
    },
    ClearPositions {
        of: Vertices,
    },
    RenameState {
        name: String,
        to: String,
    },
    DeleteState {
        name: String,
    },
    SetInit {
        name: String,
    },
    SetRoles {
        roles: Vec<RoleView>,
    },
    SetTargets {
        names: Vec<String>,
    },
    SetTarget {
        name: String,
        on: bool,
    },
    AddArrow {
        arrow: Arrow,
        actions: String,
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        guard: Option<String>,
    },
    /// Without `guard`, each action that stays keeps its own. An empty one clears it.
    RelabelArrow {
        arrow: Arrow,
        actions: String,
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        guard: Option<String>,
    },
    /// Rewrites the one transition of `arrow` that has this action and guard.
    SetTransition {
        arrow: Arrow,
        action: String,
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        guard: Option<String>,
        to: TransitionLabel,
    },
    AimArrow {
        arrow: Arrow,
        to: Arrow,
    },
    DeleteArrow {
        arrow: Arrow,
    },
    SetNetwork {
        network: Network,
    },
    AddNode {
        name: String,
        position: Point,
    },
    MoveNodes {
        positions: Vec<Placed>,
    },
    RenameNode {
        name: String,
        to: String,
    },
    DeleteNode {
        name: String,
    },
    PinNode {
        name: String,
        #[cfg_attr(target_arch = "wasm32", tsify(optional))]
        role: Option<String>,
    },
    AddLink {
        between: (String, String),
    },
    DeleteLink {
        between: (String, String),
    },
    SetConstant {
        name: String,
        value: i32,
    },
    SetLinks {
        #[cfg_attr(target_arch = "wasm32", tsify(type = r#""lossy" | "reliable""#))]
        links: String,
    },
    AddProperty {
        expect: PropertyKind,
        target: Vec<String>,
        on: String,
    },
}

impl Edit {
    /// The names of states in it.
    fn states(&mut self) -> Vec<&mut String> {
        match self {
            Self::RenameState { name, .. }
            | Self::DeleteState { name }
            | Self::SetInit { name }
            | Self::SetTarget { name, .. } => vec![name],
            Self::MoveStates { positions } => positions.iter_mut().map(|it| &mut it.name).collect(),
            Self::SetRoles { roles } => roles.iter_mut().map(|role| &mut role.state).collect(),
            Self::SetTargets { names } | Self::AddProperty { target: names, .. } => {
                names.iter_mut().collect()
            }
            Self::AddArrow { arrow, .. }
            | Self::RelabelArrow { arrow, .. }
            | Self::SetTransition { arrow, .. }
            | Self::DeleteArrow { arrow } => vec![&mut arrow.from, &mut arrow.to],
            Self::AimArrow { arrow, to } => {
                vec![&mut arrow.from, &mut arrow.to, &mut to.from, &mut to.to]
            }
            _ => Vec::new(),
        }
    }
}

/// All the transitions from one state to another.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Arrow {
    from: String,
    to: String,
}

/// An action, and its guard without `when`.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct TransitionLabel {
    action: String,
    #[cfg_attr(target_arch = "wasm32", tsify(optional))]
    guard: Option<String>,
}

/// An initial state, for exactly `count` nodes or for any number.
#[derive(Clone, Debug, Deserialize, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct RoleView {
    pub(crate) state: String,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub(crate) count: Option<usize>,
}

/// Where a state or a node is drawn.
#[derive(Clone, Debug, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Placed {
    pub(crate) name: String,
    x: f64,
    y: f64,
}

impl Placed {
    pub(crate) fn point(&self) -> Point {
        Point { x: self.x, y: self.y }
    }
}

const BROKEN: &str = "the text has an error; mend it before drawing";

/// The edits that make `change`: in order, not overlapping, with offsets of the old text.
pub(crate) fn edit(text: &str, change: &Edit) -> Result<Vec<TextEdit>, String> {
    if Format::detect(text) != Format::Bcast {
        return Err("only a protocol can be edited by drawing; convert the text first".into());
    }
    let parsed = parse(text);
    if !parsed.errors.is_empty() {
        return Err(BROKEN.into());
    }
    let statements = &parsed.statements;
    let parameters = &Parameters::declare(text, statements, &[]).map_err(|_| BROKEN)?;
    let mut editor = Editor { text, statements, parameters, patch: Patch::new(text) };
    let change = &editor.by_family(change.clone());
    editor.make(change)?;
    editor.keep_the_rest(change);
    match Source::read(&editor.patch.result(), Format::Bcast) {
        Ok(source) => match editor.keyword_goals().find(|it| is_taken(&source.protocol, it)) {
            Some(goal) => {
                Err(format!("a state of that name would take the place of the goal `{goal}`"))
            }
            None => Ok(editor.patch.edits()),
        },
        Err(mut errors) => Err(errors.swap_remove(0).sentence()),
    }
}

/// `name` as the reader will know it, if it can be a name.
fn valid(name: &str) -> Result<String, String> {
    let spelt = spell(&canonical(name)).into_owned();
    let read = Tokens::by_line(&spelt).name("a name on one line");
    read.map(|token| token.text.into_owned()).map_err(|error| error.message)
}

struct Editor<'a> {
    text: &'a str,
    statements: &'a [Statement<'a>],
    parameters: &'a Parameters,
    patch: Patch<'a>,
}

impl Editor<'_> {
    /// A family is drawn with its parameters, as `owner(s, near)`, and edited by its name alone.
    fn by_family(&self, mut change: Edit) -> Edit {
        let declared = self.statements.iter().filter_map(|statement| States.declared(statement));
        let families = declared.filter_map(|(name, _)| {
            Some((self.parameters.family(&name.text)?.heading(), &*name.text))
        });
        let families: HashMap<String, &str> = families.collect();
        if let Edit::RenameState { name, to } = &mut change
            && families.contains_key(&*name)
        {
            to.truncate(to.find('(').map_or(to.len(), |at| to[..at].trim_end().len()));
        }
        for name in change.states() {
            if let Some(family) = families.get(&*name) {
                *name = (*family).into();
            }
        }
        change
    }

    fn make(&mut self, change: &Edit) -> Result<(), String> {
        match change {
            Edit::AddState { name, position } => self.add(States, name, *position),
            Edit::AddNode { name, position } => self.add(Nodes, name, *position),
            Edit::MoveStates { positions } => self.place(States, positions),
            Edit::MoveNodes { positions } => self.place(Nodes, positions),
            Edit::ClearPositions { of } => {
                self.clear_positions(*of);
                Ok(())
            }
            Edit::RenameState { name, to } => self.rename(States, name, to),
            Edit::RenameNode { name, to } => self.rename(Nodes, name, to),
            Edit::DeleteState { name } => self.delete_state(name),
            Edit::SetInit { name } => {
                self.set_roles(&[RoleView { state: name.clone(), count: None }])
            }
            Edit::SetConstant { name, value } => self.set_constant(name, *value),
            Edit::SetRoles { roles } => self.set_roles(roles),
            Edit::SetTarget { name, on } => self.set_target(name, *on),
            Edit::PinNode { name, role } => self.pin_node(name, role.as_deref()),
            Edit::SetTargets { names } => self.set_targets(names),
            Edit::SetLinks { links } => self.set_links(links),
            Edit::AddProperty { expect, target, on } => self.add_property(*expect, target, on),
            Edit::AddArrow { arrow, actions, guard } => {
                self.add_arrow(arrow, Label::read(actions, guard.as_deref())?)
            }
            Edit::RelabelArrow { arrow, actions, guard } => {
                self.relabel_arrow(arrow, &Label::read(actions, guard.as_deref())?)
            }
            Edit::SetTransition { arrow, action, guard, to } => {
                let label = Label::read(&to.action, to.guard.as_deref())?;
                self.set_transition(arrow, (action, guard.as_deref().unwrap_or_default()), &label)
            }
            Edit::AimArrow { arrow, to } => self.aim_arrow(arrow, to),
            Edit::DeleteArrow { arrow } => self.delete_arrow(arrow),
            Edit::SetNetwork { network } => self.set_network(network),
            Edit::DeleteNode { name } => self.delete_node(name),
            Edit::AddLink { between: (u, v) } => self.add_link(u, v),
            Edit::DeleteLink { between: (u, v) } => self.delete_link(u, v),
        }
    }

    /// Declares whatever lost its last mention without being deleted.
    fn keep_the_rest(&mut self, change: &Edit) {
        let (of, deleted) = match change {
            Edit::DeleteState { name } => (States, Some(name)),
            Edit::DeleteNode { name } => (Nodes, Some(name)),
            Edit::SetInit { .. }
            | Edit::SetRoles { .. }
            | Edit::AimArrow { .. }
            | Edit::DeleteArrow { .. } => (States, None),
            Edit::DeleteLink { .. } => (Nodes, None),
            Edit::ClearPositions { of } => (*of, None),
            _ => return,
        };
        let result = self.patch.result();
        let after = parse(&result).statements;
        let mut known: HashSet<&str> =
            of.names(&after).chain(deleted.map(|name| &**name)).collect();
        let lost = of.names(self.statements).filter(|name| known.insert(name));
        self.declare(of, lost.map(|name| declaration(of.keyword(), name, None)).collect());
    }

    fn last(&self, wanted: impl Fn(&Statement) -> bool) -> Option<Span> {
        self.statements.iter().rfind(|statement| wanted(statement)).map(|statement| statement.span)
    }

    /// Adds `lines` after the statement at `beside`, or else as a new paragraph after the last.
    fn append(&mut self, beside: Option<Span>, mut lines: Vec<String>) {
        let last = self.last(|_| true);
        if beside.is_none() && last.is_some() && !lines.is_empty() {
            lines.insert(0, String::new());
        }
        self.patch.add_lines(beside.or(last), &lines);
    }
}
