//! A net or a machine as the page draws it, and how a run of its protocol plays it.

use serde::Serialize;

use crate::api::{Document, Error};
use crate::construct::petri::Stage;
use crate::construct::rounds::{Round, Rounds};
use crate::construct::{minsky, petri};
use crate::model::{Counter, Machine, Net, Original, Witness};

/// Each list of a view stops here.
const MOST_LISTED: usize = 10_000;

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
pub(crate) struct Played {
    view: OriginalView,
    /// The centre of the star, or the head of the line, once there is one.
    #[serde(skip_serializing_if = "Option::is_none")]
    leader: Option<usize>,
    rounds: Vec<RoundView>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct OriginalView {
    place_count: usize,
    rule_count: usize,
    /// A machine's are its two counters.
    places: Vec<PlaceView>,
    rules: Vec<RuleView>,
    /// A machine's.
    locations: Vec<LocationView>,
    targets: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "camelCase")]
struct PlaceView {
    name: String,
    /// Its tokens at the start.
    tokens: u32,
    or_more: bool,
    target: bool,
    /// A node in one of these states is one of its tokens.
    states: Vec<String>,
}

#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct LocationView {
    name: String,
    initial: bool,
    target: bool,
}

#[derive(Default, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct RuleView {
    /// From 1, in the order of the text.
    number: usize,
    effect: String,
    /// Places with numbers of tokens.
    take: Vec<(usize, u32)>,
    give: Vec<(usize, u32)>,
    /// From one place to another.
    transfers: Vec<(usize, usize)>,
    /// The places whose tokens are lost.
    resets: Vec<usize>,
    /// A machine's locations, before and after.
    #[serde(skip_serializing_if = "Option::is_none")]
    between: Option<(usize, usize)>,
}

/// Steps of the protocol that stand for one thing in the net or the machine.
#[derive(Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
struct RoundView {
    #[cfg_attr(target_arch = "wasm32", tsify(type = r#""start" | "rule" | "target""#))]
    kind: &'static str,
    /// Of the rule, or of a net's target.
    index: usize,
    /// The steps taken once its first is, and once the leader's last is.
    begin: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    end: Option<usize>,
}

impl Document {
    /// The text's net or machine, and what `run` does in it.
    pub(crate) fn played(&self, run: Option<&Witness>) -> Result<Played, Error> {
        let protocol = &self.source.protocol;
        let none = || Error::Request("this text is a protocol, and no net or machine".into());
        let original = &protocol.translation().ok_or_else(none)?.original;
        let run = run.map(|run| self.run(run)).transpose()?;
        let mut view = match original {
            Original::Net(net) => net_view(net),
            Original::Machine(machine) => machine_view(machine),
        };
        view.targets = original.targets().into_iter().take(MOST_LISTED).collect();
        Ok(match original {
            Original::Net(net) => {
                let rounds = run.and_then(|run| petri::rounds(net, protocol, &run));
                played(view, rounds, |stage| match stage {
                    Stage::Setup | Stage::Supply(_) | Stage::Close => ("start", 0),
                    Stage::Rule(index) => ("rule", index),
                    Stage::Target(index) => ("target", index),
                })
            }
            Original::Machine(machine) => {
                let rounds = run.and_then(|run| minsky::rounds(machine, protocol, &run));
                played(view, rounds, |rule| rule.map_or(("target", 0), |index| ("rule", index)))
            }
        })
    }
}

