//! The covering run, written straight from the net's own run.

use std::iter::{once, repeat_n};

use super::script::{Script, Stage, Word, token_state};
use crate::budget::{Meter, Stop};
use crate::model::{Net, Node, OwnRun, PlainMove, Protocol, Recorder, Run, Shape};

const CENTRE: Node = Node(0);

/// A run that follows `own` to `target`, and so covers the target of `protocol`, which must be the
/// protocol of `net`. Its network is the `shape` of as many nodes as it needs, with node 0 as the
/// centre. `Stop::Size` means that it is too large to show.
pub(crate) fn covering_run(
    net: &Net,
    (own, target): (&OwnRun, usize),
    protocol: &Protocol,
    shape: impl Fn(usize) -> Option<Shape>,
    meter: &Meter,
) -> Result<Run, Stop> {
    let script = Script::new(net);
    let unlimited = (0..net.places.len()).filter(|&place| net.initial[place].most().is_none());
    let fixed = net.fixed_start();
    let supply = |place: usize| {
        let more = own.start[place].saturating_sub(fixed[place].into());
        repeat_n(Stage::Supply(place), more.try_into().unwrap_or(usize::MAX))
    };
    let stages = once(Stage::Setup)
        .chain(unlimited.flat_map(supply))
        .chain(script.closes.then_some(Stage::Close))
        .chain(own.rules.iter().map(|&rule| Stage::Rule(rule)))
        .chain([Stage::Target(target)]);
    let (mut paths, mut nodes, mut steps) = (Vec::new(), 1, 0);
    for stage in stages {
        let path = script.path(stage);
        nodes +=
            path.words.iter().filter(|word| matches!(word, Word::Start | Word::Inc(_))).count();
        steps += path.words.len().max(1);
        if nodes > Run::MOST_NODES || steps > Run::MOST_STEPS {
            return Err(Stop::Size);
        }
        paths.push(path);
    }

    let state = |name: &str| protocol.find_state(name).expect("the translation has this state");
    let mut start = vec![state("qin"); nodes];
    start[0] = state(paths[0].from);
    // Guards have no part in working out the receptions.
    let unguarded = protocol.plain().unwrap_or_else(|_| protocol.relaxed());
    let mut recorder =
        Recorder::starting(&unguarded, shape(nodes).ok_or(Stop::Size)?.topology(), start);
    let tokens: Vec<_> =
        (0..net.places.len()).map(|place| state(&token_state(net, place))).collect();
    // `living` has the leaves that have become tokens and are not yet spent, oldest first.
    let (mut unused, mut living) = (1.., Vec::new());
    for path in paths {
        if path.words.is_empty() {
            recorder.fire(CENTRE, PlainMove { message: None, to: state(path.to) }, |_| None);
        }
        for (index, &word) in path.words.iter().enumerate() {
            meter.tick(16 + living.len() / 16)?;
            let centre = state(&path.state(index));
            let mut fresh = || Node::new(unused.next().unwrap_or_default());
            let (node, to) = match word {
                Word::Start => (fresh(), state("spent")),
                Word::Inc(place) => {
                    living.push(fresh());
                    (living[living.len() - 1], tokens[place])
                }
                Word::Dec(place) => {
                    let found =
                        living.iter().position(|&leaf| recorder.state(leaf) == tokens[place]);
                    (living.remove(found.expect("the net's run has this token")), state("spent"))
                }
                Word::Transfer(_) => (CENTRE, centre),
            };
            let message = protocol.find_message(&word.message(net));
            recorder.fire(node, PlainMove { message, to }, |_| Some(centre));
        }
    }
    Ok(recorder.finish())
}
