//! The proofs that are told as lists: of configurations, rows, prints or markings.

use super::Section;
use super::names::{Namer, set_of};
use super::sums::sum;
use crate::check::{
    Argument, Barrier, Census, Diagram, Links, Neighbourhood, Print, Ranking, Stage, States,
};
use crate::model::{Class, Message, Protocol, State};

/// The configurations of a larger network are too long to read.
const MOST_NODES: usize = 12;

pub(super) fn lists(protocol: &Protocol, argument: &Argument, namer: Namer) -> Vec<Section> {
    let name = |state: &State| namer.name(*state);
    let row = |states: &Vec<State>| states.iter().map(name).collect::<Vec<_>>().join(" -- ");
    let sections = match argument {
        Argument::Counts(rule) => {
            let count = |(state, count): &(State, usize)| {
                format!(
                    "{count}{} {}",
                    if *count >= rule.threshold { "+" } else { "" },
                    name(state)
                )
            };
            let census = |census: &Census| {
                let centre = census.centre.iter().map(|centre| format!("centre {}", name(centre)));
                centre.chain(census.nodes.iter().map(count)).collect::<Vec<_>>().join(", ")
            };
            let wider = match rule.on == Class::Graphs {
                true => {
                    " That holds even if all nodes are neighbours, no guard counts, and any broadcast may be lost."
                }
                false => "",
            };
            let about = format!(
                "The numbers of nodes in each state are always one of these, where {0}+ means {0} or more.{wider}",
                rule.threshold
            );
            vec![Section::listing(
                "Possible counts",
                &about,
                rule.configurations.iter().map(census),
            )]
        }
        Argument::CyclicWindows(rule) => {
            let mut rows: Vec<Vec<State>> = rule
                .windows
                .iter()
                .filter_map(|window| window.iter().map(|cell| cell.0).collect())
                .collect();
            rows.sort_unstable();
            rows.dedup();
            let about = format!(
                "Any {} adjacent nodes of a long {} show one of these rows. The proof also lists the {}configurations of the short ones.",
                rule.length,
                if rule.on == Class::Lines { "line" } else { "ring" },
                if rule.on == Class::Lines { "rows at the ends, and all " } else { "" },
            );
            let small = "Networks this short are listed whole.";
            match rows.is_empty() {
                true => vec![Section::listing(
                    "Possible configurations",
                    small,
                    rule.small.iter().map(row),
                )],
                false => vec![Section::listing("Windows", &about, rows.iter().map(row))],
            }
        }
        Argument::Neighbourhoods(rule) => {
            let view = |Neighbourhood { state, parent, around }: &Neighbourhood| {
                let (own, others) =
                    (name(state), around.iter().map(name).collect::<Vec<_>>().join(", "));
                let place = parent
                    .map_or("as the root".into(), |parent| format!("under {}", name(&parent)));
                match (rule.rooted, around.is_empty()) {
                    (false, true) => format!("{own} alone"),
                    (false, false) => format!("{own} among {others}"),
                    (true, true) => format!("{own} {place}"),
                    (true, false) => format!("{own} {place}, over {others}"),
                }
            };
            let about = match rule.rooted {
                true => {
                    "Hang the tree from a root. A node's state, with its parent's and all those that its children are in, is always one of these."
                }
                false => {
                    "A node's state, with all the states that its neighbours are in, is always one of these."
                }
            };
            vec![Section::listing("Possible neighbourhoods", about, rule.views.iter().map(view))]
        }
        Argument::Diagram(diagram) => {
            vec![configurations(diagram, namer), rankings(diagram, namer)]
        }
        Argument::Networks(rule) => {
            let about = "Each has a list of configurations that holds its start, that no step leaves, and \
                within which no run meets a goal. No other network of this size is asked about.";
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
                format!("{}; leaves {}", name(&print.centre), namer.names(&print.leaves).join("|"))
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
        | Argument::Recurrence(_)
        | Argument::Relaxed(_)
        | Argument::SilentStates(_)
        | Argument::LineEnds(_) => Vec::new(),
    };
    sections.into_iter().filter(|section| section.total > 0).collect()
}

fn stage(protocol: &Protocol, (number, stage): (usize, &Stage)) -> String {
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
    let marking = |least: &Vec<(String, u32)>| {
        least.iter().map(|(place, n)| format!("{place} >= {n}")).collect::<Vec<_>>().join(", ")
    };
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
        Section::new("Sums that never grow", &sums, weights.iter().map(|it| sum(it)).collect()),
        Section::new("Forbidden markings", &never, markings.iter().map(marking).collect()),
    ]
}

fn rankings(diagram: &Diagram, namer: Namer) -> Section {
    let about = "While the goal's nodes stay in their states, the configurations fall into ranks that no step raises. \
        Within a rank, either no step is possible, or some node can always move and leaves the rank by moving. So no fair run stays.";
    let tell = |ranking: &Ranking| {
        let held = ranking.held.iter().map(|(node, states)| {
            format!(
                "node {} in {}",
                node + 1,
                namer.names(&set_of(states.iter().copied())).join("|")
            )
        });
        let ranks = format!(
            "{} {}",
            ranking.helpful.len(),
            if ranking.helpful.len() == 1 { "rank" } else { "ranks" }
        );
        held.chain([ranks]).collect::<Vec<_>>().join(", ")
    };
    Section::listing("Why no fair run goes on", about, diagram.rankings.iter().map(tell))
}

fn configurations(Diagram { order, levels, rankings }: &Diagram, namer: Namer) -> Section {
    let closed = match rankings.is_empty() {
        true => {
            "The start is among them, no step leads out of them, and no run within them meets a goal."
        }
        false => "The start is among them, and no step leads out of them.",
    };
    let mut items = vec![String::new(); order.len()];
    if order.len() > MOST_NODES {
        for (&node, level) in order.iter().zip(levels) {
            let states: States = level.iter().flatten().map(|arc| arc.0.index()).collect();
            items[node] = format!("node {}: {}", node + 1, namer.names(&states).join("|"));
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
                states[node] = namer.name(state);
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
