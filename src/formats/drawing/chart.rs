//! A run as a sequence chart in TikZ: a column for each node, and a row for each step.

use super::tex::escape;
use super::{Moment, tikz};
use crate::formats::{Network, limits};

const STYLES: &str = "\
    state/.style={draw, fill=white, rounded rectangle, font=\\small, inner sep=2.5pt},
    life/.style={black!40},
    ";
/// In px: from one step to the next, and from a message down to the states after it.
const ROW: usize = 50;
const DROP: usize = 20;

/// The columns are in the order of the nodes' positions from left to right, if they have any. If
/// the run ends in a loop, it begins after `loop_start` steps.
pub(crate) fn write(
    network: &Network,
    run: &[Moment],
    loop_start: Option<usize>,
    colour: bool,
) -> Result<String, String> {
    let size = network.names.len();
    if size > limits::CHART_NODES {
        return Err(format!(
            "this is too wide for TeX: a chart holds {} nodes",
            limits::CHART_NODES
        ));
    }
    let mut nodes: Vec<usize> = (0..size).collect();
    nodes.sort_by_key(|&node| network.positions[node].map(|at| at.whole().0));
    let names = network.names.iter().map(String::as_str);
    let actions = run.iter().filter_map(|moment| Some(moment.step.as_ref()?.label.as_str()));
    let texts =
        run.iter().flat_map(|moment| moment.states.iter().copied()).chain(names).chain(actions);
    let pitch = (44 + 7 * texts.map(|text| text.chars().count()).max().unwrap_or(0)).min(190);
    let mut x = vec![0; size];
    let mut body = String::new();
    for (column, &node) in nodes.iter().enumerate() {
        x[node] = column * pitch;
        let (x, name, end) = (x[node], escape(&network.names[node]), ROW * run.len() - DROP / 2);
        body +=
            &format!("  \\draw[life] ({x}, 0) node[above, black] {{{name}}} -- ({x}, {end});\n");
    }
    for (row, moment) in run.iter().enumerate() {
        let (y, below) = (row * ROW, row * ROW + DROP);
        body +=
            &format!("  \\node[font=\\scriptsize] at (-{}, {below}) {{{row}}};\n", pitch / 2 + 8);
        let mut changed = nodes.clone();
        if let Some(step) = &moment.step {
            let (from, action) = (x[step.sender], escape(&step.label));
            body += &format!("  \\node[said] (said) at ({from}, {y}) {{{action}}};\n");
            // Broken lines first, so that they do not show through a solid one.
            for solid in [false, true] {
                for &(node, delivery) in
                    step.deliveries.iter().filter(|it| it.1.is_received() == solid)
                {
                    let style = tikz::delivery_style(delivery);
                    body += &format!("  \\draw[{style}] (said) -- ({}, {y});\n", x[node]);
                }
            }
            let receives =
                |node| step.deliveries.iter().any(|it| it.0 == node && it.1.is_received());
            let newly_meets = |node: usize| moment.meets[node] && !run[row - 1].meets[node];
            changed.retain(|&v| v == step.sender || receives(v) || newly_meets(v));
        }
        for node in changed {
            let (goal, state) =
                (if moment.meets[node] { ", goal" } else { "" }, escape(moment.states[node]));
            body += &format!("  \\node[state{goal}] at ({}, {below}) {{{state}}};\n", x[node]);
        }
    }
    if let Some(first) = loop_start {
        let (top, bottom) = (first * ROW + DROP, (run.len() - 1) * ROW + DROP);
        body += &format!(
            "  \\draw[->, semithick, rounded corners] (-{}, {bottom}) -- ++(-16, 0) \
             -- node[left, font=\\small] {{for ever}} ++(0, -{}) -- ++(16, 0);\n",
            pitch / 2 + 20,
            bottom - top
        );
    }
    Ok(tikz::document(&[STYLES, tikz::RUN_STYLES].concat(), &body, colour))
}
