//! Link summaries on lines and trees: an automaton for all that can be said over one link.
//!
//! All that a node learns of the branch beyond a link is a word: what it said over the link and what
//! it heard. The summary is an automaton for such words, and its states are called *stages*. It begins
//! as that of no branch at all. Each round adds the words of one node with summaries beyond it, until
//! a round adds none. As a least fixed point, it rules out a message that a branch could only say
//! after a deeper branch has said it.
//!
//! Rounds may go on for ever, so several guesses race: each merges the stages that agree on words of
//! some length (Bouajjani, Habermehl and Vojnar, CAV 2004). The method ignores the counts of roles and
//! can only refute. A round can square the summary's size, or worse.

mod automata;
#[cfg(test)]
mod tests;
mod views;

use automata::{Automaton, Builder, Direction, Letter, merged};
use views::{Centre, Views};

use super::rows::Sightings;
use crate::budget::{Meter, Pace, Race, Stop};
use crate::check::{Argument, Links, Stage, View};
use crate::model::{Class, PlainProtocol, Target};
use crate::solve::{Decision, KeySet, Method, Outcome};

const EXACT: usize = usize::MAX;
/// The lengths of the words by which the guesses tell stages apart.
const DEPTHS: [usize; 5] = [1, EXACT, 2, 3, 4];
/// Of a longer path, stretches of this length are refuted.
const LONGEST_PATH: usize = 3;

/// An engine for a race, which retires when every guess has failed. Its proof is for lines and
/// rings if `class` is one of them, and otherwise for all graphs.
pub(in crate::solve) fn engine<'a>(
    protocol: &'a PlainProtocol,
    target: &'a Target,
    class: Class,
    meter: &'a Meter<'a>,
) -> impl FnMut() -> Result<Decision, Stop> + 'a {
    let mut race = Race::new(meter);
    for many in if matches!(class, Class::Lines | Class::Rings) { 0..1 } else { 1..3 } {
        for depth in DEPTHS {
            let mut guess = Guess::new(protocol, target, (many, depth), meter);
            race.enter(Pace::Resumes { share: 1 }, move || guess.resume());
        }
    }
    move || {
        let links = race.next()?;
        let about = "What the nodes beyond a link can say (!!) and hear (?) over it, from stage 0. \
            A message that a stage does not list leaves it as it is.";
        let stages = links.stages.iter().enumerate().map(|(number, stage)| {
            let arcs = [("!!", &stage.says), ("?", &stage.hears)].map(|(sign, arcs)| {
                arcs.iter()
                    .map(move |&(m, to)| format!("{sign}{} → {to}", protocol.message_name(m)))
            });
            let arcs: Vec<String> = arcs.into_iter().flatten().collect();
            format!("{number}: {}", if arcs.is_empty() { "silent".into() } else { arcs.join(", ") })
        });
        let sets = vec![KeySet::new("Stages of the summary", about, stages)];
        let outcome = Outcome::Proved(Argument::Links(links).into());
        Ok(Decision { outcome, method: Method::LinkSummaries, sets })
    }
}

/// The parts of a round, in order. Each builds one automaton.
#[derive(Clone, Copy)]
enum Task {
    /// Does a path between summaries miss every goal? If not, this guess has failed.
    Exclude,
    /// Does the summary follow a branch? If so, that is the proof.
    Follow,
    /// The words of a branch, or of the old summary.
    Collect,
    /// Merges the stages that short words cannot tell apart.
    Merge,
    /// Makes the summary deterministic and minimal again.
    Tidy,
}

struct Guess<'a> {
    protocol: &'a PlainProtocol,
    target: &'a Target,
    meter: &'a Meter<'a>,
    many: usize,
    depth: usize,
    length: usize,
    /// Deterministic, except during `Merge` and `Tidy`.
    summary: Automaton,
    task: Task,
    builder: Builder<'a>,
    sightings: Option<Sightings>,
    /// The views of the last `Exclude`.
    path: Builder<'a>,
}

