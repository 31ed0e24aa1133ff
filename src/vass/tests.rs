//! Every layer and each search, against a backward search that has no cleverness at all.

use super::backward::Backward;
use super::effort::Effort;
use super::forward::Forward;
use super::invariants::Invariants;
use super::reduce::Reduction;
use super::system::{Arc, Finding, Firing, MANY, System};
use super::*;
use crate::budget::Budget;
use crate::testing::counters::{PlainNet, random_net};
use crate::testing::{Dice, for_seeds, meter};

const MOST_STEPS: usize = 100_000;

type Decider = fn(&System, &Meter) -> Result<Finding, Stop>;

const SEARCHES: [(&str, Decider); 3] = [
    ("backward", |net, meter| {
        let effort = Effort { meter };
        let mut search = Backward::new(net, effort);
        effort.pursue(|| search.step(None))
    }),
    ("forward", |net, meter| {
        let effort = Effort { meter };
        let mut search = Forward::new(net, MOST_STEPS, effort);
        effort.pursue(|| search.step())
    }),
    ("race", |net, meter| searches::decide(net, MOST_STEPS, meter)),
];

fn sparse(plain: &PlainNet) -> System {
    let count = |count: u64| u32::try_from(count).unwrap();
    let initial = plain.initial.iter().map(|start| start.map_or(MANY, count)).collect();
    let mut net = System { initial, ..System::default() };
    for (takes, gives) in &plain.rules {
        let arc = |(place, (&take, &give))| Arc { place, take: count(take), give: count(give) };
        let arcs = (0..).zip(takes.iter().zip(gives)).map(arc);
        net.transitions.push(arcs.filter(|arc| arc.take > 0 || arc.give > 0));
    }
    for target in &plain.targets {
        let bag = (0..).zip(target.iter().copied().map(count));
        net.targets.push(bag.filter(|entry| entry.1 > 0));
    }
    net
}

fn assert_covers(plain: &PlainNet, run: &Firing) {
    let mut counts: Vec<u64> = plain.initial.iter().map(|start| start.unwrap_or(1 << 62)).collect();
    for &transition in &run.transitions {
        let (takes, gives) = &plain.rules[transition as usize];
        for (place, count) in counts.iter_mut().enumerate() {
            *count = count.checked_sub(takes[place]).expect("the step is enabled") + gives[place];
        }
    }
    assert!(
        counts.iter().zip(&plain.targets[run.target as usize]).all(|(has, needs)| has >= needs)
    );
}

/// Whether `search` finds `plain` coverable. Its run, if it writes one out, is replayed.
fn verdict(plain: &PlainNet, search: Decider, meter: &Meter) -> Result<bool, Stop> {
    let net = sparse(plain);
    let reduction = Reduction::new(&net, meter)?;
    let Finding::Covered(run) = search(&reduction.net, meter)? else { return Ok(false) };
    if let Some(run) = run {
        assert_covers(plain, &reduction.lift(&net, &run, usize::MAX, meter)?);
    }
    Ok(true)
}

#[test]
fn each_search_agrees_with_the_plain_one() {
    let verdicts = [false, true].map(|_| std::cell::Cell::new(0));
    for_seeds(3000, |dice| {
        let plain = random_net(dice);
        let expected = plain.is_coverable();
        verdicts[usize::from(expected)].update(|count| count + 1);
        for (name, search) in SEARCHES {
            assert_eq!(verdict(&plain, search, &meter()), Ok(expected), "{name}: {plain:?}");
        }
    });
    assert!(verdicts.iter().all(|count| count.get() > 600), "one-sided nets: {verdicts:?}");
}

/// Counting a place in smaller units changes no verdict, but it ruins floating point and sums.
#[test]
fn huge_numbers_give_the_same_verdict_or_none() {
    let stopped = std::cell::Cell::new(0);
    for_seeds(1500, |dice| {
        let mut plain = random_net(dice);
        let expected = plain.is_coverable();
        for place in 0..plain.initial.len() {
            let rows = plain.rules.iter_mut().flat_map(|(takes, gives)| [takes, gives]);
            let mut counts: Vec<&mut u64> =
                rows.chain(&mut plain.targets).map(|row| &mut row[place]).collect();
            counts.extend(&mut plain.initial[place]);
            let most = u64::from(MANY - 1) / counts.iter().fold(1, |most, count| most.max(**count));
            let unit = [1, 999_983, most / 3, most][dice.below(4)];
            counts.into_iter().for_each(|count| *count *= unit);
        }
        for (name, search) in SEARCHES {
            match verdict(&plain, search, &meter()) {
                Err(Stop::Size) => stopped.update(|count| count + 1),
                result => assert_eq!(result, Ok(expected), "{name}: {plain:?}"),
            }
        }
    });
    assert!(stopped.get() > 0, "no count overflowed");
}