fn played<S>(
    view: OriginalView,
    rounds: Option<Rounds<S>>,
    describe: impl Fn(S) -> (&'static str, usize),
) -> Played {
    let leader = rounds.as_ref().map(|rounds| rounds.leader.index());
    let mut views: Vec<RoundView> = Vec::new();
    for Round { stage, begin, end, .. } in rounds.into_iter().flat_map(|rounds| rounds.rounds) {
        match (describe(stage), views.last_mut()) {
            (("start", _), Some(last)) if last.kind == "start" => last.end = end,
            ((kind, index), _) => views.push(RoundView { kind, index, begin, end }),
        }
    }
    Played { view, leader, rounds: views }
}

fn net_view(net: &Net) -> OriginalView {
    let mut is_target = vec![false; net.places.len()];
    net.targets.iter().flatten().for_each(|&(place, _)| is_target[place] = true);
    let place = |place: usize| PlaceView {
        name: net.places[place].clone(),
        tokens: net.initial[place].least(),
        or_more: net.initial[place].most().is_none(),
        target: is_target[place],
        states: vec![petri::token_state(net, place)],
    };
    let rules = net.rules.iter().take(MOST_LISTED).map(|rule| RuleView {
        number: rule.number,
        effect: net.effect(rule),
        take: rule.take.clone(),
        give: rule.give.clone(),
        transfers: rule.transfers.iter().filter_map(|&(from, to)| Some((from, to?))).collect(),
        resets: rule.transfers.iter().filter(|t| t.1.is_none()).map(|t| t.0).collect(),
        between: None,
    });
    OriginalView {
        place_count: net.places.len(),
        rule_count: net.rules.len(),
        places: (0..net.places.len().min(MOST_LISTED)).map(place).collect(),
        rules: rules.collect(),
        locations: Vec::new(),
        targets: Vec::new(),
    }
}

fn machine_view(machine: &Machine) -> OriginalView {
    let place = |counter: Counter| PlaceView {
        name: counter.to_string(),
        tokens: 0,
        or_more: false,
        target: false,
        states: minsky::holders(counter),
    };
    let rules = (1..=MOST_LISTED).zip(&machine.rules).map(|(number, rule)| RuleView {
        number,
        effect: rule.instruction.to_string(),
        between: Some((rule.from, rule.to)),
        ..RuleView::default()
    });
    let location = |location: usize| LocationView {
        name: machine.locations.name(location).into(),
        initial: location == machine.init,
        target: false,
    };
    let mut locations: Vec<_> = (0..machine.locations.len()).map(location).collect();
    machine.targets.iter().for_each(|&target| locations[target].target = true);
    OriginalView {
        place_count: 2,
        rule_count: machine.rules.len(),
        places: [Counter::X, Counter::Y].map(place).into(),
        rules: rules.collect(),
        locations,
        targets: Vec::new(),
    }
}

#[cfg(test)]
mod tests {
    use crate::{Budget, Document, Question};

    /// The effects of the rules that the witness plays, and each place's tokens after each rule.
    fn play(text: &str, on: &str) -> Vec<(String, Vec<usize>)> {
        let document = Document::read(text).unwrap();
        let run = document.cover(&Question::on(on), Budget::default()).unwrap().witness.unwrap();
        let played = document.played(Some(&run)).unwrap();
        assert_eq!(played.leader, Some(0));
        let rules = played.rounds.windows(2).filter(|pair| pair[0].kind == "rule");
        let after = |pair: &[super::RoundView]| {
            let mut prefix = document.run(&run).unwrap();
            prefix.steps.truncate(pair[1].begin - 1);
            let states = document.names(&prefix.replay(&document.source.protocol).unwrap());
            let tokens = |place: &super::PlaceView| {
                states.iter().filter(|state| place.states.contains(state)).count()
            };
            let effect = played.view.rules[pair[0].index].effect.clone();
            (effect, played.view.places.iter().map(tokens).collect())
        };
        rules.map(after).collect()
    }

    #[test]
    fn the_leaves_are_the_tokens() {
        let net =
            "vars a b rules a >= 1 -> b' = b + a + 1, a' = 0; init a = 2, b = 0 target b >= 3";
        assert_eq!(
            play(net, "stars"),
            [("takes a; moves all a to b; gives 2 b".into(), vec![0, 3])]
        );
    }

    #[test]
    fn the_cells_hold_the_counters() {
        let machine =
            "init a; target e; a -> b : inc x; b -> c : inc y; c -> d : dec x; d -> e : dec y";
        let expected = [("inc x", [1, 0]), ("inc y", [1, 1]), ("dec x", [0, 1]), ("dec y", [0, 0])];
        assert_eq!(play(machine, "lines"), expected.map(|(effect, n)| (effect.into(), n.into())));
    }
}
