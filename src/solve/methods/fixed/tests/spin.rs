//! Our counts and verdicts against Spin's, on the models that we write. Needs `spin` and `cc`.

use std::cell::Cell;
use std::path::Path;
use std::process::Command;
use std::{env, fs, process, thread};

use super::cases::{CHOOSY, ROUTE_DISCOVERY};
use crate::formats::{Network, promela};
use crate::model::{Action, PlainProtocol, ProtocolBuilder, Shape, Target, Topology};
use crate::solve::methods::fixed::{cover, explore};
use crate::testing::{
    for_seeds, meter, protocol, random_goal, random_protocol, random_topology, with_random_roles,
};

fn run(folder: &Path, program: &str, arguments: &[&str]) -> String {
    let output = Command::new(program).args(arguments).current_dir(folder).output();
    let output = output.unwrap_or_else(|error| panic!("this test needs `{program}`: {error}"));
    let text = String::from_utf8_lossy(&[output.stdout, output.stderr].concat()).into_owned();
    assert!(output.status.success(), "{program} failed in {}: {text}", folder.display());
    text
}

/// How many states Spin stores, and whether an assertion fails.
fn spin(model: &str) -> (u64, bool) {
    let name = format!("phasecast-spin-{}-{:?}", process::id(), thread::current().id());
    let folder = env::temp_dir().join(name.replace(['(', ')'], ""));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("model.pml"), model).unwrap();
    run(&folder, "spin", &["-a", "model.pml"]);
    run(&folder, "cc", &["-w", "-DSAFETY", "-DSC", "-o", "pan", "pan.c"]);
    let report = run(&folder, folder.join("pan").to_str().unwrap(), &["-w18", "-c0"]);
    fs::remove_dir_all(&folder).unwrap();
    assert!(!report.contains("too small") && !report.contains("end state ("), "{report}");
    let stored = report.lines().find_map(|line| line.trim().strip_suffix(" states, stored"));
    (stored.expect(&report).parse().unwrap(), report.contains("assertion violated"))
}

/// Returns the verdict on which both agree.
fn agree(p: &PlainProtocol, target: &Target, network: &Network) -> bool {
    let (model, topology) = (promela::write(p, target, network).unwrap(), network.topology());
    let pins = network.pinned(p).unwrap();
    let found = explore(p, &topology, &pins, &meter());
    let covered = cover(p, target, &topology, &pins, &meter()).unwrap().is_covered();
    assert_eq!(spin(&model), (found.configurations, covered), "{model}");
    covered
}

fn agree_on(p: &PlainProtocol, target: &str, topology: &Topology) -> bool {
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