#[test]
fn weights_that_are_nearly_an_invariant_are_not_believed() {
    let learns = |gain: u64| {
        let rules = vec![(vec![1_000_000_000, 0], vec![0, gain])];
        let net = sparse(&PlainNet { initial: vec![Some(0); 2], rules, targets: Vec::new() });
        let meter = meter();
        let effort = Effort { meter: &meter };
        let mut invariants = Invariants::new(&net, effort);
        invariants.learn(&[(0, 1.0), (1, 1.0)], &[0], effort).unwrap();
        invariants.refutes(&[(1, 1)], &mut 0)
    };
    assert!(learns(1_000_000_000));
    assert!(!learns(1_000_000_001));
}

/// A binary counter of `bits` bits that must count up to its top bit. Places `2i` and `2i + 1`
/// say that bit `i` is off and on.
fn binary_counter(bits: usize) -> PlainNet {
    let row = |marked: &dyn Fn(usize) -> bool| (0..2 * bits).map(|p| marked(p).into()).collect();
    let carry = |bit: usize, on: usize| row(&|p| p / 2 <= bit && (p % 2 == on) == (p / 2 < bit));
    PlainNet {
        initial: (0..2 * bits).map(|place| Some((place % 2 == 0).into())).collect(),
        rules: (0..bits).map(|bit| (carry(bit, 1), carry(bit, 0))).collect(),
        targets: vec![row(&|place| place == 2 * bits - 1)],
    }
}

#[test]
fn a_search_that_meets_a_limit_gives_no_verdict() {
    for (name, search) in SEARCHES {
        assert_eq!(verdict(&binary_counter(8), search, &meter()), Ok(true), "{name}");
        let (endless, meter) = (binary_counter(60), meter());
        assert_eq!(
            meter.turn(200_000, || verdict(&endless, search, &meter)),
            Ok(crate::budget::Turn::Over),
            "{name}"
        );
        let small = Budget::default().memory_mib(1).start();
        assert_eq!(verdict(&endless, search, &small), Err(Stop::Memory), "{name}");
    }
}

fn random_vass(dice: &mut Dice) -> Vass {
    let (controls, counters) = (3 + dice.below(8), 1 + dice.below(3));
    let mut rules = Vec::new();
    for from in 0..controls {
        for branch in 0..[1, 1, 1, 2, 3, 0][dice.below(6)] {
            let to = if branch == 0 { (from + 1) % controls } else { dice.below(from + 2) };
            let mut counter = |odds| dice.chance(odds).then(|| dice.below(counters) as u32);
            let (take, give) = (counter(40), counter(60));
            rules.push(Edge { from: from as u32, to: (to % controls) as u32, take, give });
        }
    }
    Vass { controls, counters, edges: rules }
}

/// The counters, then a place for each control state. Counter 0 is `unlimited` or not.
fn as_net(vass: &Vass, unlimited: bool, targets: &[u32]) -> PlainNet {
    let row = |control: u32, counter: Option<u32>| -> Vec<u64> {
        let counters = (0..vass.counters as u32).map(|other| counter == Some(other));
        counters.chain((0..vass.controls as u32).map(|q| q == control)).map(u64::from).collect()
    };
    let mut initial: Vec<_> = row(0, None).into_iter().map(Some).collect();
    initial[0] = (!unlimited).then_some(0);
    PlainNet {
        initial,
        rules: vass.edges.iter().map(|r| (row(r.from, r.take), row(r.to, r.give))).collect(),
        targets: targets.iter().map(|&target| row(target, None)).collect(),
    }
}

#[test]
fn a_vass_is_decided_as_its_net_is() {
    for_seeds(3000, |dice| {
        let (vass, unlimited) = (random_vass(dice), dice.chance(40));
        let targets = [vass.controls - 1, dice.below(vass.controls)].map(|target| target as u32);
        let targets = &targets[..1 + dice.below(2)];
        let plain = as_net(&vass, unlimited, targets);
        let unlimited = &[0][..usize::from(unlimited)];
        let journey = Journey { start: 0, unlimited, targets, most_steps: MOST_STEPS };
        match cover(&vass, &journey, &meter()).unwrap() {
            Coverage::Run(transitions) => {
                let end = transitions.last().map_or(0, |&rule| vass.edges[rule as usize].to);
                let target = targets.iter().position(|&target| target == end).unwrap() as u32;
                assert_covers(&plain, &Firing { transitions, target });
            }
            Coverage::Impossible => assert!(!plain.is_coverable(), "{vass:?}"),
            Coverage::LongRun => panic!("a small system has a small run: {vass:?}"),
        }
    });
}

#[test]
fn a_run_past_the_limit_is_left_out() {
    let step = |from, to, take, give| Edge { from, to, take, give };
    let mut rules = vec![step(0, 0, None, Some(0))];
    rules.extend((0..5).map(|from| step(from, from + 1, Some(0), None)));
    let vass = Vass { controls: 6, counters: 1, edges: rules };
    let ask = |most_steps| {
        cover(&vass, &Journey { start: 0, unlimited: &[], targets: &[5], most_steps }, &meter())
    };
    assert_eq!(ask(10), Ok(Coverage::Run(vec![0, 0, 0, 0, 0, 1, 2, 3, 4, 5])));
    assert_eq!([ask(9), ask(4)], [Ok(Coverage::LongRun), Ok(Coverage::LongRun)]);
}
