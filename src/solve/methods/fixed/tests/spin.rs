//! Our counts and verdicts against Spin's, on the models that we write. Needs `spin` and `cc`.

use std::cell::Cell;
use std::path::Path;
use std::process::Command;
use std::{env, fs, process, thread};

use super::cases::{CHOOSY, ROUTE_DISCOVERY};
use crate::formats::{Network, promela};
use crate::model::{
    Action, Goal, Protocol, ProtocolBuilder, Reliability, Shape, Target, Topology, When,
};
use crate::solve::methods::fixed::{cover, explore};
use crate::testing::{
    Dice, extended, for_seeds, meter, protocol, random_extended, random_goal, random_protocol,
    random_roles, random_topology, with_random_roles,
};

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("this test needs `{program}`: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{program} failed in {}: {text}", folder.display());
    text
}

/// What Spin's verifier prints, when it is compiled and run with these options.
fn pan(model: &str, compile: &[&str], options: &[&str]) -> String {
    let name = format!("phasecast-spin-{}-{:?}", process::id(), thread::current().id());
    let folder = env::temp_dir().join(name.replace(['(', ')'], ""));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("model.pml"), model).unwrap();
    run(&folder, "spin", &["-a", "model.pml"]);
    run(&folder, "cc", &[compile, &["-w", "-DSC", "-o", "pan", "pan.c"]].concat());
    let report = run(&folder, folder.join("pan").to_str().unwrap(), &[options, &["-w18"]].concat());
    fs::remove_dir_all(&folder).unwrap();
    assert!(!report.contains("too small") && !report.contains("end state ("), "{report}");
    report
}

/// Returns the verdict on which both agree. Unless the goal is about loops, so must their counts.
fn agree(p: &Protocol, target: &Target, network: &Network) -> bool {
    let (model, topology) = (promela::write(p, target, network).unwrap(), network.topology());
    let pins = network.pinned(p).unwrap();
    let covered = cover(p, target, &topology, &pins, &meter()).unwrap().is_covered();
    let report = if target.recurs() {
        pan(&model, &[], &["-a"])
    } else {
        pan(&model, &["-DSAFETY"], &["-c0"])
    };
    let is_met = report.contains("assertion violated") || report.contains("acceptance cycle (at");
    assert_eq!((is_met, report.contains("errors: 0")), (covered, !covered), "{model}{report}");
    if !target.recurs() {
        let stored = report.lines().find_map(|line| line.trim().strip_suffix(" states, stored"));
        let found = explore(p, &topology, &pins, &meter());
        assert_eq!(stored, Some(found.configurations.to_string().as_str()), "{model}");
    }
    covered
}

fn agree_on(p: &Protocol, target: &str, topology: &Topology) -> bool {
    agree(p, &p.find_state(target).unwrap().into(), &Network::numbered(topology))
}

#[test]
fn goals_roles_and_pins() {
    let covered = Cell::new(0);
    for_seeds(20, |dice| {
        let p = random_protocol(dice, 5, None);
        let p = if dice.chance(70) { with_random_roles(dice, &p, true) } else { p };
        let size = p.roles().counted_nodes().count() + 3 * p.roles().free().count().min(1);
        let mut network = Network::numbered(&random_topology(dice, size));
        let start = p.roles().place(&vec![None; size]).unwrap().into_iter().rev();
        network.pins = start.map(|q| dice.chance(20).then(|| p.state_name(q).into())).collect();
        let goals = (0..1 + dice.below(2)).map(|_| random_goal(dice, &p, 5)).collect();
        covered.update(|count| count + usize::from(agree(&p, &Target { goals }, &network)));
    });
    assert!(covered.get() >= 5, "{covered:?}");
}

#[test]
fn receptions_too_many_for_an_inline() {
    let name = |q: usize| format!("{q:060}");
    let chain: Vec<_> = (0..500).map(|q| format!("{} {} ?a", name(q), name(q + 1))).collect();
    let p = protocol(&format!("{0} {0} !!a; {1}", name(0), chain.join(";")));
    assert!(agree_on(&p, &name(500), &Shape::Line(2).topology()));
}

#[test]
fn random_protocols_on_random_graphs() {
    let verdicts = Cell::new([0, 0]);
    for_seeds(14, |dice| {
        let (states, nodes) = (4 + dice.below(6), 3 + dice.below(4));
        let (p, topology) = (random_protocol(dice, states, None), random_topology(dice, nodes));
        let target = format!("q{}", states - 1 - dice.below(3));
        let mut counts = verdicts.get();
        counts[usize::from(agree_on(&p, &target, &topology))] += 1;
        verdicts.set(counts);
    });
    assert!(verdicts.get().iter().all(|&count| count >= 3), "{verdicts:?}");
}

#[test]
fn route_discovery_on_a_grid() {
    let grid = Shape::Grid { rows: 3, columns: 3 }.topology();
    assert!(agree_on(&protocol(ROUTE_DISCOVERY), "found", &grid));
}

