//! Each engine on its own, and both together, against the reference semantics.

use std::time::Duration;

use super::*;
use crate::budget::Budget;
use crate::model::{PlainProtocol, Shape};
use crate::solve::methods::fixed::tests::cases::*;
use crate::testing::{for_seeds, meter, protocol, random_protocol};

fn explore(p: &PlainProtocol, topology: &Topology, meter: &Meter) -> Exploration {
    super::explore(p, topology, &vec![None; topology.size()], meter)
}

fn both_engines_are_right(p: &PlainProtocol, topology: &Topology) {
    both_are_right_with(p, topology, &vec![None; topology.size()]);
}

fn both_are_right_with(p: &PlainProtocol, topology: &Topology, pins: &[Option<State>]) {
    let all = distances(p, topology, pins);
    let expected = Census {
        count: all.len() as u64,
        covered: p.states().map(|state| all.keys().any(|of| of.contains(&state))).collect(),
    };
    let meter = meter();
    let Some(network) = Network::new(p, topology, pins).map(Rc::new) else {
        return assert!(all.is_empty());
    };
    let mut closure = Reachable::new(&network, &meter).unwrap();
    in_short_turns(&meter, || closure.resume());
    assert_eq!(closure.census(), &expected);
    let mut listing = Listing::new(&network, p, &meter);
    in_short_turns(&meter, || listing.resume());
    assert_eq!(listing.census(), expected);
}

#[test]
fn both_engines_count_every_configuration() {
    for_seeds(400, |dice| {
        let (p, topology) = random_case(dice);
        let (p, pins) = random_start(dice, p, &topology);
        both_are_right_with(&p, &topology, &pins);
    });
}

#[test]
fn any_number_of_states_is_packed_right() {
    for states in [2, 3, 7, 8, 31, 32, 63, 64, 300] {
        for_seeds(3, |dice| {
            let p = random_protocol(dice, states, None);
            both_engines_are_right(&p, &Shape::Line(if states > 32 { 2 } else { 3 }).topology());
        });
    }
    both_engines_are_right(&protocol("q q !!a"), &Shape::Line(9).topology());
}

#[test]
fn keys_may_take_several_words() {
    let p = protocol("q s !!a; q r ?a; s t !!b; r u ?b; t v !!c; u r ?c");
    both_engines_are_right(&p, &Shape::Clique(50).topology());
    let choice =
        protocol("q s !!a; q r ?a; s t !!b; s t2 !!b; r u ?b; u v !!c; u r ?c; t q2 ?c; t r ?c");
    both_engines_are_right(&choice, &Shape::Clique(22).topology());
}

#[test]
fn route_discovery_has_the_count_that_spin_finds() {
    let p = protocol(ROUTE_DISCOVERY);
    let found = explore(&p, &Shape::Grid { rows: 3, columns: 3 }.topology(), &meter());
    assert_eq!((found.configurations, found.covered.len(), found.limit), (336_499, 7, None));
}

#[test]
fn a_count_past_the_numbers_of_json_is_exact_in_decimal() {
    let found = explore(&protocol("q r tau"), &Shape::Line(60).topology(), &meter());
    assert_eq!((found.configurations, found.limit), (MOST_CONFIGURATIONS, Some(Limit::Size)));
    assert_eq!(found.exact, Some((1u64 << 60).to_string()));
    let found = explore(&protocol("q r tau; q s tau"), &Shape::Line(80).topology(), &meter());
    assert_eq!(found.exact, Some(3u128.pow(80).to_string()));
}

#[test]
fn the_deepest_diagram_fits_a_small_stack() {
    let count = || explore(&protocol("q s !!a; q r ?a"), &Shape::Star(1024).topology(), &meter());
    let thread = std::thread::Builder::new().stack_size(900 << 10).spawn(count).unwrap();
    assert_eq!(thread.join().unwrap().limit, Some(Limit::Size));
}

#[test]
fn limits_stop_a_broadcast_with_countless_outcomes() {
    let (p, star) = (protocol(CHOOSY), Shape::Star(2000).topology());
    let stop = |budget: Budget| explore(&p, &star, &budget.start());
    let found = stop(Budget::default().memory_mib(4));
    assert_eq!(found.limit, Some(Limit::Memory));
    assert!(found.configurations > 1000);
    assert_eq!(stop(Budget::default().time(Duration::ZERO)).limit, Some(Limit::Time));
}
