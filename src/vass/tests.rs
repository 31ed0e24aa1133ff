//! Every layer and each search, against a backward search that has no cleverness at all.

use super::backward::Backward;
use super::barrier::Refuter;
use super::forward::Forward;
use super::reduce::Reduction;
use super::system::{Firing, as_bag};
use super::weights::Weights;
use super::*;
use crate::budget::{Budget, Turn};
use crate::testing::counters::{PlainNet, random_net, random_transfer_net};
use crate::testing::{Dice, for_seeds, meter};

const MOST_STEPS: usize = 100_000;

const WISHES: Options = Options { most_steps: MOST_STEPS, barrier: true };

#[derive(Clone, Copy, Debug, PartialEq)]
enum Search {
    Backward,
    Forward,
    Both,
}

const WAYS: [Search; 3] = [Search::Backward, Search::Forward, Search::Both];

fn sparse(plain: &PlainNet) -> System {
    let count = |count: &u64| u32::try_from(*count).unwrap();
    let bag = |row: &[u64]| as_bag(&Vec::from_iter(row.iter().map(count)));
    let mut net =
        System::new(plain.initial.iter().map(|n| n.as_ref().map_or(MANY, count)).collect());
    for (rule, (takes, gives)) in plain.rules.iter().enumerate() {
        let transfers = plain.transfers.range((rule, 0)..(rule + 1, 0));
        let transfers =
            transfers.map(|(key, to)| Transfer { from: key.1 as u32, to: to.map(|to| to as u32) });
        net.add_transition(&bag(takes), &Vec::from_iter(transfers), &bag(gives));
    }
    plain.targets.iter().for_each(|target| net.add_target(&bag(target)));
    net
}

fn assert_covers(plain: &PlainNet, start: &[u64], run: &Firing) {
    let start = plain.initial.iter().zip(start).map(|(given, &needed)| given.unwrap_or(needed));
    let fire = |marking: Vec<u64>, &rule: &u32| plain.after(rule as usize, &marking).unwrap();
    let end = run.transitions.iter().fold(start.collect(), fire);
    assert!(end.iter().zip(&plain.targets[run.target as usize]).all(|(has, needs)| has >= needs));
}

/// No marking that a random run meets is ruled out, and the targets are.
fn assert_bars(plain: &PlainNet, barrier: &Barrier) {
    let start = Vec::from_iter(plain.initial.iter().map(|count| count.unwrap_or(3)));
    let rules_out = |marking: &[u64]| {
        let weigh = |weights: &[(u32, u32)], marking: &[u64]| -> u128 {
            weights
                .iter()
                .map(|&(p, weight)| u128::from(marking[p as usize]) * u128::from(weight))
                .sum()
        };
        let is_apart = |table: &Table| {
            let count = |at: usize| marking[table.places[at] as usize];
            let apart = |p: usize| table.together[p].zeroes().any(|q| count(q) > u64::from(p == q));
            (0..table.places.len()).any(|p| count(p) > 0 && apart(p))
        };
        barrier.table.iter().any(is_apart)
            || barrier
                .bags
                .iter()
                .any(|bag| bag.iter().all(|&(p, n)| marking[p as usize] >= n.into()))
            || barrier.weights.iter().any(|sum| weigh(sum, marking) > weigh(sum, &start))
    };
    assert!(plain.targets.iter().all(|target| rules_out(target)), "{plain:?}");
    let mut marking = start.clone();
    for step in 0..60 {
        assert!(!rules_out(&marking), "{plain:?}");
        marking = plain.after(step * step / 3 % plain.rules.len(), &marking).unwrap_or(marking);
    }
}

/// Whether this way finds `plain` coverable. Its run or its barrier is tried out.
fn verdict(plain: &PlainNet, way: Search, meter: &Meter) -> Result<bool, Stop> {
    let (net, effort) = (sparse(plain), Effort { meter });
    let reduction = Reduction::new(&net, meter)?;
    let confirm = |finding, search: &mut dyn Refuter| {
        match finding {
            Finding::Uncoverable => {
                assert_bars(plain, &reduction.barrier(&net, search, effort)?);
                return Ok(false);
            }
            Finding::Covered(Some(run)) => {
                let run = reduction.lift(&net, &run, usize::MAX, effort)?;
                assert_covers(plain, &run.start, &run.firing);
            }
            Finding::Covered(None) => {}
        }
        Ok(true)
    };
    match way {
        Search::Backward => {
            let mut search = Backward::new(&reduction.net, effort);
            confirm(effort.pursue(|| search.step(None))?, &mut search)
        }
        Search::Forward => {
            let mut search = Forward::new(&reduction.net, MOST_STEPS, effort);
            confirm(effort.pursue(|| search.step())?, &mut search)
        }
        Search::Both => {
            let (finding, winner) = searches::decide(&reduction.net, MOST_STEPS, meter)?;
            confirm(finding, &mut *winner.borrow_mut())
        }
    }
}

