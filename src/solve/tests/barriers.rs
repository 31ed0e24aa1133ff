//! Proofs by counters and by a machine's runs, damaged and offered where they are false.

use std::cell::Cell;

use crate::budget::Turn;
use crate::check::{Argument, Barrier, Claim, Proof, check};
use crate::construct::minsky::{Halting, halting};
use crate::construct::translate;
use crate::formats::{minsky, spec};
use crate::model::{
    Class, Original, PlainProtocol, Protocol, ProtocolBuilder, Scope, Shape, State, Target,
};
use crate::solve::methods::{clique, one_phase};
use crate::solve::{Problem, cover};
use crate::testing::counters::{PlainNet, random_net, random_transfer_net};
use crate::testing::{Dice, for_seeds, is_coverable, meter, random_goal, random_protocol};

fn accepts(protocol: &Protocol, target: &Target, class: Class, proof: &Proof) -> bool {
    // A damaged count can be huge, and the check then runs out of its budget.
    let (meter, scope) = (meter(), Scope::Class(class));
    let checked =
        meter.turn(50_000, || Ok(check(&Claim::new(protocol, target, &scope), proof, &meter)));
    checked == Ok(Turn::Finished(Ok(())))
}

fn damage_barrier(dice: &mut Dice, barrier: &mut Barrier) {
    if let Some(table) = barrier.pairs.as_mut().filter(|_| dice.chance(60)) {
        let [p, q] = [0; 2].map(|_| dice.below(table.places.len()));
        for (row, column) in [(p, q), (q, p)].into_iter().take(1 + usize::from(p != q)) {
            let digit = column / 4..column / 4 + 1;
            let old = u8::from_str_radix(&table.together[row][digit.clone()], 16).unwrap();
            table.together[row].replace_range(digit, &format!("{:x}", old ^ 1 << (column % 4)));
        }
        return;
    }
    let lists = if dice.chance(50) { &mut barrier.weights } else { &mut barrier.markings };
    let at = dice.below(lists.len().max(1));
    match lists.get_mut(at).filter(|list| !list.is_empty()) {
        Some(list) if dice.chance(70) => {
            let entry = dice.below(list.len());
            list[entry].1 = [0, 1, list[entry].1 + 1, u32::MAX][dice.below(4)];
        }
        Some(_) => drop(lists.remove(at)),
        None => {}
    }
}

fn damaged(dice: &mut Dice, proof: &Proof) -> Proof {
    let mut proof = proof.clone();
    match &mut proof.arguments[0] {
        Argument::Net(barrier) => damage_barrier(dice, barrier),
        Argument::CliqueCounts(counts) => damage_barrier(dice, &mut counts.barrier),
        Argument::Machine(runs) => {
            let (location, _) =
                runs.configurations.swap_remove(dice.below(runs.configurations.len()));
            runs.hopeless.extend(dice.chance(50).then_some(location));
        }
        Argument::Prints(rule) => {
            let mut sets = vec![&mut rule.hopeless, &mut rule.talkers, &mut rule.listeners];
            for print in &mut rule.prints {
                damage_barrier(dice, &mut print.barrier);
                sets.extend([&mut print.leaves, &mut print.junctions]);
            }
            let set = sets.swap_remove(dice.below(sets.len()));
            if !set.is_empty() {
                set.toggle(dice.below(set.len()));
            }
        }
        other => panic!("no proof by counters: {other:?}"),
    }
    proof
}

/// `proof` is offered for a question whose answer is yes, as it is and damaged.
fn assert_refused(
    dice: &mut Dice,
    protocol: &Protocol,
    target: &Target,
    class: Class,
    proof: &Proof,
) {
    assert!(!accepts(protocol, target, class, proof), "{proof:?}");
    for _ in 0..12 {
        let proof = damaged(dice, proof);
        assert!(!accepts(protocol, target, class, &proof), "{proof:?}");
    }
}

/// The protocol and the target of `original`, and the proof that it cannot be covered.
fn solved(original: Original) -> (Protocol, Target, Option<Proof>) {
    let (protocol, goal) = translate(original);
    let (target, scope) = (goal.into(), &Scope::Class(Class::Graphs));
    let proof = cover(&Problem { protocol: &protocol, target: &target, scope }, &meter()).proof;
    (protocol, target, proof)
}

