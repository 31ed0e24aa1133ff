//! A forger against the checker, with brute force as the judge.
//!
//! The forger takes a true certificate to another protocol or class, damages it, and then mends
//! whatever the checker complains of. Whatever is accepted in the end must be true.

use std::cell::Cell;

use serde_json::{Value, json};

use crate::check::{Claim, Flaw, Proof, check};
use crate::formats::certificate;
use crate::model::{Class, Goal, PlainProtocol, Scope, Shape, State, Target, Topology};
use crate::solve::{self, Problem};
use crate::testing::{
    Dice, for_seeds, meets, meter, random_goal, random_path, random_protocol, reachable,
    with_random_roles,
};

const CLASSES: [Class; 8] = [
    Class::Graphs,
    Class::Trees,
    Class::Lines,
    Class::Rings,
    Class::Stars,
    Class::Cliques,
    Class::Paths(1),
    Class::Paths(2),
];

fn random_scope(dice: &mut Dice) -> Scope {
    match dice.below(12) {
        8 => Scope::SmallGraphs(2 + dice.below(3)),
        9 => Scope::Shape(Shape::Line(2 + dice.below(3))),
        10 => Scope::Shape(Shape::Ring(3 + dice.below(2))),
        11 => Scope::unpinned(Topology::new(4, [(0, 1), (2, 3)])),
        class => Scope::Class(CLASSES[class]),
    }
}

/// Small networks of `scope`.
fn networks(scope: &Scope) -> Vec<Topology> {
    let lines = (1..=5).map(Shape::Line);
    let shapes = lines.chain([Shape::Ring(3), Shape::Ring(4), Shape::Star(4), Shape::Clique(4)]);
    let others = [&[(0, 1), (1, 2), (0, 2), (2, 3)][..], &[(0, 1), (2, 3)]];
    let all =
        shapes.map(Shape::topology).chain(others.map(|edges| Topology::new(4, edges.to_vec())));
    match scope {
        Scope::Class(class) => all.filter(|net| class.contains(net)).collect(),
        Scope::SmallGraphs(most) => {
            all.filter(|net| net.size() <= *most && net.is_connected()).collect()
        }
        Scope::Shape(shape) => vec![shape.topology()],
        Scope::Network(net, _) => vec![net.clone()],
    }
}

fn random_question(dice: &mut Dice) -> (PlainProtocol, Scope) {
    let phases = [None, None, Some(1), Some(2), Some(2)][dice.below(5)];
    let (protocol, counts) = (random_protocol(dice, 6, phases), dice.chance(60));
    let protocol =
        if dice.chance(35) { with_random_roles(dice, &protocol, counts) } else { protocol };
    (protocol, random_scope(dice))
}

fn some_goal(dice: &mut Dice, protocol: &PlainProtocol) -> Goal {
    match dice.below(3) {
        0 => State::new(dice.below(protocol.state_count())).into(),
        1 => random_path(dice, protocol, 2),
        _ => random_goal(dice, protocol, 3),
    }
}

/// A goal that is refuted, with its proof: of several, the one whose proof is largest.
fn refuted(dice: &mut Dice, protocol: &PlainProtocol, scope: &Scope) -> Option<(Target, Proof)> {
    let prove = |_| {
        let (target, meter) = (Target::from(some_goal(dice, protocol)), meter());
        let answer = meter.turn(300_000, || {
            Ok(solve::cover(&Problem { protocol, target: &target, scope }, &meter))
        });
        Some((target, answer.unwrap().finished()?.proof?))
    };
    (0..8).filter_map(prove).max_by_key(|found| super::size(&found.1))
}

/// With one transition less or more, or with other roles.
fn changed(dice: &mut Dice, protocol: &PlainProtocol) -> PlainProtocol {
    let (mut builder, transitions) = (protocol.same_messages(), protocol.transitions());
    protocol.states().for_each(|state| _ = builder.state(protocol.state_name(state)));
    let (chosen, change) = (dice.below(transitions.len()), dice.below(3));
    for (_, kept) in transitions.iter().enumerate().filter(|entry| change != 0 || entry.0 != chosen)
    {
        builder.add(kept.from, kept.action.clone(), kept.to);
    }
    if change == 1 {
        let [from, to] = [(); 2].map(|()| State::new(dice.below(protocol.state_count())));
        builder.add(from, transitions[chosen].action.clone(), to);
    }
    let built = builder.build_plain(protocol.roles().clone());
    if change == 2 { with_random_roles(dice, &built, true) } else { built }
}

