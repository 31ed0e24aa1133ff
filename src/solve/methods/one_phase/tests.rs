use super::*;
use crate::model::{Class, Protocol, Run, Shape};
use crate::testing::{covered, for_seeds, meter, protocol, random_protocol, random_topology};

/// The replayed run, if `target` is coverable.
fn run(protocol: &Protocol, target: State) -> Option<Run> {
    let meter = meter();
    let unfolding = Unfolding::new(protocol, 1, &meter).unwrap();
    match cover(&unfolding, &unfolding.copies(&[target]), &meter).unwrap().outcome {
        Outcome::Covered(run) => {
            let run = unfolding.fold(run);
            assert!(run.covers(protocol, &target.into()) && Class::Stars.contains(&run.topology));
            Some(run)
        }
        Outcome::CoveredByLargeRun => panic!("a small protocol has a small run"),
        Outcome::Uncoverable(_) => None,
    }
}

fn nodes(text: &str) -> Option<usize> {
    let protocol = protocol(text);
    run(&protocol, protocol.find_state("goal").unwrap()).map(|run| run.topology.size())
}

#[test]
fn agrees_with_brute_force() {
    for_seeds(300, |dice| {
        let size = 4 + dice.below(7);
        let protocol = random_protocol(dice, size, Some(1));
        let mut seen = covered(&protocol, &Shape::Star(4).topology());
        seen.extend(covered(&protocol, &random_topology(dice, 4)));
        for state in protocol.states() {
            assert!(run(&protocol, state).is_some() || !seen.contains(&state));
        }
    });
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
    let mut unfolding = Unfolding::new(&p, 1, &meter()).unwrap();
    unfolding.prefer_original_names(&p);
    let targets = unfolding.copies(&[p.find_state("goal").unwrap()]);
    let decision = cover(&unfolding, &targets, &meter()).unwrap();
    assert_eq!(decision.sets[0].items, ["(q, {q, x_1})", "(c, {})"]);
}
