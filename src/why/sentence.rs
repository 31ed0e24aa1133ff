//! The few sentences that say what stands in the way of a target.

use super::causes::{Causes, Pair};
use super::facts::{Facts, unwrapped};
use super::names::{Namer, any_of, label, list, members, set_of, without_arguments};
use super::{Cause, ends, loops, sums};
use crate::budget::Meter;
use crate::check::{Argument, Claim, Exclusion, Flaw, Invariant, Proof, States};
use crate::model::{Action, Choice, Goal, Net, Original, Protocol, Transition, When};

/// Goals past this many are only counted.
const MOST_GOALS: usize = 2;
/// A longer argument about loops is told in its section only.
const MOST_STEPS: usize = 3;
/// Transitions past this many are only counted.
const MOST_GATES: usize = 4;

#[derive(Default)]
pub(super) struct Gist {
    pub(super) sentences: Vec<String>,
    /// The step that fails, for the first goal that has one.
    pub(super) cause: Option<Cause>,
    /// The pairs of states that are never neighbours, on which the sentences rest.
    pub(super) deciding: Vec<Pair>,
    /// Whether a goal is ruled out because it would contain a forbidden pattern.
    pub(super) by_pattern: bool,
}

pub(super) struct Teller<'a> {
    pub(super) claim: &'a Claim<'a>,
    pub(super) proof: &'a Proof,
    pub(super) causes: &'a Causes<'a>,
    /// Whether all nodes are neighbours.
    pub(super) on_cliques: bool,
    pub(super) meter: &'a Meter<'a>,
}

