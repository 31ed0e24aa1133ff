//! A TikZ picture, in a document that compiles as it stands. Its looks are all in its styles.

use super::tex::{OTHER_SCRIPT, escape};
use super::{COLOURS, Delivery, Drawing, Edge, layout};
use crate::formats::{Point, limits};

const PREAMBLE: &str = "\
% To put this in a paper, copy the picture and the line that loads its libraries.
\\documentclass[tikz, border=6pt]{standalone}
\\usetikzlibrary{arrows.meta, automata, shapes.misc}
\\begin{document}
";

const STYLES: &str = "\
    vertex/.style={draw, rounded rectangle, minimum size=8mm, inner sep=3pt},
    every edge/.append style={semithick},
    action/.style={auto, align=center, font=\\small, inner sep=2pt},
    ";

/// For a picture with a run in it.
pub(super) const RUN_STYLES: &str = "\
    said/.style={draw=sent, text=sent, fill=white, rounded corners, font=\\small, inner sep=2pt},
    received/.style={->, thick, sent}, ignored/.style={-{Bar}, thick, dotted},
    handshake/.style={{Circle}->, thick, sent}, lost/.style={-{Rays[length=7pt, width=7pt]}, thick, dashed},
    goal/.style={double, draw=goal}, goal link/.style={line width=2.4pt, draw=goal},
    ";

/// TeX holds no length above 16,384 pt, and its curves overflow well before.
const WIDEST: f64 = 5_000.0;
/// TikZ overflows when it works out the bend of an edge of about 1,365 px. From this length on, the
/// control points are worked out here.
const LONGEST_BEND: f64 = 1_000.0;
/// How far from an end of a bent edge TikZ puts its control point, as a share of the edge's length.
const CONTROL_DISTANCE: f64 = 0.3915;
/// A strip takes a new row past this many px, which is about a page's width at half the size.
const STRIP_WIDTH: f64 = 1_000.0;

pub(crate) fn write(drawing: &Drawing, colour: bool) -> Result<String, String> {
    check(std::slice::from_ref(drawing))?;
    let running = drawing.vertices.iter().any(|vertex| vertex.state.is_some());
    let styles = [STYLES, if running { RUN_STYLES } else { "" }].concat();
    Ok(document(&styles, &figure(drawing, &fitted(layout::positions(drawing)), colour), colour))
}

/// The drawings of one network, numbered from 0, in rows. If the run ends in a loop, it begins after
/// `loop_start` steps.
pub(crate) fn strip(
    drawings: &[Drawing],
    loop_start: Option<usize>,
    colour: bool,
) -> Result<String, String> {
    check(drawings)?;
    let widest = drawings.iter().max_by_key(|drawing| layout::longest_name(drawing));
    let places = widest.map(|drawing| fitted(layout::positions(drawing))).unwrap_or_default();
    let most = |of: fn(&Point) -> f64| places.iter().map(of).fold(0.0, f64::max);
    let (right, bottom) = (most(|at| at.x).round(), most(|at| at.y).round());
    let (width, height) = (right + 130.0, bottom + 130.0);
    let columns = ((STRIP_WIDTH / width) as usize).max(1);
    if drawings.len().div_ceil(columns) as f64 * height > 4.0 * WIDEST {
        return Err("this strip is too tall for TeX; export the chart, or single steps".into());
    }
    let mut body = String::new();
    for (step, drawing) in drawings.iter().enumerate() {
        let (x, y) = ((step % columns) as f64 * width, (step / columns) as f64 * height);
        let name = |step| if step == 0 { "start".into() } else { format!("step {step}") };
        let caption = match loop_start {
            Some(first) if step == first => format!("{}: the loop begins", name(step)),
            Some(first) if step + 1 == drawings.len() => {
                format!("{}: back at {}", name(step), name(first))
            }
            _ => name(step),
        };
        body += &format!(
            "\\begin{{scope}}[shift={{({x}, {y})}}]\n{}",
            figure(drawing, &places, colour)
        );
        body += &format!(
            "  \\node[font=\\small] at ({}, {}) {{{caption}}};\n",
            right / 2.0,
            bottom + 46.0
        );
        body += "\\end{scope}\n";
    }
    Ok(document(&[STYLES, RUN_STYLES].concat(), &body, colour))
}

fn check(drawings: &[Drawing]) -> Result<(), String> {
    let vertices: usize = drawings.iter().map(|drawing| drawing.vertices.len()).sum();
    let edges: usize = drawings.iter().map(|drawing| drawing.edges.len()).sum();
    if vertices > limits::TIKZ_VERTICES || edges > limits::TIKZ_EDGES {
        return Err(format!(
            "this is too large for TeX: the limit is {} vertices and {} edges; DOT has none",
            limits::TIKZ_VERTICES,
            limits::TIKZ_EDGES
        ));
    }
    Ok(())
}

/// A picture of `body`. It names its colours if it has any use for them, and they are black unless `colour`.
pub(super) fn document(styles: &str, body: &str, colour: bool) -> String {
    let other = if body.contains("\\otherscript") { OTHER_SCRIPT } else { "" };
    let define = |(name, hex)| {
        format!("  \\definecolor{{{name}}}{{HTML}}{{{}}}\n", if colour { hex } else { "000000" })
    };
    let colours = if colour || styles.contains(RUN_STYLES) {
        COLOURS.map(define).concat()
    } else {
        String::new()
    };
    format!(
        "{PREAMBLE}\\begin{{tikzpicture}}[x=0.75pt, y=-0.75pt,\n    {styles}\
         >={{Stealth[round]}}, initial text={{}}]\n{other}{colours}{body}\
         \\end{{tikzpicture}}\n\\end{{document}}\n"
    )
}

