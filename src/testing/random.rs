//! Seeded random protocols in which topology matters, and random graphs.

use proptest::test_runner::{Config, RngSeed, TestRunner};

use crate::model::{
    Action, Class, Guard, PhaseClass, PlainProtocol, Protocol, ProtocolBuilder, Quantifier,
    Reliability, Shape, State, Test, Topology,
};

/// SplitMix64.
pub(crate) struct Dice(pub(crate) u64);

impl Dice {
    pub(crate) fn below(&mut self, end: usize) -> usize {
        self.0 = self.0.wrapping_add(0x9e37_79b9_7f4a_7c15);
        let z = (self.0 ^ (self.0 >> 30)).wrapping_mul(0xbf58_476d_1ce4_e5b9);
        let z = (z ^ (z >> 27)).wrapping_mul(0x94d0_49bb_1331_11eb);
        ((z ^ (z >> 31)) % end as u64) as usize
    }

    pub(crate) fn chance(&mut self, percent: usize) -> bool {
        self.below(100) < percent
    }
}

/// `PHASECAST_SOAK=50` multiplies the cases by 50, so a ceiling on a count must grow by as much.
pub(crate) fn soak() -> u32 {
    std::env::var("PHASECAST_SOAK").map_or(1, |times| times.parse().unwrap())
}

/// Runs `test` on the same `cases` seeds every time; a failure names its seed.
pub(crate) fn for_seeds(cases: u32, test: impl Fn(&mut Dice)) {
    let config = Config {
        cases: cases * soak(),
        rng_seed: RngSeed::Fixed(2024),
        max_shrink_iters: 0,
        failure_persistence: None,
        ..Config::default()
    };
    let outcome = TestRunner::new(config).run(&proptest::num::u64::ANY, |seed| {
        test(&mut Dice(seed));
        Ok(())
    });
    outcome.unwrap();
}

/// About `size` states and at most `phases` phases (`None`: any). Most transitions lead to fresh
/// states, so that runs are deep, and many states die on a message, so that neighbours can harm.
pub(crate) fn random_protocol(
    dice: &mut Dice,
    size: usize,
    phases: Option<usize>,
) -> PlainProtocol {
    let bound = phases.unwrap_or(usize::MAX);
    let mut builder = ProtocolBuilder::default();
    let messages: Vec<_> =
        ["a", "b", "c", "d"][..2 + dice.below(3)].iter().map(|m| builder.message(m)).collect();
    let init = builder.state("q0");
    let mut classes = vec![PhaseClass::START];
    let mut spare = 2 + dice.below(size);
    while classes.len() < size || spare > 0 {
        let fresh = classes.len() < size;
        spare -= usize::from(!fresh);
        let recent = fresh && classes.len() > 2 && dice.chance(55);
        let from = match classes.len() {
            1 | 2 => 0,
            count if recent => count - 1 - dice.below(2),
            count => dice.below(count),
        };
        let message = messages[dice.below(messages.len())];
        let action = match dice.below(20) {
            _ if classes.len() == 1 => Action::Broadcast(messages[0]),
            _ if classes.len() == 2 => Action::Receive(messages[0]),
            0 => Action::Internal,
            1..=8 => Action::Broadcast(message),
            _ => Action::Receive(message),
        };
        let Some(class) = classes[from].after(&action, bound) else { continue };
        let fits: Vec<usize> =
            (0..classes.len()).filter(|&q| phases.is_none() || classes[q] == class).collect();
        if fresh {
            let to = builder.state(&format!("q{}", classes.len()));
            classes.push(class);
            builder.add(State::new(from), action, to);
        } else if !fits.is_empty() {
            builder.add(State::new(from), action, State::new(fits[dice.below(fits.len())]));
        }
    }
    let (dead, harshness) = (builder.state("dead"), dice.below(70));
    for state in (0..size).map(State::new) {
        let message = messages[dice.below(messages.len())];
        if dice.chance(harshness) {
            let action = match dice.below(3) {
                0 => Action::Receive(message),
                1 => Action::Default(vec![message]),
                _ => Action::Default(Vec::new()),
            };
            builder.add(state, action, dead);
        }
    }
    builder.build_plain(init)
}

/// A protocol of `size` + 1 states, with guards, handshakes or lossy links, or several, or rarely none.
pub(crate) fn random_extended(dice: &mut Dice, size: usize) -> Protocol {
    let plain = random_protocol(dice, size, None);
    let (guards, handshakes) = ([0, 30, 60][dice.below(3)], [0, 0, 40, 80][dice.below(4)]);
    let lossy = dice.chance(if guards + handshakes == 0 { 80 } else { 20 });
    let mut builder = plain.same_names();
    let state = |dice: &mut Dice| State::new(dice.below(plain.state_count()));
    let mut transitions: Vec<_> =
        plain.transitions().iter().map(|t| (t.from, t.action.clone(), t.to)).collect();
    for _ in 0..dice.below(4) {
        transitions.push((state(dice), Action::Internal, state(dice)));
    }
    for (from, mut action, to) in transitions {
        if let Action::Broadcast(message) = action
            && dice.chance(handshakes)
        {
            action = Action::Handshake(message);
        }
        let mut tests = Vec::new();
        while action.effect().is_some() && tests.len() < 2 && dice.chance(guards >> tests.len()) {
            let (quantifier, percent) = match dice.below(8) {
                0..=2 => (Quantifier::No, 15),
                3 | 4 => (Quantifier::All, 50),
                5 | 6 => (Quantifier::AtLeast(1), 25),
                _ => (Quantifier::AtLeast(2), 40),
            };
            let first = state(dice);
            let states = plain.states().filter(|&q| q == first || dice.chance(percent)).collect();
            tests.push(Test { quantifier, states });
        }
        builder.add_guarded(from, action, Guard::new(tests), to);
    }
    let reliability = if lossy { Reliability::Lossy } else { Reliability::Reliable };
    builder.build(plain.roles().clone()).with_reliability(reliability)
}

/// A connected graph.
pub(crate) fn random_topology(dice: &mut Dice, size: usize) -> Topology {
    let mut edges: Vec<_> = (1..size).map(|v| (dice.below(v), v)).collect();
    for v in 1..size {
        edges.extend((0..v).filter(|_| dice.chance(25)).map(|u| (u, v)));
    }
    Topology::new(size, edges)
}

/// A class, with some of its small connected members.
pub(crate) fn random_class(dice: &mut Dice) -> (Class, Vec<Topology>) {
    let shapes = |shape: fn(usize) -> Shape, from| (from..5).map(|n| shape(n).topology()).collect();
    match dice.below(7) {
        0 => (Class::Stars, shapes(Shape::Star, 1)),
        1 => (Class::Cliques, shapes(Shape::Clique, 1)),
        2 => (Class::Lines, shapes(Shape::Line, 1)),
        3 => (Class::Rings, shapes(Shape::Ring, 3)),
        4 => (Class::Trees, [shapes(Shape::Line, 1), shapes(Shape::Star, 4)].concat::<Topology>()),
        5 => (Class::Paths(3), (1..5).map(|n| random_topology(dice, n)).collect()),
        _ => (Class::Graphs, [1, 2, 3, 4, 4].map(|n| random_topology(dice, n)).into()),
    }
}