impl Teller<'_> {
    pub(super) fn gist(&self) -> Result<Gist, Flaw> {
        let (protocol, facts, mut gist) =
            (self.claim.protocol, self.causes.facts(), Gist::default());
        match (protocol.translation().map(|made| &made.original), &self.proof.arguments[..]) {
            (Some(Original::Net(net)), [Argument::Net(barrier)]) => {
                return Ok(Gist { sentences: of_net(net, barrier), ..gist });
            }
            (_, [Argument::Machine(_)]) => {
                let sentence =
                    "The machine never halts, and the protocol covers its target only if it does.";
                return Ok(Gist { sentences: vec![sentence.into()], ..gist });
            }
            _ => {}
        }
        let is_dead = |choice: &&Choice| {
            !choice.is_empty() && choice.iter().all(|state| facts.dead.contains(state.index()))
        };
        let (mut wanted, mut others) = (States::new(), Vec::new());
        for goal in &self.claim.target.goals {
            match goal.nodes().chain(&goal.all).find(is_dead) {
                Some(choice) => wanted.extend(choice.iter().map(|state| state.index())),
                None => others.push(goal),
            }
        }
        gist.sentences.extend((!wanted.is_clear()).then(|| out_of_reach(protocol, &wanted, facts)));
        let told = if others.len() > MOST_GOALS { 1 } else { MOST_GOALS };
        for goal in others.iter().take(told) {
            self.tell(goal, &mut gist)?;
        }
        if others.len() > told {
            gist.sentences
                .push(format!("The proof rules out the {} other goals too.", others.len() - told));
        }
        Ok(gist)
    }

    fn tell(&self, goal: &Goal, gist: &mut Gist) -> Result<(), Flaw> {
        let Self { claim, meter, .. } = *self;
        let (protocol, arguments) = (claim.protocol, unwrapped(self.proof));
        if goal.nodes().any(Vec::is_empty) {
            gist.sentences.push("The goal names a state that the protocol never reaches.".into());
            return Ok(());
        } else if self.tell_pair(goal, gist) {
            return Ok(());
        } else if let Some(sentence) = goal
            .is_stuck()
            .then(|| ends::never_stuck(protocol, self.causes.facts(), goal))
            .flatten()
        {
            gist.sentences.push(sentence);
            return Ok(());
        }
        let text = Namer::new(protocol).goal(goal);
        for argument in &arguments {
            if let Argument::Recurrence(rule) = argument
                && let Some(steps) = loops::story(claim, rule, goal, meter)?
            {
                match steps.len() <= MOST_STEPS {
                    true => gist.sentences.extend(steps),
                    false => gist.sentences.push(format!(
                        "No fair run goes on for ever as `{text}` asks, by the {} steps below.",
                        steps.len()
                    )),
                }
                if goal.when == When::Forever {
                    gist.sentences.push("A run that gets stuck would count too.".into());
                    self.tell(&Goal { when: When::Stuck, ..goal.clone() }, gist)?;
                }
                return Ok(());
            }
        }
        for argument in &self.proof.arguments {
            if let Argument::Invariant(invariant) = argument
                && let Some(sentence) =
                    by_invariant(claim, invariant, (goal, &text), &mut gist.by_pattern, meter)?
            {
                gist.sentences.extend(Some(sentence).filter(|it| !gist.sentences.contains(it)));
                return Ok(());
            }
        }
        for argument in &arguments {
            if let Argument::Counts(counts) = argument {
                gist.sentences.extend(
                    sums::token(protocol, counts).filter(|it| !gist.sentences.contains(it)),
                );
            }
        }
        gist.sentences.push(match goal.when.recurs() {
            true => format!("What is shown below describes every reachable configuration, and leaves no fair run for `{text}`."),
            false => format!("What is shown below holds at the start and after every step, and `{text}` would break it."),
        });
        Ok(())
    }

    /// Tells of two nodes that the goal needs side by side, and that never are, if it has any.
    fn tell_pair(&self, goal: &Goal, gist: &mut Gist) -> bool {
        let (facts, namer, nodes) =
            (self.causes.facts(), Namer::new(self.claim.protocol), Vec::from_iter(goal.nodes()));
        let linked = goal
            .parts
            .iter()
            .flat_map(|part| part.path.windows(2))
            .map(|pair| (&pair[0], &pair[1], false));
        let all = (0..nodes.len())
            .flat_map(|v| (0..v).map(move |u| (u, v)))
            .map(|(u, v)| (nodes[u], nodes[v], true));
        let product = |first: &Choice, second: &Choice| -> Vec<Pair> {
            first.iter().flat_map(|&p| second.iter().map(move |&q| (p, q))).collect()
        };
        let is_impossible = |(first, second, _): &(&Choice, &Choice, bool)| {
            first.iter().all(|&p| second.iter().all(|&q| !facts.may_adjoin(p, q)))
        };
        let Some((first, second, by_clique)) =
            linked.chain(all.filter(|_| self.on_cliques)).find(is_impossible)
        else {
            return false;
        };
        let [one, other] = [first, second].map(|choice| namer.any_of(choice.iter().copied()));
        const CLIQUE: &str = "On a clique all nodes are neighbours.";
        gist.sentences.extend(
            (by_clique && !gist.sentences.iter().any(|it| it == CLIQUE)).then(|| CLIQUE.into()),
        );
        gist.sentences.push(match one == other {
            true => format!("Two neighbours are never both in {one}."),
            false => format!("A node in {one} is never beside one in {other}."),
        });
        let mut pairs = product(first, second);
        pairs.retain(|&(p, q)| !facts.dead.contains(p.index()) && !facts.dead.contains(q.index()));
        if let Some(found) = pairs
            .iter()
            .take(8)
            .filter(|_| gist.cause.is_none())
            .find_map(|&pair| self.causes.of(pair))
        {
            gist.sentences.push(found.told(namer));
            gist.deciding.extend(found.chain);
            gist.cause = Some(found.cause);
        }
        gist.deciding.append(&mut pairs);
        true
    }
}

fn of_net(net: &Net, barrier: &crate::check::Barrier) -> Vec<String> {
    let targets = any_of(net.targets.iter().map(|target| net.at_least(target)).collect());
    let sums: Option<Vec<String>> = (net.targets.len() <= MOST_STEPS)
        .then(|| net.targets.iter().map(|target| sums::too_few(net, barrier, target)).collect())
        .flatten();
    let general =
        "What is shown below holds at the start and after every rule, and rules that out.";
    [
        vec![format!("The net never reaches {targets}.")],
        sums.unwrap_or_else(|| vec![general.into()]),
    ]
    .concat()
}