#[test]
fn every_choice_of_reception() {
    assert!(!agree_on(&protocol(CHOOSY), "f", &Shape::Clique(3).topology()));
}

#[test]
fn a_protocol_that_cannot_move() {
    let (p, line) = (protocol("q r ?a"), Shape::Line(2).topology());
    assert!(agree_on(&p, "q", &line) && !agree_on(&p, "r", &line));
}

#[test]
fn more_states_than_a_byte_holds() {
    let chain: Vec<_> = (0..300).map(|q| format!("q{q} q{} tau", q + 1)).collect();
    assert!(agree_on(&protocol(&chain.join(";")), "q300", &Shape::Line(1).topology()));
}

#[test]
fn names_stay_text() {
    let names = ["do", "*/ assert(false) /*", "été", "S2", "a\\", "\"", "node", "??/", "/*/"];
    let mut builder = ProtocolBuilder::default();
    let states = names.map(|name| builder.state(name));
    for (pair, name) in states[..8].windows(2).zip(names) {
        let message = builder.message(name);
        builder.add(pair[0], Action::Broadcast(message), pair[1]);
        builder.add(pair[0], Action::Receive(message), pair[0]);
    }
    let mut network = Network::numbered(&Shape::Line(2).topology());
    network.names = vec!["*/ :: assert(false) /*".into(), "\\".into()];
    assert!(!agree(&builder.build_plain(states[0]), &states[8].into(), &network));
}

/// A protocol with guards, handshakes or lossy links, and a small network that has room for its roles.
fn extended_case(dice: &mut Dice) -> (Protocol, Network) {
    let p = random_extended(dice, 4);
    let p = if dice.chance(40) { p.with_roles(random_roles(dice, &p, true)) } else { p };
    let size = p.roles().counted_nodes().count() + 3 * p.roles().free().count().min(1);
    let network = Network::numbered(&random_topology(dice, size));
    (p, network)
}

/// Asks about random goals, each with one of `whens`, and requires some of each verdict.
fn agree_on_extended_protocols(whens: &[When]) {
    let verdicts = Cell::new([0, 0]);
    for_seeds(12, |dice| {
        let (p, network) = extended_case(dice);
        let goal = match whens[dice.below(whens.len())] {
            When::Endless => Goal { when: When::Endless, ..Goal::default() },
            when @ (When::Sometime | When::Stuck | When::Forever) => {
                let mut goal = random_goal(dice, &p, 2);
                if goal.parts.is_empty() && goal.all.is_empty() {
                    goal = p.roles().usual().into();
                }
                Goal { when, ..goal }
            }
        };
        let mut counts = verdicts.get();
        counts[usize::from(agree(&p, &goal.into(), &network))] += 1;
        verdicts.set(counts);
    });
    assert!(verdicts.get().iter().all(|&count| count >= 2), "{verdicts:?}");
}

#[test]
fn guards_handshakes_and_lossy_links() {
    agree_on_extended_protocols(&[When::Sometime, When::Stuck]);
}

#[test]
fn random_goals_about_loops() {
    agree_on_extended_protocols(&[When::Forever, When::Forever, When::Endless]);
}

fn forever(p: &Protocol, state: &str) -> Goal {
    Goal { when: When::Forever, ..p.find_state(state).unwrap().into() }
}

fn line(nodes: usize) -> Network {
    Network::numbered(&Shape::Line(nodes).topology())
}

#[test]
fn weak_fairness_lets_only_a_blocked_node_wait() {
    let p = extended("think hungry tau; hungry eat tau no:eat; eat think tau");
    assert!(agree(&p, &forever(&p, "hungry").into(), &line(2)));
    // Some node can always be eating, but it is not the same one.
    assert!(!agree(&p, &forever(&p, "eat").into(), &line(3)));
}

#[test]
fn receiving_is_not_moving() {
    let p = extended("q talk tau; talk talk !a; q q ?a");
    assert!(!agree(&p, &forever(&p, "q").into(), &line(2)));
}

#[test]
fn a_stuck_run_counts_for_forever_and_not_for_endless() {
    let p = extended("q r tau; r q !a");
    assert!(agree(&p, &forever(&p, "r").into(), &line(2)));
    assert!(!agree(&p, &Goal { when: When::Endless, ..Goal::default() }.into(), &line(2)));
}

#[test]
fn a_lossy_link_may_lose_every_message() {
    let p = extended("q talk !!a; talk talk !!a; q waits ?a; waits heard ?a");
    let target = forever(&p, "waits").into();
    assert!(!agree(&p, &target, &line(2)));
    assert!(agree(&p.with_reliability(Reliability::Lossy), &target, &line(2)));
}

#[test]
fn a_goal_of_two_nodes_on_a_long_line() {
    let p = extended("a b tau no:a; c c tau");
    let [a, b] = ["a", "b"].map(|name| vec![p.find_state(name).unwrap()]);
    assert!(!agree(&p, &Goal::path(vec![a, b]).into(), &line(260)));
}