impl<'a> Guess<'a> {
    fn new(
        protocol: &'a PlainProtocol,
        target: &'a Target,
        (many, depth): (usize, usize),
        meter: &'a Meter<'a>,
    ) -> Self {
        let moves = protocol.states().flat_map(|q| protocol.moves(q));
        let hears = |message| (Letter::Message(message, Direction::Hears), 0);
        let mut mute: Vec<_> = moves.filter_map(|step| step.message).map(hears).collect();
        mute.sort_unstable();
        mute.dedup();
        let paths = target.goals.iter().flat_map(|goal| &goal.parts).map(|part| part.path.len());
        Self {
            protocol,
            target,
            meter,
            many,
            depth,
            length: paths.fold(1, usize::max).min(LONGEST_PATH),
            summary: vec![mute],
            task: Task::Exclude,
            builder: Builder::new(meter),
            sightings: None,
            path: Builder::new(meter),
        }
    }

    fn resume(&mut self) -> Result<Links, Stop> {
        let Self { protocol, target, meter, many, depth, length, .. } = *self;
        loop {
            let (summary, builder) = (&self.summary, &mut self.builder);
            let views = |centre| Views { protocol, summary, many, centre };
            meter.report("views", builder.states.len());
            self.task = match self.task {
                Task::Exclude => {
                    let seen = self
                        .sightings
                        .get_or_insert_with(|| Sightings::new(protocol, target, length));
                    builder.fill(&mut |view, add| {
                        if !view.is_empty() && seen.show_a_goal(&view[1..], meter)? {
                            return Err(Stop::Exhausted);
                        }
                        views(Centre::Path(length)).next(view, add)
                    })?;
                    std::mem::swap(builder, &mut self.path);
                    Task::Follow
                }
                Task::Follow => {
                    if builder.fill(&mut |view, add| views(Centre::Followed).next(view, add))? {
                        let branch = unpacked(builder, &views(Centre::Followed));
                        let path = unpacked(&self.path, &views(Centre::Path(length)));
                        return Ok(Links { many, stages: stages(summary), branch, path });
                    }
                    Task::Collect
                }
                Task::Collect => {
                    builder.fill(&mut |view, add| views(Centre::Branch).next(view, add))?;
                    self.summary = merged(&either(&builder.automaton, summary), EXACT, meter)?;
                    Task::Merge
                }
                Task::Merge => {
                    builder.determinise(summary, meter)?;
                    self.summary = merged(&builder.automaton, depth, meter)?;
                    Task::Tidy
                }
                Task::Tidy => {
                    builder.determinise(summary, meter)?;
                    self.summary = merged(&builder.automaton, EXACT, meter)?;
                    Task::Exclude
                }
            };
            self.builder = Builder::new(meter);
        }
    }
}

/// The words of both. No arc leads to the initial state of `first`.
fn either(first: &Automaton, second: &Automaton) -> Automaton {
    let (mut both, shift) = ([&first[..], second].concat(), first.len() as u32);
    both[first.len()..].iter_mut().flatten().for_each(|arc| arc.1 += shift);
    both[0].push((Letter::Silent, shift));
    both
}

fn unpacked(builder: &Builder, views: &Views) -> Vec<View> {
    (1..builder.states.len() as u32).map(|at| views.unpack(builder.states.get(at))).collect()
}

fn stages(summary: &Automaton) -> Vec<Stage> {
    let mut stages = vec![Stage::default(); summary.len()];
    for (from, (arcs, stage)) in summary.iter().zip(&mut stages).enumerate() {
        for &(letter, to) in arcs {
            let to = to as usize;
            match letter {
                Letter::Message(message, Direction::Says) => stage.says.push((message, to)),
                Letter::Message(message, Direction::Hears) => {
                    stage.hears.extend((to != from).then_some((message, to)));
                }
                Letter::Silent => unreachable!("a summary is deterministic"),
            }
        }
    }
    stages
}