#[test]
fn no_barrier_is_accepted_for_a_net_that_covers() {
    let (offered, tables) = (Cell::new(0), Cell::new(0));
    let solve = |net: &PlainNet| solved(Original::Net(spec::read(&net.spec()).unwrap().0));
    for_seeds(800, |dice| {
        let mut net = if dice.chance(60) { random_transfer_net(dice) } else { random_net(dice) };
        let Some(proof) = solve(&net).2 else { return };
        let has_table = matches!(&proof.arguments[0], Argument::Net(it) if it.pairs.is_some());
        tables.update(|count| count + u32::from(has_table));
        while !net.is_coverable() {
            let (rule, place) = (dice.below(net.rules.len()), dice.below(net.initial.len()));
            match dice.below(6) {
                0 => {
                    net.initial[place] =
                        net.initial[place].filter(|_| dice.chance(70)).map(|n| n + 1)
                }
                1 => net.rules[rule].0[place] = 0,
                2 => net.rules[rule].1[place] += 1,
                3 => net.targets[0][place] = 0,
                _ => _ = net.transfers.insert((rule, place), Some(dice.below(net.initial.len()))),
            }
        }
        let (protocol, target, _) = solve(&net);
        assert_refused(dice, &protocol, &target, Class::Graphs, &proof);
        offered.update(|count| count + 1);
    });
    assert!(offered.get() > 200 && tables.get() > 5, "{offered:?} {tables:?}");
}

#[test]
fn no_list_of_configurations_is_accepted_for_a_machine_that_halts() {
    let offered = Cell::new(0);
    for_seeds(300, |dice| {
        let mut text = String::from("init l0; l4 -> l4 : zero x; target l4");
        let mut proof = None;
        for _ in 0..14 {
            let [from, to] = [dice.below(4), dice.below(5)];
            // Counting up only on the way forward keeps the counters small.
            let operation = ["dec", "zero", "inc"][dice.below(if from < to { 3 } else { 1 })];
            text += &format!("; l{from} -> l{to} : {operation} {}", ["x", "y"][dice.below(2)]);
            let machine = minsky::read(&text).unwrap();
            let meter = meter();
            match meter.turn(2_000, || halting(&machine, &meter)).unwrap().finished() {
                Some(Halting::Never { .. }) => {
                    proof = Some(solved(Original::Machine(machine)).2.unwrap())
                }
                Some(Halting::Run(_)) if proof.is_some() => {
                    let (protocol, target, _) = solved(Original::Machine(machine));
                    assert_refused(dice, &protocol, &target, Class::Lines, &proof.unwrap());
                    return offered.update(|count| count + 1);
                }
                _ => return,
            }
        }
    });
    assert!(offered.get() > 60, "{offered:?}");
}

/// `protocol` with one transition more or less, and the same numbers.
fn changed(dice: &mut Dice, protocol: &PlainProtocol) -> PlainProtocol {
    let mut builder: ProtocolBuilder = protocol.same_messages();
    protocol.states().for_each(|state| _ = builder.state(protocol.state_name(state)));
    let transitions = protocol.transitions();
    let (chosen, drops) = (dice.below(transitions.len()), dice.chance(30));
    for (_, kept) in transitions.iter().enumerate().filter(|entry| !drops || entry.0 != chosen) {
        builder.add(kept.from, kept.action.clone(), kept.to);
    }
    if !drops {
        let [from, to] = [0; 2].map(|_| State::new(dice.below(protocol.state_count())));
        builder.add(from, transitions[chosen].action.clone(), to);
    }
    builder.build_plain(protocol.roles().clone())
}

#[test]
fn no_proof_by_counters_is_accepted_for_a_protocol_that_covers() {
    let offered = [0; 2].map(Cell::new);
    for_seeds(1200, |dice| {
        let (on_cliques, size) = (dice.chance(50), 4 + dice.below(4));
        let protocol = random_protocol(dice, size, (!on_cliques).then_some(1));
        let state = State::new(dice.below(protocol.state_count()));
        let target =
            if on_cliques { random_goal(dice, &protocol, 3).into() } else { Target::from(state) };
        let (decision, class, shape) = match on_cliques {
            true if !clique::supports(&protocol, &target) => return,
            true => (clique::cover(&protocol, &target, &meter()), Class::Cliques, Shape::Clique(4)),
            false => {
                (one_phase::cover(&protocol, &[state], &meter()), Class::Graphs, Shape::Star(4))
            }
        };
        let outcome = decision.unwrap().outcome;
        if outcome.is_covered() {
            return;
        }
        let proof = outcome.into_proof().unwrap();
        assert!(accepts(&protocol, &target, class, &proof));
        assert!(!on_cliques || !accepts(&protocol, &target, Class::Stars, &proof));
        for _ in 0..8 {
            let other = changed(dice, &protocol);
            if is_coverable(&other, &target, &shape.topology()) {
                assert_refused(dice, &other, &target, class, &proof);
                offered[usize::from(on_cliques)].update(|count| count + 1);
            }
        }
    });
    assert!(offered.iter().all(|count| count.get() > 30), "{offered:?}");
}