/// Every way to the `wanted` states enters the dead ones by some transition, which so never fires.
fn out_of_reach(protocol: &Protocol, wanted: &States, facts: &Facts) -> String {
    let mut into = vec![Vec::<&Transition>::new(); protocol.state_count()];
    for (_, transition) in protocol.states().flat_map(|state| protocol.leaving(state)) {
        into[transition.to.index()].push(transition);
    }
    let (mut stack, mut gates) = (Vec::from_iter(wanted.ones()), Vec::new());
    while let Some(state) = stack.pop() {
        for transition in std::mem::take(&mut into[state]) {
            match facts.dead.contains(transition.from.index()) {
                true => stack.push(transition.from.index()),
                false => gates.push(transition),
            }
        }
    }
    gates.sort_by_key(|gate| gate.from);
    gates.dedup_by_key(|gate| (gate.from, &gate.action, &gate.guard));
    let needs = |gate: &&Transition| {
        let (label, state) = (label(protocol, gate), protocol.state_name(gate.from));
        // Many members of a family are told as the one line that they were written as.
        match gates.len() > MOST_GATES && !protocol.families().is_empty() {
            true => format!(
                "`{}` in `{}`",
                without_arguments(&protocol.action_label(&gate.action)),
                without_arguments(state)
            ),
            false => format!("`{label}` in `{state}`"),
        }
    };
    let mut told = hashbrown::HashSet::new();
    let needed: Vec<String> =
        gates.iter().map(needs).filter(|it| told.insert(it.clone())).collect();
    let subject = Namer::new(protocol).any_of(members(wanted));
    let Some(&Transition { from, ref action, .. }) = gates.first().copied() else {
        return format!("No transitions lead from the start to {subject}.");
    };
    let is_unsaid = |gate: &&Transition| matches!(gate.action, Action::Receive(m) if !facts.said.contains(m.index()));
    let what = match action {
        Action::Receive(m) if gates.iter().all(|gate| gate.action == *action) => {
            format!("`{}`", protocol.message_name(*m))
        }
        _ => "any such message".into(),
    };
    let but = if gates.iter().any(|gate| gate.action.effect().is_some()) {
        "a node there never has the neighbours for that".into()
    } else if gates.iter().all(is_unsaid) {
        format!("no node can ever say {what}")
    } else if gates.iter().all(|gate| gate.from == from) {
        format!("no neighbour of a node in `{}` can ever say {what}", protocol.state_name(from))
    } else {
        "no neighbour can ever say that to a node in that state".into()
    };
    format!("Reaching {subject} needs {}, but {but}.", list(needed, MOST_GATES, "or"))
}

fn by_invariant(
    claim: &Claim,
    invariant: &Invariant,
    (goal, text): (&Goal, &str),
    by_pattern: &mut bool,
    meter: &Meter,
) -> Result<Option<String>, Flaw> {
    let (protocol, mut checker) = (claim.protocol, invariant.checker(claim, meter)?);
    let tell = |set: &States| Namer::new(protocol).any_of(members(set));
    let choice = |choice: &Choice| tell(&set_of(choice.iter().copied()));
    let groups = checker.groups(claim, goal)?;
    let allowed = || tell(&groups.iter().flat_map(States::ones).collect());
    Ok(Some(match invariant.exclusion(&mut checker, claim, goal)? {
        Exclusion::Contains(_) => {
            *by_pattern = true;
            "Going back from the goal, step by step, only ever leads to the patterns below, and no network starts with one.".into()
        }
        Exclusion::Outnumbered => {
            let roles = protocol
                .roles()
                .counted()
                .map(|(role, n)| format!("{n} in `{}`", protocol.state_name(role)));
            format!(
                "`{text}` needs more nodes of a counted role than there are: only {} at the start.",
                list(roles.collect(), 4, "and")
            )
        }
        Exclusion::Impossible => match goal.is_total() {
            true if groups.iter().all(States::is_clear) => {
                format!("`{text}` allows no state that a node can ever be in.")
            }
            true => format!(
                "For `{text}`, every node must be in {}, which leaves no place for the nodes that it names.",
                allowed()
            ),
            false => {
                format!("The nodes of `{text}` cannot all have the neighbours that it gives them.")
            }
        },
        Exclusion::Missing if !checker.separates(claim, goal)? => return Ok(None),
        Exclusion::Missing => {
            let apart = match &groups[..] {
                [_] => "But that leaves out".into(),
                [first, second] => format!(
                    "But a node in {} is never beside one in {}, so a connected network is all of one kind, and either kind leaves out",
                    tell(first),
                    tell(second)
                ),
                _ => format!(
                    "But these fall into {} groups that are never side by side, so a connected network lies in one, and each leaves out",
                    groups.len()
                ),
            };
            let role = protocol
                .roles()
                .counted()
                .map(|(role, _)| format!("a node that started in `{}`", protocol.state_name(role)));
            let mut needed: Vec<String> =
                goal.nodes().map(|set| format!("a node in {}", choice(set))).chain(role).collect();
            if let [group] = &groups[..] {
                let is_served =
                    |set: &Choice| set.iter().any(|state| group.contains(state.index()));
                let mut served = goal.nodes().map(is_served);
                needed.retain(|_| {
                    served.next().map_or(goal.nodes().all(is_served), |served| !served)
                });
            }
            needed.dedup();
            format!(
                "For `{text}`, every node must be in {}. {apart} {}.",
                allowed(),
                list(needed, 4, "or")
            )
        }
    }))
}
