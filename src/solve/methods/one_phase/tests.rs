use super::*;
use crate::model::phases::behavioural_bound;
use crate::model::{Class, Role, Roles, Run, Shape};
use crate::testing::{covered, for_seeds, meter, protocol, random_protocol, random_topology};

/// The replayed run, if `target` is coverable.
fn run(protocol: &PlainProtocol, target: State) -> Option<Run> {
    match cover(protocol, &[target], &meter()).unwrap().outcome {
        Outcome::Covered(run) => {
            assert!(run.covers(protocol, &target.into()) && Class::Stars.contains(&run.topology));
            Some(run)
        }
        Outcome::Recurs(_) | Outcome::CoveredByLargeRun => {
            panic!("a small protocol has a small run")
        }
        Outcome::Proved(_) | Outcome::Unproved => None,
    }
}

fn nodes(text: &str) -> Option<usize> {
    let protocol = protocol(text);
    run(&protocol, protocol.find_state("goal").unwrap()).map(|run| run.topology.size())
}

#[test]
fn agrees_with_brute_force() {
    let with_roles = std::cell::Cell::new(0);
    for_seeds(300, |dice| {
        let size = 4 + dice.below(7);
        let protocol = random_protocol(dice, size, Some(1));
        let mut roles = vec![Role { state: State(0), count: None }];
        let second = Role { state: State::new(dice.below(protocol.state_count())), count: None };
        roles.extend((second != roles[0] && dice.chance(40)).then_some(second));
        let protocol = protocol.with_roles(Roles::new(roles));
        if behavioural_bound(&protocol).is_none_or(|bound| bound > 1) {
            return;
        }
        with_roles.update(|count| count + protocol.roles().all().len() - 1);
        let mut seen = covered(&protocol, &Shape::Star(4).topology());
        seen.extend(covered(&protocol, &random_topology(dice, 4)));
        for state in protocol.states() {
            assert!(run(&protocol, state).is_some() || !seen.contains(&state));
        }
    });
    assert!(with_roles.get() > 40, "{with_roles:?}");
}

#[test]
fn leaves_are_counted_once_the_centre_listens() {
    let leaves = "q x !!a; x y !!b; q r ?a; q dead ?*; r s ?b; r dead ?*; s dead ?*";
    assert_eq!(nodes(&format!("{leaves}; s goal ?b")), None);
    assert_eq!(nodes(&format!("{leaves}; s t ?a; t goal ?b")), Some(3));
}

#[test]
fn leaves_must_survive_the_centre() {
    let text = "q x !!a; x y !!b; q c !!go; q dead ?go; c r ?b; r goal ?b";
    assert_eq!(nodes(text), Some(3));
    assert_eq!(nodes(&format!("{text}; x dead ?go")), None);
}

#[test]
fn prints_are_shown_in_the_names_of_the_protocol() {
    let p = protocol("q x_1 !!a; q c !!go; q dead ?go; c goal ?b; x_1 dead ?go");
    let decision = cover(&p, &[p.find_state("goal").unwrap()], &meter()).unwrap();
    assert_eq!(decision.sets[0].items, ["(q, {q, x_1})", "(c, {})"]);
}
