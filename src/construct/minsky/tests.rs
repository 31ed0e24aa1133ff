//! The three reductions against direct execution of random machines.

use super::*;
use crate::budget::Stop;
use crate::formats::minsky::read;
use crate::model::phases::{behavioural_bound, partition};
use crate::model::{
    Class, Counter, Instruction, Machine, MachineRule, Names, Operation, Reduction, Shape, Topology,
};
use crate::solve::methods::fixed::cover;
use crate::testing::{Dice, for_seeds, meter, random_topology};

const VARIANTS: [(Reduction, usize); 3] =
    [(Reduction::Three, 3), (Reduction::Four, 4), (Reduction::Six, 6)];

/// A chain of rules that mostly can be taken, with a few more between any two locations.
fn random_machine(dice: &mut Dice) -> Machine {
    let mut locations = Names::default();
    let length = dice.below(7);
    (0..=length).for_each(|index| _ = locations.intern(&format!("l{index}")));
    let any = |dice: &mut Dice| Instruction {
        operation: [Operation::Increment, Operation::Decrement, Operation::Zero][dice.below(3)],
        counter: [Counter::X, Counter::Y][dice.below(2)],
    };
    let (mut rules, mut counters) = (Vec::new(), [0, 0]);
    for from in 0..length {
        let left = (length - from - 1) as u64;
        let instruction = loop {
            let instruction = any(dice);
            let after = instruction.apply(counters).filter(|[x, y]| x + y <= left);
            if after.is_some() || dice.chance(5) {
                counters = after.unwrap_or(counters);
                break instruction;
            }
        };
        rules.push(MachineRule { from, instruction, to: from + 1 });
    }
    for _ in 0..dice.below(3) {
        let (from, to) = (dice.below(length + 1), dice.below(length + 1));
        rules.push(MachineRule { from, instruction: any(dice), to });
    }
    Machine { locations, init: 0, targets: vec![length], rules, phases: Reduction::Six }
}

/// Whether the machine halts by a run in which the counters never add up to more than `room`.
fn halts_within(machine: &Machine, room: i32) -> bool {
    let mut seen = vec![(machine.init, [0, 0])];
    let mut next = 0;
    while let Some(&(location, counters)) = seen.get(next) {
        for rule in machine.rules.iter().filter(|rule| rule.from == location) {
            let mut after = counters;
            let value = &mut after[rule.instruction.counter as usize];
            match rule.instruction.operation {
                Operation::Increment => *value += 1,
                Operation::Decrement => *value -= 1,
                Operation::Zero if *value != 0 => continue,
                Operation::Zero => {}
            }
            if *value >= 0 && after[0] + after[1] <= room && !seen.contains(&(rule.to, after)) {
                seen.push((rule.to, after));
            }
        }
        next += 1;
    }
    machine.targets.iter().any(|&target| seen.contains(&(target, [0, 0])))
}

fn covered_on(machine: &Machine, topology: &Topology) -> bool {
    let (p, target) = protocol(machine);
    cover(&p, &target.into(), topology, &vec![None; topology.size()], &meter())
        .unwrap()
        .is_covered()
}

#[test]
fn each_reduction_has_its_number_of_phases() {
    for_seeds(30, |dice| {
        let machine = random_machine(dice);
        for (phases, bound) in VARIANTS {
            let (p, _) = protocol(&Machine { phases, ..machine.clone() });
            assert_eq!(partition(&p).ok().map(|found| found.bound), Some(bound));
            assert_eq!(behavioural_bound(&p), Some(bound));
        }
    });
}

#[test]
fn a_halting_run_becomes_a_covering_run() {
    let outcomes = std::cell::Cell::new([0, 0]);
    for_seeds(200, |dice| {
        let machine = Machine { phases: VARIANTS[dice.below(3)].0, ..random_machine(dice) };
        let ((p, target), meter) = (protocol(&machine), meter());
        let found = meter.turn(5_000, || halting(&machine, &meter)).unwrap();
        let found = found.finished().filter(|found| matches!(found, Halting::Run(_)));
        let halts = halts_within(&machine, 12);
        assert_eq!(found.is_some(), halts);
        if let Some(Halting::Run(rules)) = found {
            let run = covering_run(&machine, &rules, &p, &meter).unwrap();
            assert!(run.covers(&p, &target.into()) && Class::Lines.contains(&run.topology));
            let followed = rounds(&machine, &p, &run).unwrap().rounds;
            assert!(followed.iter().filter_map(|round| round.stage).eq(rules));
        }
        outcomes.update(|[yes, no]| [yes + u32::from(halts), no + u32::from(!halts)]);
    });
    assert!(outcomes.get().iter().all(|&count| count >= 30), "{outcomes:?}");
}

/// The search is exact: any number of heads and tails, anywhere, facing either way.
#[test]
fn a_line_covers_just_when_the_machine_halts_in_its_cells() {
    for_seeds(30, |dice| {
        let machine = Machine { phases: VARIANTS[dice.below(3)].0, ..random_machine(dice) };
        for (nodes, room) in [(2, -1), (3, 0), (5, 0), (6, 3)] {
            if machine.phases == Reduction::Three && nodes > 5 {
                // Nodes that guess their places have too many ways to do so for a quick test.
                continue;
            }
            let expected = room >= 0 && halts_within(&machine, room);
            assert_eq!(covered_on(&machine, &Shape::Line(nodes).topology()), expected);
        }
    });
}

#[test]
fn no_graph_covers_unless_the_machine_halts() {
    for_seeds(30, |dice| {
        let machine = Machine { phases: VARIANTS[dice.below(3)].0, ..random_machine(dice) };
        if !halts_within(&machine, 3) {
            assert!(!covered_on(&machine, &random_topology(dice, 5)));
        }
    });
}

#[test]
fn arriving_with_a_counter_above_zero_is_not_halting() {
    let machine = read("init a; target b; a -> b : inc x").unwrap();
    assert!(matches!(halting(&machine, &meter()), Ok(Halting::Never { .. })));
    assert!(!covered_on(&machine, &Shape::Line(6).topology()));
}

#[test]
fn a_machine_that_counts_for_ever_is_given_up() {
    let machine = read("init a; target b; a -> a : inc x; a -> b : dec y").unwrap();
    assert_eq!(halting(&machine, &meter()), Err(Stop::Size));
}

#[test]
fn locations_cannot_clash_with_the_reductions_own_states() {
    let machine = read("init qin; target qf; qin -> x1 : inc x; x1 -> qf : dec x").unwrap();
    let (p, target) = protocol(&machine);
    assert!(covering_run(&machine, &[0, 1], &p, &meter()).unwrap().covers(&p, &target.into()));
    assert!(!covered_on(&machine, &Shape::Line(3).topology()));
}
