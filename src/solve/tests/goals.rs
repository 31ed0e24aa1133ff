//! Goals and roles on every class, against brute force and against the observer encoding.

use std::cell::Cell;

use super::{WORK, verdict};
use crate::construct::assemble::assemble;
use crate::model::{Action, Class, Goal, PlainProtocol, Scope, Shape, State, Target};
use crate::solve::choose::exact::Exact;
use crate::solve::methods::backward::Patterns;
use crate::solve::methods::saturation::Saturation;
use crate::solve::present::{Vouched, vouch};
use crate::solve::{Outcome, Problem};
use crate::testing::{
    Dice, for_seeds, is_coverable, meter, random_class, random_goal, random_path, random_protocol,
    random_topology, with_random_roles,
};

/// Counts verdicts, so that a test fails if it saw too few of either kind.
#[derive(Default, Debug)]
struct Tally([Cell<u32>; 3]);

impl Tally {
    fn note(&self, verdict: Option<bool>) {
        self.0[verdict.map_or(2, usize::from)].update(|count| count + 1);
    }

    #[track_caller]
    fn require(&self, each: u32, most_open: u32) {
        let [no, yes, open] = self.0.each_ref().map(Cell::get);
        let most_open = most_open * crate::testing::soak();
        assert!(no >= each && yes >= each && open <= most_open, "{no} no, {yes} yes, {open} open");
    }
}

fn random_roles(dice: &mut Dice, protocol: PlainProtocol) -> PlainProtocol {
    match dice.below(3) {
        0 => protocol,
        kind => with_random_roles(dice, &protocol, kind == 2),
    }
}

/// Runs are replayed and proofs checked on the way out, so only a wrong no is left to catch.
#[test]
fn no_class_refutes_what_a_small_member_covers() {
    let tally = Tally::default();
    for_seeds(700, |dice| {
        let phases = [None, None, Some(1), Some(2)][dice.below(4)];
        let plain = random_protocol(dice, 6, phases);
        let (p, (class, members)) = (random_roles(dice, plain), random_class(dice));
        let goals = (0..1 + dice.below(4) / 3).map(|_| random_goal(dice, &p, 3)).collect();
        let target = Target { goals };
        let found = verdict(&p, &target, class, WORK / 3);
        if found != Some(true) {
            let covered = members.iter().any(|member| is_coverable(&p, &target, member));
            assert!(!covered, "{found:?} on {class} for {target:?}");
        }
        let has_few_phases = phases.is_some() && p.roles().sole().is_some();
        let is_bounded = matches!(class, Class::Stars | Class::Cliques);
        if !target.goals.iter().any(Goal::is_total) && (is_bounded || has_few_phases) {
            assert!(found.is_some(), "{target:?} on {class} is decidable");
        }
        tally.note(found);
    });
    tally.require(100, 15);
}

/// The backward search's verdict with the saturation switched off.
pub(super) fn unaided(p: &PlainProtocol, target: &Target, class: Class) -> Option<bool> {
    let meter = meter();
    let saturation = Saturation::off(p, &meter);
    let mut search = Patterns::new(&target.goals, class, &saturation, &meter).unwrap();
    // Turns of all lengths end at all sorts of places.
    let turns = (0..).map(|turn| 50 * turn * turn).take_while(|_| meter.work() < WORK / 10);
    let decision = turns
        .filter_map(|work| meter.turn(work + 1, || search.decide()).unwrap().finished())
        .next()?;
    let outcome = match decision.outcome {
        // With no free role, there may be no node left to complete the network.
        Outcome::Covered(run) => Outcome::Covered(assemble(p, class, &run, &meter).unwrap()?),
        outcome => outcome,
    };
    Some(is_covered(p, target, class, outcome))
}

/// A method's verdict, once its run has been replayed or its proof checked.
pub(super) fn is_covered(
    p: &PlainProtocol,
    target: &Target,
    class: Class,
    outcome: Outcome,
) -> bool {
    match vouch(&Problem { protocol: p, target, scope: &Scope::Class(class) }, outcome, &meter()) {
        Vouched::Run(..) => true,
        Vouched::Uncoverable(_) => false,
        _ => panic!("a small protocol has a small run"),
    }
}

