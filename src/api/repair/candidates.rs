//! The edits that can mend one failing property.
//!
//! The list is complete in this sense: any set of edits that mends the property has one that is
//! listed. A run that breaks a `never` is still there unless an edit changes a transition that it
//! takes, or makes a node receive a message that it sends. A `possible` needs a new run, and taking
//! moves away gives none. Neither holds for a goal about runs that end or go on, so there every edit
//! is listed.

use hashbrown::HashSet;

use super::edit::{Edit, WrittenTransition};
use crate::formats::bcast::actions::Written;
use crate::formats::bcast::spell;
use crate::formats::bcast::syntax::{Body, Statement};
use crate::formats::bcast::terms::Term;
use crate::model::{Protocol, Run, around};

/// Which edits can mend a failure.
pub(super) enum Relevant {
    /// Those that touch one run. States and messages are named by their [`family`].
    Touching {
        /// The source and the destination of each transition that the run takes.
        taken: HashSet<(String, String)>,
        /// Each state with a message that a neighbour of a node in it sends.
        sent_to: HashSet<(String, String)>,
    },
    /// Those that can give a new run.
    Enabling,
    All,
}

/// A state or a message without its arguments and quotes, whether from a text or from its expansion.
pub(super) fn family(name: &str) -> &str {
    name.split('(').next().unwrap_or(name).trim_end().trim_matches('"')
}

impl Relevant {
    pub(super) fn touching(protocol: &Protocol, run: &Run) -> Self {
        let (mut taken, mut sent_to) = (HashSet::new(), HashSet::new());
        let name = |state| family(&spell(family(protocol.state_name(state)))).to_owned();
        let mut configuration = run.start.clone();
        for step in &run.steps {
            if let Some(message) = step.effect.message() {
                let message = family(&spell(family(protocol.message_name(message)))).to_owned();
                let neighbours = around(&run.topology, &configuration, step.node);
                sent_to.extend(neighbours.map(|state| (name(state), message.clone())));
            }
            for (node, to) in step.changes() {
                taken.insert((name(configuration[node.index()]), name(to)));
                configuration[node.index()] = to;
            }
        }
        Self::Touching { taken, sent_to }
    }

    fn includes_adding(&self, from: &str, action: &str) -> bool {
        match (self, action.strip_prefix('?')) {
            (Self::Touching { sent_to, .. }, Some(message)) => {
                sent_to.contains(&(family(from).into(), family(message).into()))
            }
            (Self::Touching { .. }, None) => false,
            (Self::Enabling | Self::All, _) => true,
        }
    }

    fn includes_redirecting(&self, old: &WrittenTransition) -> bool {
        let name = |term: &Term| family(&spell(&term.name.text)).to_owned();
        match self {
            Self::Touching { taken, .. } => taken.contains(&(name(old.from), name(&old.line.to))),
            Self::Enabling | Self::All => true,
        }
    }

    /// Removing or guarding. Without a reception a node stays where it is, which may give a new run.
    fn includes_restricting(&self, old: &WrittenTransition) -> bool {
        match self {
            Self::Enabling => old.action.is_reception(),
            Self::Touching { .. } | Self::All => self.includes_redirecting(old),
        }
    }
}

/// What edits are made of: the states and messages of a text, with arguments as it writes them.
/// Some combinations leave a variable without a value. Such a candidate cannot be read, and is dropped.
pub(super) struct Vocabulary<'a> {
    transitions: Vec<WrittenTransition<'a>>,
    sources: Vec<String>,
    destinations: Vec<String>,
    actions: Vec<String>,
    /// The states as a guard names them.
    patterns: Vec<String>,
    /// The counts that a guard may ask for, besides 1.
    counts: Vec<usize>,
}

fn distinct(words: impl IntoIterator<Item = String>) -> Vec<String> {
    let mut seen = HashSet::new();
    words.into_iter().filter(|word| seen.insert(word.clone())).collect()
}

