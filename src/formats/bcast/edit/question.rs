//! Edits of what is asked: the roles, the pins, the links, the target and the properties.

use super::{Editor, Nodes, RoleView, States};
use crate::formats::bcast::goals::{WrittenGoal, read_all};
use crate::formats::bcast::print::node_line;
use crate::formats::bcast::roles::WrittenRole;
use crate::formats::bcast::spelling::{spell, spell_role};
use crate::formats::bcast::syntax::{Body, Statement};
use crate::formats::{PropertyKind, Span, scope};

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
                    spelt.push(spell_role(*count, role.state.span.of(self.text)))
                }
                [] => spelt.push(spell_role(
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
    pub(super) fn unpin(&mut self, unwanted: &dyn Fn(&str) -> bool) {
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
    fn spell_goals(&self, goals: &[String]) -> Result<String, String> {
        let mut spelt = Vec::new();
        for goal in goals {
            spelt.push(match self.has(States, goal) {
                true => spell(goal),
                false => read_all(goal).map(|_| goal.into())?,
            });
        }
        Ok(spelt.join(", "))
    }

    pub(super) fn set_targets(&mut self, goals: &[String]) -> Result<(), String> {
        let spelt = self.spell_goals(goals)?;
        let mut line = (!spelt.is_empty()).then(|| format!("target {spelt}"));
        for statement in self.statements.iter().filter(|it| matches!(it.body, Body::Target(_))) {
            self.patch.rewrite(statement.span, line.take());
        }
        self.append(self.last(is_init), Vec::from_iter(line));
        Ok(())
    }

    /// Reliable links are the default, and need no statement.
    pub(super) fn set_links(&mut self, links: &str) -> Result<(), String> {
        let mut line = match links {
            "lossy" => Some("links lossy".to_owned()),
            "reliable" => None,
            _ => return Err(format!("links are `lossy` or `reliable`, not `{links}`")),
        };
        for statement in self.statements.iter().filter(|it| matches!(it.body, Body::Links(_))) {
            self.patch.rewrite(statement.span, line.take());
        }
        self.append(self.last(is_init), Vec::from_iter(line));
        Ok(())
    }

    /// Does nothing if the text has that very line.
    pub(super) fn add_property(
        &mut self,
        kind: PropertyKind,
        goals: &[String],
        on: &str,
    ) -> Result<(), String> {
        let on: String = on.split_whitespace().collect();
        scope::check(&on, Span::default()).map_err(|error| error.sentence())?;
        if goals.is_empty() {
            return Err("a property needs a goal".into());
        }
        let claim = format!("{} {}", kind.keyword(), self.spell_goals(goals)?.trim());
        let full = format!("{claim} on {on}");
        let line = if on == "graphs" { claim } else { full.clone() };
        if !self.statements.iter().any(|it| [&*line, &*full].contains(&it.span.of(self.text))) {
            self.append(self.last(|it| matches!(it.body, Body::Property(_))), vec![line]);
        }
        Ok(())
    }

    /// Those of `stuck` and `endless` that stand alone as a goal. A new state of such a name would
    /// change what the goal means.
    pub(super) fn keyword_goals(&self) -> impl Iterator<Item = &'static str> {
        ["stuck", "endless"].into_iter().filter(|keyword| {
            let goals = self.statements.iter().flat_map(Statement::goals);
            let mut sole = goals.filter_map(WrittenGoal::sole);
            sole.any(|it| it.name.is_keyword(keyword) && !self.has(States, &it.name.text))
        })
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

    /// Removes the marked items of a list, or all of `statement` if that leaves none.
    pub(super) fn thin(
        &mut self,
        statement: &Statement,
        items: impl Iterator<Item = (Span, bool)>,
    ) {
        self.patch.remove_items(statement.span, &items.collect::<Vec<_>>());
    }
}