/// The JSON pointer of every value within `value`.
fn places(value: &Value, place: &str, all: &mut Vec<String>) {
    all.push(place.into());
    let items =
        value.as_array().into_iter().flatten().enumerate().map(|(at, item)| (at.to_string(), item));
    let fields = value.as_object().into_iter().flatten().map(|(name, item)| (name.clone(), item));
    items.chain(fields).for_each(|(step, item)| places(item, &format!("{place}/{step}"), all));
}

fn all_places(file: &Value) -> Vec<String> {
    let mut all = Vec::new();
    places(&file["arguments"], "/arguments", &mut all);
    all
}

/// Drops or adds a member, or changes a name, a number or a flag.
fn damage(dice: &mut Dice, file: &mut Value) {
    let all = all_places(file);
    let mut any = || all[dice.below(all.len())].clone();
    let (place, donor) = (any(), file.pointer(&any()).unwrap().clone());
    match file.pointer_mut(&place).unwrap() {
        Value::Array(items) if items.first().is_some_and(Value::is_string) && donor.is_string() => {
            items.push(donor)
        }
        Value::Array(items) if !items.is_empty() => drop(items.remove(dice.below(items.len()))),
        Value::Bool(flag) => *flag = !*flag,
        number @ Value::Number(_) => {
            *number = json!(number.as_i64().unwrap() + [-1, 1][dice.below(2)])
        }
        name @ Value::String(_) if donor.is_string() => *name = donor,
        _ => {}
    }
}

/// Changes the first field of this name.
fn edit(file: &mut Value, field: &str, change: impl FnOnce(&mut Value)) -> Option<()> {
    let place = all_places(file).into_iter().find(|place| place.ends_with(&format!("/{field}")))?;
    file.pointer_mut(&place).map(change)
}

/// Does the least that answers a complaint, if it knows how.
fn mend(file: &mut Value, complaint: &str) -> Option<()> {
    let push = |list: &mut Value, name: &str| match list.as_array_mut() {
        Some(list) => list.push(name.into()),
        None => *list = json!([name]),
    };
    let words: Vec<&str> = complaint.split([' ', ',']).collect();
    match words[..] {
        ["its", field, "must", "include", name] => edit(file, field, |list| push(list, name)),
        ["its", field, "must", "include", second, "beside", first] => {
            edit(file, "states", |list| [first, second].iter().for_each(|name| push(list, name)))?;
            edit(file, field, |rows| push(&mut rows[first], second))
        }
        _ => {
            let number: usize =
                words.windows(2).find(|pair| pair[0] == "pattern")?[1].parse().ok()?;
            let field = if words.contains(&"closing") { "closing" } else { "patterns" };
            edit(file, field, |list| {
                _ = list.as_array_mut().map(|list| {
                    list.retain({
                        let mut at = 0;
                        move |_| {
                            at += 1;
                            at != number
                        }
                    })
                })
            })
        }
    }
}

/// The certificate as a proof that the checker finds no fault with, whatever it refutes.
fn mended(mut file: Value, protocol: &PlainProtocol, scope: &Scope) -> Option<Proof> {
    for _ in 0..150 {
        let proof = certificate::read(protocol, &file.to_string()).ok()?;
        match check(&Claim::new(protocol, &Target::default(), scope), &proof, &meter()) {
            Ok(()) => return Some(proof),
            Err(Flaw::Wrong(complaint)) => mend(&mut file, &complaint)?,
            Err(Flaw::Stopped(_)) => return None,
        }
    }
    None
}