impl<'a> Vocabulary<'a> {
    pub(super) fn new(text: &'a str, statements: &'a [Statement<'a>], protocol: &Protocol) -> Self {
        let transitions: Vec<_> = WrittenTransition::all(text, statements).collect();
        let spelt = |term: &Term| {
            format!(
                "{}{}",
                spell(&term.name.text),
                text[term.name.span.to..term.span.to].trim_start()
            )
        };
        let (mut families, mut headings) = (Vec::new(), Vec::new());
        for statement in statements {
            if let Body::State(state, _) = &statement.body
                && !state.parameters.is_empty()
            {
                let names: Vec<_> = state.parameters.iter().map(|it| spell(&it.0.text)).collect();
                let name = spell(&state.name.text);
                families.push(format!("{name}({})", vec!["_"; names.len()].join(", ")));
                headings.push(format!("{name}({})", names.join(", ")));
            }
        }
        let is_family: HashSet<&str> = families.iter().map(|it| family(it)).collect();
        let names =
            statements.iter().flat_map(Statement::states).map(|it| spell(&it.text).into_owned());
        let plain = distinct(names.filter(|name| !is_family.contains(family(name))));
        let with = |more: Vec<String>| distinct(plain.iter().cloned().chain(more));
        let sources =
            with(transitions.iter().map(|it| spelt(it.from)).chain(headings.clone()).collect());
        let ends = transitions.iter().map(|it| spelt(&it.line.to));
        let destinations = with(ends.chain(sources.clone()).collect());

        let mut actions = vec!["tau".to_owned()];
        let is_shaken: HashSet<_> = (transitions.iter())
            .filter_map(|it| {
                if let Written::Handshake(message) = &it.action.kind {
                    Some(&*message.name.text)
                } else {
                    None
                }
            })
            .collect();
        for WrittenTransition { action, .. } in &transitions {
            for message in action.messages() {
                let is_broadcast = matches!(action.kind, Written::Broadcast(_));
                actions.push(format!("?{}", spelt(message)));
                actions.push(match is_shaken.contains(&*message.name.text) && !is_broadcast {
                    true => format!("!{} to one", spelt(message)),
                    false => format!("!!{}", spelt(message)),
                });
            }
        }
        let tests = protocol.transitions().iter().flat_map(|it| it.guard.tests());
        let mut counts: Vec<_> = tests.map(|test| test.threshold() + 1).chain([2, 3]).collect();
        counts.sort_unstable();
        counts.dedup();
        let patterns = with(families.iter().chain(&sources).cloned().collect());
        Self { transitions, sources, destinations, actions: distinct(actions), patterns, counts }
    }

    /// The relevant edits, with guards that test for one state.
    pub(super) fn edits<'s>(&'s self, relevant: &'s Relevant) -> impl Iterator<Item = Edit<'s>> {
        let starts =
            self.sources.iter().flat_map(|from| self.actions.iter().map(move |it| (from, it)));
        let additions = starts.filter(|(from, action)| relevant.includes_adding(from, action));
        let additions = additions.flat_map(|(from, action)| {
            self.destinations.iter().map(move |to| Edit::Add { from, to, action })
        });
        let redirected = self.transitions.iter().filter(|it| relevant.includes_redirecting(it));
        let redirections = redirected.flat_map(|&old| {
            let is_new = move |to: &&String| {
                !old.line.to.arguments.is_empty() || **to != spell(&old.line.to.name.text)
            };
            self.destinations.iter().filter(is_new).map(move |to| Edit::Redirect(old, to))
        });
        let removed = self.transitions.iter().filter(|it| relevant.includes_restricting(it));
        let guards = self.guards(relevant, tests(self.patterns.clone()));
        additions.chain(guards).chain(redirections).chain(removed.map(|&old| Edit::Remove(old)))
    }

    /// The relevant guards that count neighbours, or name two or three states.
    pub(super) fn wider_guards<'s>(
        &'s self,
        relevant: &'s Relevant,
    ) -> impl Iterator<Item = Edit<'s>> {
        const MOST_FOR_PAIRS: usize = 24;
        const MOST_FOR_TRIPLES: usize = 10;
        let (states, mut pairs, mut triples) = (&self.patterns, Vec::new(), Vec::new());
        for (at, first) in states.iter().enumerate().filter(|_| states.len() <= MOST_FOR_PAIRS) {
            for (at, second) in states.iter().enumerate().skip(at + 1) {
                pairs.push(format!("{first}|{second}"));
                let thirds = states[at + 1..].iter().filter(|_| states.len() <= MOST_FOR_TRIPLES);
                triples.extend(thirds.map(|third| format!("{first}|{second}|{third}")));
            }
        }
        let counted = self
            .counts
            .iter()
            .flat_map(|count| states.iter().map(move |it| format!("{count} * {it}")));
        self.guards(relevant, [tests(pairs), counted.collect(), tests(triples)].concat())
    }

    fn guards<'s>(
        &'s self,
        relevant: &'s Relevant,
        tests: Vec<String>,
    ) -> impl Iterator<Item = Edit<'s>> {
        tests.into_iter().flat_map(move |test| {
            let moves = self.transitions.iter().filter(|it| !it.action.is_reception());
            let guarded = moves.filter(|it| relevant.includes_restricting(it));
            guarded.map(move |&old| Edit::Guard(old, test.clone()))
        })
    }
}

/// Each of `choices` after `no`, `all` and `some`.
fn tests(choices: Vec<String>) -> Vec<String> {
    let with = |word: &'static str| choices.iter().map(move |choice| format!("{word} {choice}"));
    ["no", "all", "some"].into_iter().flat_map(with).collect()
}
