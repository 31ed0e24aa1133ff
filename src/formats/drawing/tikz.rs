//! A TikZ picture, in a document that compiles as it stands.

use super::tex::{OTHER_SCRIPT, escape};
use super::{Drawing, Edge, layout};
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
    >={Stealth[round]}, initial text={}]
";

/// TeX holds no length above 16,384 pt, and its curves overflow well before.
const WIDEST: f64 = 5_000.0;

pub(crate) fn write(drawing: &Drawing) -> Result<String, String> {
    if drawing.vertices.len() > limits::TIKZ_VERTICES || drawing.edges.len() > limits::TIKZ_EDGES {
        return Err(format!(
            "this is too large for TeX: the limit is {} vertices and {} edges; DOT has none",
            limits::TIKZ_VERTICES,
            limits::TIKZ_EDGES
        ));
    }
    let places = fitted(layout::positions(drawing));
    let mut body = String::new();
    for (index, (vertex, place)) in drawing.vertices.iter().zip(&places).enumerate() {
        let initial = if drawing.initial == Some(index) { ", initial" } else { "" };
        let target = if vertex.target { ", accepting" } else { "" };
        let ((x, y), name) = (place.whole(), escape(vertex.name));
        body +=
            &format!("  \\node[vertex{initial}{target}] (n{index}) at ({x}, {y}) {{{name}}};\n");
    }
    for edge in &drawing.edges {
        let (from, to, route) = (edge.from, edge.to, route(drawing, &places, edge));
        let lines: Vec<_> = edge.lines().map(|line| escape(&line)).collect();
        body += &match drawing.initial {
            Some(_) => {
                let label = lines.join(",\\\\");
                format!("  \\path[->] (n{from}) edge{route} node[action] {{{label}}} (n{to});\n")
            }
            None => format!("  \\path (n{from}) edge{route} (n{to});\n"),
        };
    }
    let other = if body.contains("\\otherscript") { OTHER_SCRIPT } else { "" };
    Ok(format!(
        "{PREAMBLE}\\begin{{tikzpicture}}[x=0.75pt, y=-0.75pt,\n    {STYLES}{other}{body}\
         \\end{{tikzpicture}}\n\\end{{document}}\n"
    ))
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
        return format!("[loop {}]", freest_side(drawing, places, edge.from));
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
        0 if dx < 0.0 && drawing.initial.is_some() => "[swap]".into(),
        0 => String::new(),
        degrees @ 1.. => format!("[bend left={degrees}]"),
        degrees => format!("[bend right={}, swap]", -degrees),
    }
}

/// The side of `vertex` that its edges crowd least.
fn freest_side(drawing: &Drawing, places: &[Point], vertex: usize) -> &'static str {
    let at = places[vertex];
    let incident = drawing.edges.iter().filter(|e| (e.from == vertex) != (e.to == vertex));
    let mut directions: Vec<_> = incident
        .map(|edge| places[edge.from + edge.to - vertex])
        .map(|other| (other.x - at.x, other.y - at.y))
        .collect();
    directions.extend((drawing.initial == Some(vertex)).then_some((-1.0, 0.0)));
    let crowding = |x: f64, y: f64| {
        let cosines =
            directions.iter().map(|(dx, dy)| (dx * x + dy * y) / (dx * dx + dy * dy).sqrt());
        (cosines.fold(0.5, f64::max) * 100.0) as i32
    };
    let sides =
        [("above", 0.0, -1.0), ("below", 0.0, 1.0), ("right", 1.0, 0.0), ("left", -1.0, 0.0)];
    sides.into_iter().min_by_key(|&(_, x, y)| crowding(x, y)).map_or("above", |side| side.0)
}