#[test]
fn the_backward_search_is_right_without_the_saturation() {
    let tally = Tally::default();
    for_seeds(600, |dice| {
        let plain = random_protocol(dice, 6, None);
        let (p, (class, members)) = (random_roles(dice, plain), random_class(dice));
        let goal = random_goal(dice, &p, 3);
        if goal.is_total() {
            return;
        }
        let target = goal.into();
        let found = unaided(&p, &target, class);
        if let Some(found) = found {
            assert!(found || !members.iter().any(|member| is_coverable(&p, &target, member)));
            assert_ne!(verdict(&p, &target, class, WORK / 10), Some(!found), "{class}: {target:?}");
        }
        tally.note(found);
    });
    tally.require(50, 25);
}

#[test]
fn two_phases_decide_paths_with_several_roles() {
    let tally = Tally::default();
    for_seeds(500, |dice| {
        let (phases, length) = (1 + dice.below(2), 2 + dice.below(2));
        let mut p = random_protocol(dice, 8, Some(phases));
        if dice.chance(40) {
            p = with_random_roles(dice, &p, false);
        }
        let target = random_path(dice, &p, length).into();
        let (class, member) = match dice.chance(50) {
            true => (Class::Lines, Shape::Line(6).topology()),
            false => (Class::Graphs, random_topology(dice, 5)),
        };
        let bound = crate::model::phases::behavioural_bound(&p);
        let Some(exact) = bound.and_then(|bound| Exact::choose(&p, &target, class, bound)) else {
            return;
        };
        let found =
            is_covered(&p, &target, class, exact.cover(&p, &target, &meter()).unwrap().outcome);
        if !found {
            assert!(
                p.roles().sole().is_none() || !is_coverable(&p, &target, &member),
                "{class}: {target:?}"
            );
        }
        let searched = if class == Class::Graphs { Class::Trees } else { class };
        assert_ne!(unaided(&p, &target, searched), Some(!found), "{class}: {target:?}");
        tally.note(Some(found));
    });
    tally.require(120, 0);
}

/// `p` with a state that a node reaches just when it is in `b` while a neighbour is in `a`.
fn observed(p: &PlainProtocol, a: State, b: State) -> (PlainProtocol, State) {
    let mut builder = p.same_messages();
    p.states().for_each(|state| assert_eq!(builder.state(p.state_name(state)), state));
    let (said, seen, signal) =
        (builder.state("said"), builder.state("seen"), builder.message("obs"));
    for transition in p.transitions() {
        let action = match &transition.action {
            Action::Default(except) => Action::Default([&except[..], &[signal]].concat()),
            action => action.clone(),
        };
        builder.add(transition.from, action, transition.to);
    }
    builder.add(a, Action::Broadcast(signal), said);
    builder.add(b, Action::Receive(signal), seen);
    (builder.build_plain(p.roles().clone()), seen)
}

#[test]
fn two_neighbours_answer_as_their_observer_does() {
    let tally = Tally::default();
    for_seeds(600, |dice| {
        let phases = [None, Some(1), Some(2)][dice.below(3)];
        let plain = random_protocol(dice, 7, phases);
        let (p, (class, _)) = (random_roles(dice, plain), random_class(dice));
        let [a, b] = [(); 2].map(|()| State::new(dice.below(7)));
        let (observer, seen) = observed(&p, a, b);
        let pair = Goal::path(vec![vec![a], vec![b]]).into();
        let verdicts = verdict(&p, &pair, class, WORK / 10).zip(verdict(
            &observer,
            &seen.into(),
            class,
            WORK / 10,
        ));
        tally.note(verdicts.map(|(direct, encoded)| {
            assert_eq!(direct, encoded, "{class}: {pair:?}");
            direct
        }));
    });
    tally.require(150, 40);
}
