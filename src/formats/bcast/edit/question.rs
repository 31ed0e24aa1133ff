//! Edits of the roles, the pins and the target.

use super::{Editor, Nodes, RoleView, States};
use crate::formats::Span;
use crate::formats::bcast::goals::{WrittenGoal, read_all};
use crate::formats::bcast::print::{node_line, spell};
use crate::formats::bcast::roles::{WrittenRole, spelling};
use crate::formats::bcast::syntax::{Body, Statement};

fn is_init(statement: &Statement) -> bool {
    matches!(statement.body, Body::Init(_))
}

fn goals<'a>(statement: &'a Statement) -> &'a [WrittenGoal<'a>] {
    if let Body::Target(goals) = &statement.body { goals } else { &[] }
}

fn roles<'a>(statement: &'a Statement) -> &'a [WrittenRole<'a>] {
    if let Body::Init(roles) = &statement.body { roles } else { &[] }
}

fn is_just(goal: &WrittenGoal, name: &str) -> bool {
    goal.sole().is_some_and(|state| state.is(name))
}

impl Editor<'_> {
    /// A node that was pinned to a role that goes is free again.
    pub(super) fn set_roles(&mut self, wanted: &[RoleView]) -> Result<(), String> {
        if wanted.is_empty() {
            return Err("a protocol needs an initial state; choose another one first".into());
        }
        let mut spelt = Vec::new();
        for RoleView { state, count } in wanted {
            self.require(States, state)?;
            let written = self.statements.iter().flat_map(roles).filter(|it| it.state.is(state));
            let known: Vec<_> =
                written.filter(|_| self.parameters.family(state).is_some()).collect();
            match known[..] {
                [role] if role.clauses.is_empty() => {
                    spelt.push(spelling(*count, role.state.span.of(self.text)))
                }
                [] => spelt.push(spelling(
                    *count,
                    &self.parameters.first_member(state).unwrap_or(spell(state).into()),
                )),
                // Several members of one family are drawn as one role, whose count is the text's to say.
                _ => spelt.extend(known.iter().map(|role| role.span.of(self.text).to_owned())),
            }
        }
        self.unpin(&|role| wanted.iter().all(|kept| kept.state != role));
        let mut line = Some(format!("init {}", spelt.join(", ")));
        for statement in self.statements.iter().filter(|statement| is_init(statement)) {
            self.patch.rewrite(statement.span, line.take());
        }
        self.append(None, Vec::from_iter(line));
        Ok(())
    }

    /// Takes out the pins to the roles that are `unwanted`.
    fn unpin(&mut self, unwanted: &dyn Fn(&str) -> bool) {
        for statement in self.statements {
            if let Body::Node(node, Some(role), _) = &statement.body
                && unwanted(&role.name.text)
            {
                self.patch.replace(Span::new(node.span.to, role.span.to), String::new());
            }
        }
    }

    pub(super) fn pin_node(&mut self, name: &str, role: Option<&str>) -> Result<(), String> {
        self.require(Nodes, name)?;
        let mut declared = false;
        let is_member = |role: &&str| {
            role.split_once('(').is_some_and(|it| self.parameters.family(it.0).is_some())
        };
        let role =
            role.map(|role| Some(role).filter(is_member).map_or_else(|| spell(role), Into::into));
        let role = role.as_deref();
        for statement in self.statements {
            if let Some((_, at)) = Nodes.declared(statement).filter(|it| it.0.text == name) {
                self.patch.replace(statement.span, node_line(name, role, at));
                declared = true;
            }
        }
        if !declared && role.is_some() {
            self.declare(Nodes, vec![node_line(name, role, None)]);
        }
        Ok(())
    }

    pub(super) fn set_constant(&mut self, name: &str, value: i32) -> Result<(), String> {
        let written = self.statements.iter().find_map(|statement| match &statement.body {
            Body::Const(other, written) if other.text == name => Some(written.span),
            _ => None,
        });
        self.patch
            .replace(written.ok_or(format!("there is no constant `{name}`"))?, value.to_string());
        Ok(())
    }

    /// Each of `goals` is a state's name, or else written as on a `target` line.
    pub(super) fn set_targets(&mut self, goals: &[String]) -> Result<(), String> {
        let mut spelt = Vec::new();
        for goal in goals {
            spelt.push(match self.has(States, goal) {
                true => spell(goal),
                false => read_all(goal).map(|_| goal.into())?,
            });
        }
        let mut line = (!spelt.is_empty()).then(|| format!("target {}", spelt.join(", ")));
        for statement in self.statements.iter().filter(|it| matches!(it.body, Body::Target(_))) {
            self.patch.rewrite(statement.span, line.take());
        }
        self.append(self.last(is_init), Vec::from_iter(line));
        Ok(())
    }

    /// Adds or removes the goal that is this state and no more.
    pub(super) fn set_target(&mut self, name: &str, on: bool) -> Result<(), String> {
        self.require(States, name)?;
        let mut all = self.statements.iter().flat_map(goals);
        if !on {
            for statement in self.statements {
                self.thin(
                    statement,
                    goals(statement).iter().map(|it| (it.span, is_just(it, name))),
                );
            }
        } else if !all.clone().any(|goal| is_just(goal, name)) {
            match all.next_back() {
                Some(last) => self.patch.insert(last.span.to, format!(", {}", spell(name))),
                None => self.append(self.last(is_init), vec![format!("target {}", spell(name))]),
            }
        }
        Ok(())
    }

    /// Takes a state out of the roles, the pins and the goals. A goal that needs it goes too.
    pub(super) fn forget(&mut self, name: &str) -> Result<(), String> {
        self.unpin(&|role| role == name);
        for statement in self.statements {
            if let Body::Init(roles) = &statement.body {
                if roles.iter().all(|role| role.state.is(name)) {
                    return Err(format!("`{name}` is the initial state; choose another one first"));
                }
                self.thin(statement, roles.iter().map(|it| (it.span, it.state.is(name))));
            }
            let is_lost = |goal: &WrittenGoal| {
                goal.choices().any(|choice| choice.iter().all(|state| state.is(name)))
            };
            self.thin(statement, goals(statement).iter().map(|goal| (goal.span, is_lost(goal))));
            for choice in
                goals(statement).iter().filter(|it| !is_lost(it)).flat_map(|it| it.choices())
            {
                self.thin(statement, choice.iter().map(|state| (state.span, state.is(name))));
            }
        }
        Ok(())
    }

    /// Whether `stuck` stands alone as a goal, which a state of that name would take over.
    pub(super) fn asks_for_stuck(&self) -> bool {
        let sole = self.statements.iter().flat_map(goals).filter_map(WrittenGoal::sole);
        sole.into_iter().any(|it| it.name.is_keyword("stuck") && !self.has(States, &it.name.text))
    }

    /// Removes the marked items of a list, or all of `statement` if that leaves none.
    pub(super) fn thin(
        &mut self,
        statement: &Statement,
        items: impl Iterator<Item = (Span, bool)>,
    ) {
        self.patch.remove_items(statement.span, &items.collect::<Vec<_>>());
    }
}