fn figure(drawing: &Drawing, places: &[Point], colour: bool) -> String {
    let mut body = String::new();
    for (index, (vertex, place)) in drawing.vertices.iter().zip(places).enumerate() {
        let mut looks = String::new();
        if let Some(entry) = &vertex.entry {
            let side = layout::entry_side(drawing, places, index).name;
            looks += ", initial";
            if side != "left" {
                looks += &format!(" {side}");
            }
            if !entry.is_empty() {
                looks += &format!(", initial text={{{}}}", escape(entry));
            }
        }
        if vertex.target {
            looks += if drawing.automaton { ", accepting" } else { ", goal" };
        }
        let ((x, y), mut text) = (place.whole(), escape(vertex.name));
        if let Some(state) = vertex.state {
            looks += ", align=center";
            text = format!("{{\\scriptsize {text}}}\\\\[-2pt]{}", escape(state));
        }
        body += &format!("  \\node[vertex{looks}] (n{index}) at ({x}, {y}) {{{text}}};\n");
    }
    let action = |label: &str| match label.chars().next() {
        Some('!') if colour => format!("\\textcolor{{sent}}{{{}}}", escape(label)),
        Some('?') if colour => format!("\\textcolor{{heard}}{{{}}}", escape(label)),
        _ => escape(label),
    };
    for edge in &drawing.edges {
        let (from, to, route) = (edge.from, edge.to, route(drawing, places, edge));
        if drawing.automaton {
            let label = edge.lines(action).join(",\\\\");
            body +=
                &format!("  \\path[->] (n{from}) edge{route} node[action] {{{label}}} (n{to});\n");
            continue;
        }
        let message = edge.delivery.map(|it| format!("[{}]", delivery_style(it)));
        let goal = if edge.target { "[goal link]" } else { "" };
        body += &format!(
            "  \\path (n{from}) edge{route}{}{goal} (n{to});\n",
            message.unwrap_or_default()
        );
    }
    for (index, vertex) in drawing.vertices.iter().enumerate() {
        let Some(action) = &vertex.said else { continue };
        let layout::Side { name, anchor, .. } = layout::free_side(drawing, places, index);
        body +=
            &format!("  \\node[said, {name}=2pt] at (n{index}.{anchor}) {{{}}};\n", escape(action));
    }
    if let Some(caption) = drawing.caption {
        body += &format!(
            "  \\node[below=4pt, font=\\small] at (current bounding box.south) {{{caption}}};\n"
        );
    }
    body
}

/// The options of the line that shows a message.
pub(super) fn delivery_style(delivery: Delivery) -> &'static str {
    match delivery {
        Delivery::Ignored => "ignored, shorten >=2pt",
        Delivery::Lost => "lost, shorten >=2pt",
        Delivery::Received => "received",
        Delivery::Handshake => "handshake",
    }
}

/// Moves the places to the origin, and brings them closer if TeX could not hold them.
fn fitted(places: Vec<Point>) -> Vec<Point> {
    let least = |of: fn(&Point) -> f64| places.iter().map(of).fold(f64::INFINITY, f64::min);
    let (left, top) = (least(|at| at.x), least(|at| at.y));
    let extent = places.iter().map(|at| (at.x - left).max(at.y - top)).fold(WIDEST, f64::max);
    let scale = WIDEST / extent;
    places.iter().map(|at| Point { x: (at.x - left) * scale, y: (at.y - top) * scale }).collect()
}

/// The options that keep `edge` off other vertices and off its opposite.
fn route(drawing: &Drawing, places: &[Point], edge: &Edge) -> String {
    if edge.from == edge.to {
        return format!("[loop {}]", layout::free_side(drawing, places, edge.from).name);
    }
    let (a, b) = (places[edge.from], places[edge.to]);
    let (dx, dy) = (b.x - a.x, b.y - a.y);
    let length = (dx * dx + dy * dy).sqrt().max(1.0);
    // How far the nearest other vertex is from the curve that bends by `degrees` to the left.
    let clearance = |degrees: i32| {
        let others = places.iter().enumerate().filter(|&(v, _)| v != edge.from && v != edge.to);
        let gaps = others.filter_map(|(_, at)| {
            let along = ((at.x - a.x) * dx + (at.y - a.y) * dy) / (length * length);
            let left = ((at.x - a.x) * dy - (at.y - a.y) * dx) / length;
            let bulge = f64::from(degrees) * 0.02 * length * along * (1.0 - along);
            (0.0..=1.0).contains(&along).then_some((left - bulge).abs())
        });
        gaps.fold(26.0, f64::min) as i32
    };
    let two_way = drawing.edges.iter().any(|other| (other.to, other.from) == (edge.from, edge.to));
    let bends: &[i32] = if two_way { &[15, 30, 45] } else { &[0, 15, -15, 30, -30, 45, -45] };
    match bends.iter().copied().min_by_key(|&degrees| -clearance(degrees)).unwrap_or(0) {
        // A label sits on the left of its edge unless swapped; put it above a level one.
        0 if dx < 0.0 && drawing.automaton => "[swap]".into(),
        0 => String::new(),
        degrees if length > LONGEST_BEND => {
            let (sin, cos) = f64::from(degrees).to_radians().sin_cos();
            let control = |forward: f64| {
                let (x, y) = (forward * dx + sin * dy, forward * dy - sin * dx);
                format!("+({:.0}, {:.0})", CONTROL_DISTANCE * x, CONTROL_DISTANCE * y)
            };
            let swap = if degrees < 0 { ", swap" } else { "" };
            format!("[controls={{{} and {}}}{swap}]", control(cos), control(-cos))
        }
        degrees @ 1.. => format!("[bend left={degrees}]"),
        degrees => format!("[bend right={}, swap]", -degrees),
    }
}
