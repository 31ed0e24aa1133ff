//! The answer for a net or a machine, in its own terms.

use serde::Serialize;

use super::words::{any_network, counted, some_network};
use super::{Answer, Verdict};
use crate::model::{Configuration, Machine, Net, Original, OwnRun, Scope};

/// What an answer says of the net or the machine that the text holds.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
#[non_exhaustive]
pub struct OriginalAnswer {
    /// The text's own targets: `x >= 2, y >= 1` for a net, a location for a machine.
    pub target: Vec<String>,
    /// True if the verdict is about the translation alone, on networks that cannot carry it.
    pub translation_only: bool,
    /// A run of the net or the machine to one of them, already replayed.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub run: Option<OriginalRun>,
}

/// A run of a net or a machine.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OriginalRun {
    /// Where it starts.
    pub start: Moment,
    /// The rules that it takes.
    pub steps: Vec<OriginalStep>,
}

/// One rule, taken.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct OriginalStep {
    /// The rule, numbered from 1 in the order of the text.
    pub rule: usize,
    /// What it does: `takes 2 x; gives y`, or `dec x`.
    pub effect: String,
    /// Where it leads.
    pub after: Moment,
}

/// A marking of a net, or a configuration of a machine.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Moment {
    /// A machine's location.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub location: Option<String>,
    /// The places that have tokens, or both counters, each with its number.
    pub counts: Vec<(String, u64)>,
}

/// A net's run is left out if its markings have more entries than this together.
const MOST_ENTRIES: usize = 2_000_000;

/// `own` as far as it replays, and the target that it then reaches.
fn replay(original: &Original, own: &OwnRun) -> Option<(OriginalRun, Option<usize>)> {
    match original {
        Original::Net(net) => replay_net(net, own),
        Original::Machine(machine) => replay_machine(machine, own),
    }
}

fn replay_net(net: &Net, own: &OwnRun) -> Option<(OriginalRun, Option<usize>)> {
    let least = net.initial.iter().map(|supply| u64::from(supply.least()));
    let mut marking: Vec<u64> = least.zip(&own.start).map(|(least, &n)| least.max(n)).collect();
    let moment = |marking: &[u64]| {
        let marked = net.places.iter().zip(marking).filter(|entry| *entry.1 > 0);
        Moment { location: None, counts: marked.map(|(place, &n)| (place.clone(), n)).collect() }
    };
    let (mut run, mut entries) = (OriginalRun { start: moment(&marking), steps: Vec::new() }, 0);
    for rule in own.rules.iter().map(|&rule| &net.rules[rule]) {
        (rule.fire(&mut marking) && entries <= MOST_ENTRIES).then_some(())?;
        let after = moment(&marking);
        entries += after.counts.len() + marking.len() / 256;
        run.steps.push(OriginalStep { rule: rule.number, effect: net.effect(rule), after });
    }
    Some((run, net.covered(&marking)))
}

fn replay_machine(machine: &Machine, own: &OwnRun) -> Option<(OriginalRun, Option<usize>)> {
    let moment = |(location, [x, y]): Configuration| Moment {
        location: Some(machine.locations.name(location).into()),
        counts: vec![("x".into(), x), ("y".into(), y)],
    };
    let mut now = machine.start();
    let mut run = OriginalRun { start: moment(now), steps: Vec::new() };
    for &index in &own.rules {
        now = machine.rules[index].apply(now)?;
        let effect = machine.rules[index].instruction.to_string();
        run.steps.push(OriginalStep { rule: index + 1, effect, after: moment(now) });
    }
    Some((run, machine.targets.iter().position(|&target| now == (target, [0, 0]))))
}

impl Original {
    /// One text for each of its targets.
    pub(crate) fn targets(&self) -> Vec<String> {
        match self {
            Self::Net(net) => net.targets.iter().map(|target| net.at_least(target)).collect(),
            Self::Machine(m) => m.targets.iter().map(|&at| m.locations.name(at).into()).collect(),
        }
    }

    /// Its targets, as the object of "reaches".
    pub(crate) fn aim(&self) -> String {
        self.phrase(&self.targets())
    }

    fn phrase(&self, targets: &[String]) -> String {
        let length: usize = targets.iter().map(String::len).sum();
        match (self, targets) {
            (Self::Net(_), [_]) if length > 160 => "its target".into(),
            (Self::Net(_), _) if length > 160 => format!("one of its {} targets", targets.len()),
            (Self::Net(_), _) => {
                targets.iter().map(|t| t.replace(", ", " and ")).collect::<Vec<_>>().join(", or ")
            }
            (Self::Machine(_), _) if length > 160 => "a target with both counters at 0".into(),
            (Self::Machine(_), _) => format!("{} with both counters at 0", targets.join(" or ")),
        }
    }
}

impl Answer {
    /// Says this answer, which is about the translation of `original`, of `original` itself.
    /// `is_faithful` tells whether an uncoverable one holds for that too.
    pub(in crate::solve) fn retold(
        self,
        original: &Original,
        own: Option<&OwnRun>,
        is_faithful: bool,
        scope: &Scope,
    ) -> Self {
        let (kind, network) = match original {
            Original::Net(_) => ("net", "stars"),
            Original::Machine(_) => ("machine", "lines"),
        };
        let (target, aim) = (original.targets(), original.aim());
        let own = own.filter(|_| self.verdict == Verdict::Coverable);
        let run =
            own.and_then(|own| replay(original, own)).and_then(|(run, end)| Some((run, end?)));
        let translation_only = self.verdict != Verdict::Coverable && !is_faithful;
        let summary = match (self.verdict, &run, self.limit) {
            (_, Some((run, reached)), _) => {
                let aim = original.phrase(&target[*reached..=*reached]);
                let own = match original {
                    Original::Net(_) => format!("by firing {}", counted(run.steps.len(), "rule")),
                    Original::Machine(_) => {
                        format!("in {}", counted(run.steps.len(), "instruction"))
                    }
                };
                let played = self.witness.as_ref().map(|witness| {
                    format!(
                        " The network takes {} to play that.",
                        counted(witness.steps.len(), "step")
                    )
                });
                format!("The {kind} reaches {aim}, {own}.{}", played.unwrap_or_default())
            }
            (Verdict::Coverable, ..) => {
                format!("The {kind} reaches {aim}, by a run too large to show.")
            }
            (Verdict::Uncoverable, ..) if translation_only => format!(
                "This is about the translation, not the {kind}: on {}, it cannot play a run to \
                 {aim}. For the {kind} itself, ask about {network}.",
                any_network(scope, false, None)
            ),
            (Verdict::Uncoverable, ..) => format!("No run of the {kind} reaches {aim}."),
            (_, _, Some(limit)) if translation_only => format!(
                "Unknown whether the {kind}'s translation plays a run to {aim} on {}: the search \
                 met its {limit}.",
                some_network(scope)
            ),
            (_, _, Some(limit)) => {
                format!("Unknown whether the {kind} reaches {aim}: the search met its {limit}.")
            }
            (_, _, None) => self.summary.clone(),
        };
        // A run of the net or the machine that replays is a check of the verdict.
        let answer = match run {
            Some(_) => Self { checked: None, unchecked: None, ..self },
            None => self,
        };
        let original = OriginalAnswer { target, translation_only, run: run.map(|run| run.0) };
        Self { original: Some(original), ..answer }.saying(summary)
    }
}