/// Holds what `proofs` refute against brute force, and counts those goals.
fn judge(
    dice: &mut Dice,
    (protocol, scope): (&PlainProtocol, &Scope),
    proofs: &[Proof],
    own: &Target,
) -> usize {
    let reached: Vec<_> =
        networks(scope).into_iter().map(|net| (reachable(protocol, &net), net)).collect();
    let random: Vec<Goal> = (0..25).map(|_| some_goal(dice, protocol)).collect();
    let mut refuted = 0;
    for goal in own.goals.iter().cloned().chain(protocol.states().map(Goal::from)).chain(random) {
        let (target, any_network) =
            (Target::from(goal.clone()), !goal.is_total() || !matches!(scope, Scope::Class(_)));
        let claim = Claim::new(protocol, &target, scope);
        let Some(proof) = proofs.iter().find(|proof| check(&claim, proof, &meter()).is_ok()) else {
            continue;
        };
        refuted += 1;
        for (all, net) in reached.iter().filter(|entry| any_network || entry.1.is_connected()) {
            let met = all.iter().find(|states| meets(&goal, protocol, net, states));
            assert!(
                met.is_none(),
                "{met:?} on {net:?} meets {goal:?}, against {proof:?} for {scope} and {protocol:?}"
            );
        }
    }
    refuted
}

#[test]
fn nothing_false_is_accepted() {
    let (forged, refutations) = (Cell::new(0), Cell::new(0));
    for_seeds(150, |dice| {
        let (protocol, scope) = random_question(dice);
        let Some((target, proof)) = refuted(dice, &protocol, &scope) else { return };
        let file: Value =
            certificate::write(&protocol, &[], &scope, &proof).unwrap().parse().unwrap();
        for (protocol, scope) in [(changed(dice, &protocol), scope), (protocol, random_scope(dice))]
        {
            let class =
                if let Scope::Class(class) = scope { class } else { CLASSES[dice.below(8)] };
            let mut files = vec![file.clone(); 6];
            files[1..3]
                .iter_mut()
                .for_each(|file| _ = edit(file, "on", |on| *on = class.to_string().into()));
            files[2..5]
                .iter_mut()
                .for_each(|file| (0..=dice.below(3)).for_each(|_| damage(dice, file)));
            files[5]["arguments"] = json!([{
                "rule": "invariant", "on": class.to_string(), "counted": true,
                "states": [], "neighbours": dice.chance(80).then(|| json!({})), "patterns": [],
            }]);
            let proofs: Vec<Proof> =
                files.into_iter().filter_map(|file| mended(file, &protocol, &scope)).collect();
            forged.set(forged.get() + proofs.len());
            refutations.set(refutations.get() + judge(dice, (&protocol, &scope), &proofs, &target));
        }
    });
    assert!(
        forged.get() > 450 && refutations.get() > 1_000,
        "{forged:?} proofs, {refutations:?} refutations"
    );
}

#[test]
fn a_plain_proof_is_stored_whole_and_tells_the_truth() {
    let told = Cell::new(0);
    for_seeds(150, |dice| {
        let ((protocol, scope), meter) = (random_question(dice), meter());
        let Some((target, found)) = refuted(dice, &protocol, &scope) else { return };
        let problem = Problem { protocol: &protocol, target: &target, scope: &scope };
        let plain = solve::plainest(&problem, Some(found.clone()), &meter).unwrap();
        assert!(super::size(&plain) <= super::size(&found));
        for proof in [found, plain] {
            let text = certificate::write(&protocol, &[], &scope, &proof).unwrap();
            let proof = certificate::read(&protocol, &text).unwrap();
            assert_eq!(certificate::write(&protocol, &[], &scope, &proof).unwrap(), text);
            assert_eq!(check(&problem.claim(), &proof, &meter), Ok(()));
            let reason = super::reason(&problem.claim(), &proof, &meter).unwrap();
            assert!(!format!("{reason:?}").contains('@'), "{reason:?}");
            for net in networks(&scope) {
                for states in reachable(&protocol, &net) {
                    let is_unreached = |&q: &State| {
                        reason.unreached.iter().any(|name| name == protocol.state_name(q))
                    };
                    assert!(!states.iter().any(is_unreached), "{reason:?}");
                    for step in protocol.semantics().successors(&net, &states) {
                        for (node, to) in step.received {
                            let action =
                                crate::model::Action::Receive(step.effect.message().unwrap());
                            let is_taken = |&t: &usize| {
                                let unused = &protocol.transitions()[t];
                                (unused.from, &unused.action, unused.to)
                                    == (states[node.index()], &action, to)
                            };
                            assert!(!reason.unused.iter().any(is_taken), "{reason:?}");
                        }
                    }
                }
            }
        }
        told.set(told.get() + 1);
    });
    assert!(told.get() > 75, "{told:?}");
}
