//! Reads the stages of a net's run off any run of its protocol.

use hashbrown::HashMap;

use super::script::{Script, Stage};
use crate::construct::rounds::{Round, Rounds};
use crate::model::{Net, OwnRun, Protocol, Run};

/// The stages that the centre goes through in `run`, which must be one of the protocol of `net`.
pub(crate) fn rounds(net: &Net, protocol: &Protocol, run: &Run) -> Option<Rounds<Stage>> {
    let script = Script::new(net);
    // Where two stages are one and the same step, either will do.
    let mut beginnings = HashMap::new();
    for stage in script.stages() {
        let path = script.path(stage);
        let message = path.words.first().and_then(|word| protocol.find_message(&word.message(net)));
        let [from, next, end] =
            [path.from, &path.state(0), path.to].map(|q| protocol.find_state(q));
        beginnings.entry((from?, message, next?)).or_insert((stage, end?));
    }
    let begins = |from, message, to| beginnings.get(&(from, message, to)).copied();
    Rounds::read(run, begins, protocol.find_state("covered")?)
}

/// The rules that were carried out, from the tokens that were supplied.
pub(crate) fn own_run(net: &Net, rounds: &[Round<Stage>]) -> OwnRun {
    let start = net.fixed_start().into_iter().map(u64::from);
    let mut own = OwnRun { start: start.collect(), rules: Vec::new() };
    for round in rounds.iter().filter(|round| round.end.is_some()) {
        match round.stage {
            Stage::Supply(place) => own.start[place] += 1,
            Stage::Rule(rule) => own.rules.push(rule),
            Stage::Setup | Stage::Close | Stage::Target(_) => {}
        }
    }
    own
}
