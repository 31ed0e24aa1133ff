//! The one sentence that says what stands in the way of a target.

use super::facts::Facts;
use super::voice::{Voice, any_of, list};
use crate::budget::Meter;
use crate::check::{Argument, Exclusion, Flaw, Invariant, PlainClaim, Proof, States};
use crate::model::{Action, Choice, Class, Goal, Original, PlainProtocol, State};

/// Goals past this many are only counted.
const MOST_GOALS: usize = 3;
const ON_A_CLIQUE: &str = "On a clique all nodes are neighbours, and a";

pub(super) fn sentence(
    claim: &PlainClaim,
    proof: &Proof,
    facts: &Facts,
    meter: &Meter,
) -> Result<String, Flaw> {
    match (claim.protocol.translation().map(|made| &made.original), &proof.arguments[..]) {
        (Some(Original::Net(net)), [Argument::Net(_)]) => {
            let targets = any_of(net.targets.iter().map(|target| net.at_least(target)).collect());
            return Ok(format!(
                "The net never reaches {targets}. What is shown below holds at the start and after every rule, and rules that out."
            ));
        }
        (_, [Argument::Machine(_)]) => {
            return Ok(
                "The machine never halts, and the protocol covers its target only if it does."
                    .into(),
            );
        }
        _ => {}
    }
    let is_dead = |choice: &&Choice| choice.iter().all(|state| facts.dead.contains(state.index()));
    let (mut wanted, mut others) = (States::new(), Vec::new());
    for goal in &claim.target.goals {
        match goal.nodes().chain(&goal.all).find(is_dead) {
            Some(choice) => wanted.extend(choice.iter().map(|state| state.index())),
            None => others.push(goal),
        }
    }
    let mut sentences =
        Vec::from_iter((!wanted.is_clear()).then(|| out_of_reach(claim.protocol, &wanted, facts)));
    for goal in others.iter().take(MOST_GOALS) {
        let next = of_goal(claim, proof, goal, meter)?;
        let is_said = sentences.iter().any(|known| known.starts_with(ON_A_CLIQUE));
        let rest = next.strip_prefix(ON_A_CLIQUE).filter(|_| is_said);
        sentences.push(rest.map(|rest| format!("A{rest}")).unwrap_or(next));
    }
    if others.len() > MOST_GOALS {
        sentences.push("The other goals are ruled out below.".into());
    }
    Ok(sentences.join(" "))
}

/// Every way to the `wanted` states enters the dead ones by a reception, which so never fires.
fn out_of_reach(protocol: &PlainProtocol, wanted: &States, facts: &Facts) -> String {
    let mut into = vec![Vec::<(State, &Action)>::new(); protocol.state_count()];
    for (_, transition) in protocol.states().flat_map(|state| protocol.leaving(state)) {
        into[transition.to.index()].push((transition.from, &transition.action));
    }
    let (mut stack, mut gates) = (Vec::from_iter(wanted.ones()), Vec::new());
    while let Some(state) = stack.pop() {
        for (from, action) in std::mem::take(&mut into[state]) {
            match facts.dead.contains(from.index()) {
                true => stack.push(from.index()),
                false => gates.push((from, action)),
            }
        }
    }
    gates.sort_by_key(|gate| gate.0);
    gates.dedup();
    let needs = |&(from, action): &(State, &Action)| {
        format!("`{}` in `{}`", protocol.action_label(action), protocol.state_name(from))
    };
    let subject = any_of(Voice::plain(protocol).names(wanted));
    let Some(&(from, action)) = gates.first() else {
        return format!("No transitions lead from the start to {subject}.");
    };
    let is_unsaid = |gate: &(State, &Action)| matches!(gate.1, Action::Receive(m) if !facts.said.contains(m.index()));
    let what = match action {
        Action::Receive(m) if gates.iter().all(|gate| gate.1 == action) => {
            format!("`{}`", protocol.message_name(*m))
        }
        _ => "any such message".into(),
    };
    let but = if gates.iter().all(is_unsaid) {
        format!("no node can ever say {what}")
    } else if gates.iter().all(|gate| gate.0 == from) {
        format!("no neighbour of a node in `{}` can ever say {what}", protocol.state_name(from))
    } else {
        "no neighbour can ever say that to a node in that state".into()
    };
    format!(
        "Reaching {subject} needs {}, but {but}.",
        list(gates.iter().map(needs).collect(), 4, "or")
    )
}

fn of_goal(claim: &PlainClaim, proof: &Proof, goal: &Goal, meter: &Meter) -> Result<String, Flaw> {
    let protocol = claim.protocol;
    let text = goal.text(|state| protocol.state_name(state).into());
    for argument in &proof.arguments {
        if let Argument::Invariant(invariant) = argument
            && let Some(sentence) = by_invariant(claim, invariant, (goal, &text), meter)?
        {
            return Ok(sentence);
        }
    }
    Ok(format!(
        "What is shown below holds at the start and after every step, and `{text}` would break it."
    ))
}

fn by_invariant(
    claim: &PlainClaim,
    invariant: &Invariant,
    (goal, text): (&Goal, &str),
    meter: &Meter,
) -> Result<Option<String>, Flaw> {
    let (protocol, claim) = (claim.protocol, &claim.general());
    let mut checker = invariant.checker(claim, meter)?;
    let tell = |set: &States| any_of(Voice::plain(protocol).names(set));
    let choice = |choice: &Choice| tell(&choice.iter().map(|state| state.index()).collect());
    let groups = checker.groups(claim, goal)?;
    let allowed = || tell(&groups.iter().flat_map(States::ones).collect());
    Ok(Some(match invariant.exclusion(&mut checker, claim, goal)? {
        Exclusion::Contains(_) => format!(
            "`{text}` would contain a forbidden pattern. No network starts with one, and only a \
             network that has one can step into another."
        ),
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
        Exclusion::Impossible => {
            let (nodes, is_clique) = (Vec::from_iter(goal.nodes()), invariant.on == Class::Cliques);
            let linked = goal
                .parts
                .iter()
                .flat_map(|part| part.path.windows(2))
                .map(|pair| [&pair[0], &pair[1]]);
            let all = (0..nodes.len())
                .flat_map(|v| (0..v).map(move |u| [u, v]))
                .map(|pair| pair.map(|at| nodes[at]));
            for pair in linked.chain(all.filter(|_| is_clique)) {
                let path = Goal::path(pair.map(Vec::clone).into());
                if invariant.exclusion(&mut checker, claim, &path)? == Exclusion::Impossible {
                    let [first, second] = pair.map(choice);
                    let lead = if is_clique { ON_A_CLIQUE } else { "A" };
                    return Ok(Some(format!(
                        "{lead} node in {first} is never beside a node in {second}."
                    )));
                }
            }
            match goal.is_total() {
                true if groups.iter().all(States::is_clear) => {
                    format!("`{text}` allows no state that a node can ever be in.")
                }
                true => format!(
                    "For `{text}`, every node must be in {}, which leaves no place for the nodes that it names.",
                    allowed()
                ),
                false => format!(
                    "The nodes of `{text}` cannot all have the neighbours that it gives them."
                ),
            }
        }
        Exclusion::Missing if !checker.separates(claim, goal)? => return Ok(None),
        Exclusion::Missing => {
            let apart = match &groups[..] {
                [_] => "But those states leave out".into(),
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
            needed.dedup();
            format!(
                "For `{text}`, every node must be in {}. {apart} {}.",
                allowed(),
                list(needed, 4, "or")
            )
        }
    }))
}
