//! The proofs that are told as lists: of configurations, rows, prints or markings.

use super::Section;
use super::voice::Voice;
use crate::check::{Argument, Barrier, Diagram, Links, Print, Stage, States};
use crate::model::{Message, PlainProtocol, State};

/// The configurations of a larger network are too long to read.
const MOST_NODES: usize = 12;

pub(super) fn lists(protocol: &PlainProtocol, argument: &Argument, voice: &Voice) -> Vec<Section> {
    let name = |state: &State| voice.names(&[state.index()].into_iter().collect()).concat();
    let row = |states: &Vec<State>| states.iter().map(name).collect::<Vec<_>>().join(" -- ");
    let sections = match argument {
        Argument::Counts(_)
        | Argument::CyclicWindows(_)
        | Argument::Neighbourhoods(_)
        | Argument::Recurrence(_)
        | Argument::Relaxed(_) => Vec::new(),
        Argument::Diagram(diagram) => vec![configurations(diagram, voice)],
        Argument::Networks(rule) => {
            let about = "Each has a list of configurations that holds its start, that no step leaves, and \
                in which no goal is met. No other network of this size is asked about.";
            let of_size =
                |size| rule.networks.iter().filter(|entry| entry.1.order.len() == size).count();
            let items = (1..=rule.most).map(|size| format!("{} of size {size}", of_size(size)));
            vec![Section::new("The networks", about, items.collect())]
        }
        Argument::Windows(rule) => {
            let about = "Adjacent nodes of a line always show one of these rows, or its mirror image. No \
                step of theirs, or of the node next to them, leads to another.";
            vec![Section::new("Windows", about, rule.windows.iter().map(row).collect())]
        }
        Argument::Links(Links { stages, path, .. }) => {
            let mut rows: Vec<String> = path.iter().map(|view| row(&view.nodes)).collect();
            rows.sort_unstable();
            rows.dedup();
            let summary = "However many nodes lie beyond a link, they say no more over it than this automaton, \
                which starts in stage 1. One more node in front of it says no more either.";
            let around = "With that automaton beyond each of their other links, linked nodes reach only these.";
            let stages =
                stages.iter().enumerate().map(|stage| self::stage(protocol, stage)).collect();
            vec![
                Section::new("What a link can carry", summary, stages),
                Section::new("Possible states", around, rows),
            ]
        }
        Argument::Prints(rule) => {
            let about = "With one phase, a star is as good as any graph. Until its centre first hears \
                something, it is in one of these states, and the leaves that can still talk are in those.";
            let tell = |print: &Print| {
                format!("{}; leaves {}", name(&print.centre), voice.names(&print.leaves).join("|"))
            };
            let mut all = vec![Section::new(
                "Broadcast prints",
                about,
                rule.prints.iter().map(tell).collect(),
            )];
            for print in rule.prints.iter().take(4) {
                let lead = format!(
                    "From then on the leaves are counted. This is for the centre in `{}`. ",
                    name(&print.centre)
                );
                all.extend(barrier(&print.barrier, &lead));
            }
            all
        }
        Argument::Net(rule) => barrier(rule, "").into(),
        Argument::CliqueCounts(rule) => {
            barrier(&rule.barrier, "On a clique, only the number of nodes in each state matters. ")
                .into()
        }
        Argument::Machine(rule) => {
            let tell = |(at, (x, y)): &(String, (u32, u32))| format!("{at}, x = {x}, y = {y}");
            let reached =
                "The machine is always in one of these, unless all hope is lost. It halts in none.";
            let lost = "No rule leads from these towards a target.";
            vec![
                Section::new(
                    "The machine's configurations",
                    reached,
                    rule.configurations.iter().map(tell).collect(),
                ),
                Section::new("Hopeless locations", lost, rule.hopeless.clone()),
            ]
        }
        Argument::Invariant(_)
        | Argument::Unfolded(_)
        | Argument::SilentStates(_)
        | Argument::LineEnds(_) => Vec::new(),
    };
    sections.into_iter().filter(|section| section.total > 0).collect()
}

fn stage(protocol: &PlainProtocol, (number, stage): (usize, &Stage)) -> String {
    let arc = |sign, &(message, to): &(Message, usize)| {
        format!("{sign}{} to {}", protocol.message_name(message), to + 1)
    };
    let arcs = stage
        .says
        .iter()
        .map(|says| arc("!!", says))
        .chain(stage.hears.iter().map(|hears| arc("?", hears)));
    match arcs.collect::<Vec<_>>().join(", ") {
        arcs if arcs.is_empty() => format!("{}: silent", number + 1),
        arcs => format!("{}: {arcs}", number + 1),
    }
}

fn barrier(Barrier { weights, markings, pairs }: &Barrier, lead: &str) -> [Section; 3] {
    let tell = |all: &[Vec<(String, u32)>],
                term: &dyn Fn(&(String, u32)) -> String,
                between: &str| {
        all.iter().map(|terms| terms.iter().map(term).collect::<Vec<_>>().join(between)).collect()
    };
    let weighed =
        |(place, n): &(String, u32)| if *n == 1 { place.clone() } else { format!("{n} {place}") };
    let sums = format!(
        "{lead}No rule raises one of these, so a marking with a larger sum than at the start is never reached."
    );
    let never = format!(
        "{lead}None holds at the start, and a rule leads into one only from a marking that is never reached."
    );
    let together = format!(
        "{lead}The proof has a table of which two of these places can hold tokens at once."
    );
    [
        Section::new(
            "Places that exclude each other",
            &together,
            pairs.iter().flat_map(|table| table.places.clone()).collect(),
        ),
        Section::new("Sums that never grow", &sums, tell(weights, &weighed, " + ")),
        Section::new(
            "Forbidden markings",
            &never,
            tell(markings, &|(place, n)| format!("{place} >= {n}"), ", "),
        ),
    ]
}

fn configurations(Diagram { order, levels }: &Diagram, voice: &Voice) -> Section {
    let closed = "The start is among them, no step leads out of them, and none meets a goal.";
    let mut items = vec![String::new(); order.len()];
    if order.len() > MOST_NODES {
        for (&node, level) in order.iter().zip(levels) {
            let states: States = level.iter().flatten().map(|arc| arc.0.index()).collect();
            items[node] = format!("node {}: {}", node + 1, voice.names(&states).join("|"));
        }
        let about = format!(
            "The proof lists configurations of the network, made of these states. {closed}"
        );
        return Section::new("Possible states of each node", &about, items);
    }
    // From the last level up: how many ways lead down from each vertex, and the first few of them.
    let mut below = vec![(1_u32, vec![items])];
    for (&node, level) in order.iter().zip(levels).rev() {
        let ways = |arcs: &Vec<(State, usize)>| {
            let count = arcs.iter().fold(0, |sum: u32, arc| sum.saturating_add(below[arc.1].0));
            let first = arcs
                .iter()
                .flat_map(|&(state, to)| below[to].1.iter().map(move |rest| (state, rest)));
            let extend = |(state, rest): (State, &Vec<String>)| {
                let mut states = rest.clone();
                states[node] = voice.names(&[state.index()].into_iter().collect()).concat();
                states
            };
            (count, first.take(1 + 2_000 / level.len()).take(24).map(extend).collect())
        };
        below = level.iter().map(ways).collect();
    }
    let (total, first) = below.swap_remove(0);
    let about = format!("Each gives a state to every node, in their order. {closed}");
    Section {
        total: total as usize,
        ..Section::new(
            "Possible configurations",
            &about,
            first.iter().map(|states| states.join(", ")).collect(),
        )
    }
}
