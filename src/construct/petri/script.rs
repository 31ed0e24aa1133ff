//! What the centre of a star hears and says for each stage of a net's run, and its states meanwhile.

use std::iter::repeat_n;

use crate::model::{Net, Tokens};

/// Comes before a place's name in that of its state. No other state's name starts so, and no
/// message's name adds more.
pub(crate) const TOKEN_PREFIX: &str = "token_";

pub(crate) fn token_state(net: &Net, place: usize) -> String {
    format!("{TOKEN_PREFIX}{}", net.places[place])
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Stage {
    /// The places that start with a given number of tokens get them.
    Setup,
    /// A place that starts with any number gets one.
    Supply(usize),
    /// With transfers, the supply ends before the first rule.
    Close,
    Rule(usize),
    Target(usize),
}

#[derive(Clone, Copy)]
pub(super) enum Word {
    /// Makes the node that receives it the centre. It is used if the centre has no role of its own.
    Start,
    Inc(usize),
    Dec(usize),
    /// The one word that the centre says itself, for the rule of this number.
    Transfer(usize),
}

impl Word {
    pub(super) fn message(self, net: &Net) -> String {
        match self {
            Self::Start => "start".into(),
            Self::Inc(place) => format!("inc_{}", net.places[place]),
            Self::Dec(place) => format!("dec_{}", net.places[place]),
            Self::Transfer(number) => format!("transfer{number}"),
        }
    }
}

/// The centre's way through one stage. With no words it is one internal step.
pub(super) struct Path {
    pub(super) from: &'static str,
    stem: String,
    pub(super) words: Vec<Word>,
    pub(super) to: &'static str,
}

impl Path {
    /// The centre's state after the word of this index.
    pub(super) fn state(&self, word: usize) -> String {
        if word + 1 < self.words.len() {
            format!("{}_{}", self.stem, word + 1)
        } else {
            self.to.into()
        }
    }
}

pub(super) struct Script<'a> {
    pub(super) net: &'a Net,
    /// Whether the centre has a role of its own, which it needs if it is to broadcast.
    pub(super) is_controlled: bool,
    /// Whether the supply is a stage that ends. A token that came late would escape the transfers.
    pub(super) closes: bool,
}

impl<'a> Script<'a> {
    pub(super) fn new(net: &'a Net) -> Self {
        let is_controlled = net.has_transfers();
        let closes = is_controlled && net.initial.iter().any(|supply| supply.most().is_none());
        Self { net, is_controlled, closes }
    }

    pub(super) fn stages(&self) -> impl Iterator<Item = Stage> {
        let unlimited =
            (0..self.net.places.len()).filter(|&p| self.net.initial[p].most().is_none());
        std::iter::once(Stage::Setup)
            .chain(unlimited.map(Stage::Supply))
            .chain(self.closes.then_some(Stage::Close))
            .chain((0..self.net.rules.len()).map(Stage::Rule))
            .chain((0..self.net.targets.len()).map(Stage::Target))
    }

    pub(super) fn path(&self, stage: Stage) -> Path {
        let (net, supplied) = (self.net, if self.closes { "supply" } else { "ready" });
        let (from, stem, words, to) = match stage {
            Stage::Setup => {
                let counts = net.fixed_start().into_iter();
                let start = (!self.is_controlled).then_some(Word::Start);
                let words = start
                    .into_iter()
                    .chain(spell(&counts.enumerate().collect(), Word::Inc))
                    .collect();
                let first = if self.is_controlled { "controller" } else { "qin" };
                (first, "setup".into(), words, supplied)
            }
            Stage::Supply(place) => (supplied, String::new(), vec![Word::Inc(place)], supplied),
            Stage::Close => (supplied, String::new(), Vec::new(), "ready"),
            Stage::Rule(index) => {
                let rule = &net.rules[index];
                let transfer = (!rule.transfers.is_empty()).then_some(Word::Transfer(rule.number));
                let words = spell(&rule.take, Word::Dec)
                    .chain(transfer)
                    .chain(spell(&rule.give, Word::Inc));
                let stem = match index - net.rules.partition_point(|r| r.number < rule.number) {
                    0 => format!("rule{}", rule.number),
                    earlier => format!("rule{}way{}", rule.number, earlier + 1),
                };
                ("ready", stem, words.collect(), "ready")
            }
            Stage::Target(index) => {
                let words = spell(&net.targets[index], Word::Dec).collect();
                ("ready", format!("goal{}", index + 1), words, "covered")
            }
        };
        Path { from, stem, words, to }
    }
}

/// One word for each of `tokens`.
fn spell(tokens: &Tokens, word: fn(usize) -> Word) -> impl Iterator<Item = Word> {
    tokens.iter().flat_map(move |&(place, count)| repeat_n(word(place), count as usize))
}