#[test]
fn each_search_agrees_with_brute_force_on_transfers() {
    let [coverable, exhausted, forward_ends] = [0; 3].map(std::cell::Cell::new);
    for_seeds(2000, |dice| {
        let plain = random_transfer_net(dice);
        let (expected, forced) = (plain.is_coverable(), plain.brute_force(3));
        assert!(forced.is_none_or(|forced| forced == expected), "{plain:?}");
        coverable.update(|count| count + u32::from(forced == Some(true)));
        exhausted.update(|count| count + u32::from(forced == Some(false)));
        for way in [Search::Backward, Search::Both] {
            assert_eq!(verdict(&plain, way, &meter()), Ok(expected), "{way:?}: {plain:?}");
        }
        let meter = meter();
        if let Ok(Turn::Finished(found)) =
            meter.turn(50_000, || verdict(&plain, Search::Forward, &meter))
        {
            assert_eq!(found, expected, "{plain:?}");
            forward_ends.update(|count| count + 1);
        }
    });
    assert!(coverable.get() > 400 && exhausted.get() > 400 && forward_ends.get() > 1700);
}

#[test]
fn each_search_agrees_with_the_plain_one() {
    let verdicts = [false, true].map(|_| std::cell::Cell::new(0));
    for_seeds(3000, |dice| {
        let plain = random_net(dice);
        let expected = plain.is_coverable();
        verdicts[usize::from(expected)].update(|count| count + 1);
        for way in WAYS {
            assert_eq!(verdict(&plain, way, &meter()), Ok(expected), "{way:?}: {plain:?}");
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
        for way in WAYS {
            match verdict(&plain, way, &meter()) {
                Err(Stop::Size) => stopped.update(|count| count + 1),
                result => assert_eq!(result, Ok(expected), "{way:?}: {plain:?}"),
            }
        }
    });
    assert!(stopped.get() > 0, "no count overflowed");
}

#[test]
fn weights_that_are_nearly_an_invariant_are_not_believed() {
    let learns = |gain: u64| {
        let rules = vec![(vec![1_000_000_000, 0], vec![0, gain])];
        let net = sparse(&PlainNet { initial: vec![Some(0); 2], rules, ..PlainNet::default() });
        let meter = meter();
        let effort = Effort { meter: &meter };
        let mut invariants = Weights::new(&net, effort);
        invariants.learn(&[(0, 1.0), (1, 1.0)], &[0], effort).unwrap();
        invariants.refuter(&[(1, 1)], &mut 0).is_some()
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
        ..PlainNet::default()
    }
}

#[test]
fn a_search_that_meets_a_limit_gives_no_verdict() {
    for way in WAYS {
        assert_eq!(verdict(&binary_counter(8), way, &meter()), Ok(true), "{way:?}");
        let (endless, meter) = (binary_counter(60), meter());
        assert_eq!(
            meter.turn(200_000, || verdict(&endless, way, &meter)),
            Ok(Turn::Over),
            "{way:?}"
        );
        let small = Budget::default().memory_mib(1).start();
        assert_eq!(verdict(&endless, way, &small), Err(Stop::Memory), "{way:?}");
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
        ..PlainNet::default()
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
        let question = Reachability { start: 0, unlimited, targets };
        match reach(&vass, &question, WISHES, &meter()).unwrap() {
            Coverage::Run(transitions) => {
                let end = transitions.last().map_or(0, |&rule| vass.edges[rule as usize].to);
                let target = targets.iter().position(|&target| target == end).unwrap() as u32;
                assert_covers(&plain, &[1 << 40; 20], &Firing { transitions, target });
            }
            Coverage::Impossible(barrier) => {
                assert!(barrier.is_some() && !plain.is_coverable(), "{vass:?}")
            }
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
        reach(
            &vass,
            &Reachability { start: 0, unlimited: &[], targets: &[5] },
            Options { most_steps, ..WISHES },
            &meter(),
        )
    };
    assert_eq!(ask(10), Ok(Coverage::Run(vec![0, 0, 0, 0, 0, 1, 2, 3, 4, 5])));
    assert_eq!([ask(9), ask(4)], [Ok(Coverage::LongRun), Ok(Coverage::LongRun)]);
}
