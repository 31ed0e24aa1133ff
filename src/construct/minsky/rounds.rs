//! Reads the stages of a machine's run off any run of its protocol.

use hashbrown::HashMap;

use super::names;
use crate::construct::rounds::Rounds;
use crate::model::{Machine, Protocol, Run};

/// The rules that the head follows in `run`, which must be one of the protocol of `machine`. A
/// round without a rule is the head's announcement that the machine has halted.
pub(crate) fn rounds(
    machine: &Machine,
    protocol: &Protocol,
    run: &Run,
) -> Option<Rounds<Option<usize>>> {
    let halted = protocol.find_state("halted")?;
    let mut stages = HashMap::<_, _>::from([(halted, (None, halted))]);
    for (index, rule) in machine.rules.iter().enumerate() {
        let end = protocol.find_state(&names::location(machine, rule.to))?;
        stages.insert(protocol.find_state(&names::rule(index))?, (Some(index), end));
    }
    Rounds::read(run, |_, _, to| stages.get(&to).copied(), halted)
}
