//! The search on protocols with guards, handshakes and lossy links, against brute force.

use std::cell::Cell;

use super::Patterns;
use crate::budget::{Stop, Turn};
use crate::check::{Claim, check};
use crate::model::{Class, Protocol, Scope, Shape, Target};
use crate::solve::Outcome;
use crate::solve::methods::saturation::Saturation;
use crate::testing::{
    extended, for_seeds, is_coverable, meter, random_class, random_extended, random_goal,
    random_roles,
};

#[derive(Clone, Copy, PartialEq, Eq)]
enum Setting {
    Usual,
    WithoutSaturation,
    WithHorizon,
}

/// Whether the target is coverable, once the run has been replayed or the proof checked.
fn verdict(p: &Protocol, target: &Target, class: Class, setting: Setting) -> Result<bool, Stop> {
    let (meter, scope) = (meter(), &Scope::Class(class));
    let saturation = match setting {
        Setting::WithoutSaturation => Saturation::off(p, &meter),
        Setting::Usual | Setting::WithHorizon => Saturation::new(p, class, &meter)?,
    };
    let mut search = Patterns::new(&target.goals, class, &saturation, &meter)?;
    let resume = if setting == Setting::WithHorizon { Patterns::refute } else { Patterns::decide };
    // Turns of many lengths end at all sorts of places.
    for work in (0..25).map(|turn| 1 + 30 * turn * turn) {
        match meter.turn(work, || resume(&mut search))? {
            Turn::Over => {}
            Turn::Retired(stop) => return Err(stop),
            Turn::Finished(decision) => {
                if let Outcome::Covered(run) = &decision.outcome {
                    assert!(run.covers(p, target) && scope.contains(run), "{run:?}");
                    assert!(run.topology.is_connected());
                    return Ok(true);
                }
                let proof = decision.outcome.into_proof().expect("it has a run or a proof");
                assert_eq!(check(&Claim::new(p, target, scope), &proof, &meter), Ok(()), "{class}");
                return Ok(false);
            }
        }
    }
    Err(Stop::TurnOver)
}

#[test]
fn guarded_searches_agree_with_brute_force() {
    let [covered, refuted, by_horizon, exact] = [0; 4].map(Cell::new);
    for_seeds(2500, |dice| {
        let mut p = random_extended(dice, 5);
        if dice.chance(50) {
            let counts = dice.chance(60);
            p = p.with_roles(random_roles(dice, &p, counts));
        }
        let (goal, (class, members)) = (random_goal(dice, &p, 3), random_class(dice));
        // Most random goals are covered by two nodes, which tests little.
        let is_easy = || is_coverable(&p, &goal.clone().into(), &Shape::Line(2).topology());
        if goal.is_total() || p.is_plain() || is_easy() && dice.chance(80) {
            return;
        }
        let setting = [Setting::Usual, Setting::WithoutSaturation, Setting::WithHorizon];
        let (target, setting) = (Target::from(goal), setting[dice.below(3)]);
        let found = verdict(&p, &target, class, setting);
        if found == Ok(false) {
            assert!(!members.iter().any(|member| is_coverable(&p, &target, member)), "{class}");
        }
        if p.is_monotone()
            && matches!(class, Class::Stars | Class::Cliques)
            && setting != Setting::WithHorizon
        {
            assert!(found.is_ok(), "{found:?} on {class} for {target:?}");
            exact.update(|count| count + 1);
        }
        match found {
            Ok(true) => covered.update(|count| count + 1),
            Ok(false) if setting == Setting::WithHorizon => by_horizon.update(|count| count + 1),
            Ok(false) => refuted.update(|count| count + 1),
            Err(_) => {}
        }
    });
    let counts = [covered, refuted, by_horizon, exact].map(Cell::into_inner);
    assert!(counts.iter().all(|&count| count >= 50), "{counts:?}");
}

fn ask(text: &str, state: &str, class: Class) -> Result<bool, Stop> {
    let p = extended(text);
    verdict(&p, &p.find_state(state).unwrap().into(), class, Setting::Usual)
}

#[test]
fn a_guard_that_counts_needs_that_many_neighbours() {
    let text = "i a tau; i goal tau 3:a";
    assert_eq!(ask(text, "goal", Class::Stars), Ok(true));
    assert_eq!(ask(text, "goal", Class::Lines), Ok(false));
}

#[test]
fn a_spurious_run_ends_the_search() {
    // The node that says `m` stays in `said`, where the receiver's guard sees it.
    let text = "i said !!m; i heard ?m; heard goal tau no:said";
    assert_eq!(ask(text, "goal", Class::Cliques), Err(Stop::Exhausted));
}
