//! What the page adds to a drawing for DOT or TikZ: a run, colour, and states to leave out.

use serde::Deserialize;

use super::{Document, Error, Frame, Output, Question, Trace};
use crate::formats::drawing::{Delivery, Drawing, Moment, Taken, chart, dot, tikz};
use crate::formats::{Network, limits};
use crate::model::{Met, Witness};

/// How a drawing looks, and what it shows besides the bare automaton or network.
#[derive(Default, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(default)]
pub(crate) struct Figure {
    /// By default, it is black and white.
    pub(crate) colour: bool,
    /// States of the automaton to leave out.
    pub(crate) hidden: Vec<String>,
    /// A run on the network.
    pub(crate) run: Option<Witness>,
    /// How much of the run: by default, its end.
    pub(crate) show: Option<Show>,
}

/// A part of a run: the network after so many steps, or all of it as a chart or a strip.
#[derive(Clone, Copy, Deserialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
pub(crate) enum Show {
    Step(usize),
    Chart,
    Strip,
}

impl Figure {
    /// `to` is DOT or TikZ.
    pub(super) fn write(&self, to: Output, drawing: &Drawing) -> Result<String, Error> {
        match to {
            Output::Dot => Ok(dot::write(drawing, self.colour)),
            _ => tikz::write(drawing, self.colour).map_err(Error::Request),
        }
    }
}

impl Document {
    pub(super) fn draw_network(
        &self,
        to: Output,
        question: &Question,
        network: &Network,
        figure: &Figure,
    ) -> Result<String, Error> {
        let Some(run) = &figure.run else { return figure.write(to, &Drawing::network(network)) };
        let refuse = |why: String| Err(Error::Request(why));
        if (run.nodes, &run.edges) != (network.names.len(), &network.edges) {
            return refuse("the run is on another network".into());
        }
        let trace = self.replay(run, question)?;
        let goals = self.goals(&question.any_target(&self.source)?);
        let last = trace.frames.len();
        let loop_start = trace.repeats.as_ref().map(|it| it.from);
        let from = |first| moments(&trace, run.nodes, &goals, first);
        let whole = match figure.show.unwrap_or(Show::Step(last)) {
            Show::Step(step) => {
                return match from(step).next() {
                    Some(moment) => figure.write(to, &Drawing::moment(network, &moment)),
                    None => refuse(format!("the run has no step {step}")),
                };
            }
            _ if to != Output::Tikz => Err("a chart or a strip is written as TikZ only".into()),
            _ if last > limits::TIKZ_STEPS || run.nodes > limits::TIKZ_VERTICES => Err(format!(
                "this is too large for TeX: the limit is {} steps and {} nodes",
                limits::TIKZ_STEPS,
                limits::TIKZ_VERTICES
            )),
            Show::Chart => {
                chart::write(network, &from(0).collect::<Vec<_>>(), loop_start, figure.colour)
            }
            Show::Strip => {
                let drawings: Vec<_> = from(0).map(|it| Drawing::moment(network, &it)).collect();
                tikz::strip(&drawings, loop_start, figure.colour)
            }
        };
        whole.map_err(Error::Request)
    }
}

/// The moments of `trace`, from that after `first` steps on.
fn moments<'a>(
    trace: &'a Trace,
    nodes: usize,
    goals: &'a [String],
    first: usize,
) -> impl Iterator<Item = Moment<'a>> {
    let start = |node: usize| trace.start.as_ref().map_or(&trace.init, |start| &start[node]);
    let mut states: Vec<&str> = (0..nodes).map(|node| start(node).as_str()).collect();
    let frames = std::iter::once(None).chain(trace.frames.iter().map(Some));
    frames.enumerate().filter_map(move |(steps, frame)| {
        let changes = frame.into_iter().flat_map(|it| it.received.iter().chain([&it.sender]));
        changes.for_each(|change| states[change.node] = &change.to);
        let met = frame.map_or(trace.met.as_ref().filter(|_| trace.covered_at == Some(0)), |it| {
            it.met.as_ref()
        });
        (steps >= first).then(|| moment(states.clone(), frame, met, goals))
    })
}

fn moment<'a>(
    states: Vec<&'a str>,
    frame: Option<&'a Frame>,
    met: Option<&Met>,
    goals: &[String],
) -> Moment<'a> {
    // A goal that names no node speaks of them all.
    let everyone = met.is_some_and(|met| met.paths.is_empty());
    let mut meets: Vec<_> =
        states.iter().map(|state| everyone || goals.iter().any(|goal| goal == state)).collect();
    let paths = met.map_or(&[][..], |met| &met.paths);
    paths.iter().flatten().for_each(|&node| meets[node] = true);
    let links = paths.iter().flat_map(|path| path.windows(2)).map(|pair| (pair[0], pair[1]));
    Moment { states, step: frame.map(taken), meets, links: links.collect() }
}

fn taken(frame: &Frame) -> Taken {
    let mut label = if frame.action == "tau" { "τ".into() } else { frame.action.clone() };
    if frame.handshake {
        label += " to one";
    }
    if let Some(guard) = &frame.guard {
        label += &format!(" when {guard}");
    }
    let received = if frame.handshake { Delivery::Handshake } else { Delivery::Received };
    let deliveries = (frame.received.iter().map(|change| (change.node, received)))
        .chain(frame.ignored.iter().map(|&node| (node, Delivery::Ignored)))
        .chain(frame.lost.iter().map(|&node| (node, Delivery::Lost)));
    Taken { sender: frame.sender.node, label, deliveries: deliveries.collect() }
}
