//! Places for the vertices that have none, since TikZ has no layout of its own under pdfLaTeX, and
//! Graphviz none that leaves the others where they are.
//!
//! An automaton goes in columns by distance from its initial states. A network is drawn as a grid or
//! a tree if it is one, and otherwise on a circle.

use std::f64::consts::TAU;

use super::Drawing;
use crate::formats::Point;

pub(super) fn positions(drawing: &Drawing) -> Vec<Point> {
    let lines = drawing.edges.iter().flat_map(|edge| edge.lines(str::to_owned));
    let label = 7.0 * lines.map(|line| line.chars().count()).max().unwrap_or(0) as f64;
    let gap = (7.0 * longest_name(drawing) as f64).max(20.0) + 44.0;
    let (cells, width, height) = match drawing.automaton {
        true => (columns(drawing), gap + label.max(40.0), 84.0),
        false => (network(drawing), gap, gap),
    };
    // What has no place yet goes below what has one.
    let given = drawing.vertices.iter().filter_map(|vertex| vertex.position);
    let floor = given.map(|at| at.y + height).reduce(f64::max).unwrap_or(0.0);
    let top = cells.iter().map(|cell| cell.1).fold(0.0, f64::min);
    let place = |(x, y): (f64, f64)| Point { x: x * width, y: floor + (y - top) * height };
    let vertices = drawing.vertices.iter().zip(cells);
    vertices.map(|(vertex, cell)| vertex.position.unwrap_or_else(|| place(cell))).collect()
}

/// The most characters that any vertex has on a line.
pub(super) fn longest_name(drawing: &Drawing) -> usize {
    let texts =
        drawing.vertices.iter().flat_map(|vertex| [vertex.name, vertex.state.unwrap_or("")]);
    texts.map(|text| text.chars().count()).max().unwrap_or(0)
}

/// A side of a vertex: as TikZ names it and its anchor, and as a direction.
#[derive(Clone, Copy)]
pub(super) struct Side {
    pub(super) name: &'static str,
    pub(super) anchor: &'static str,
    pub(super) x: i32,
    pub(super) y: i32,
}

const ABOVE: Side = Side { name: "above", anchor: "north", x: 0, y: -1 };
const BELOW: Side = Side { name: "below", anchor: "south", x: 0, y: 1 };
const LEFT: Side = Side { name: "left", anchor: "west", x: -1, y: 0 };
const RIGHT: Side = Side { name: "right", anchor: "east", x: 1, y: 0 };

/// Where the arrow of an initial state comes from.
pub(super) fn entry_side(drawing: &Drawing, places: &[Point], vertex: usize) -> Side {
    freest([LEFT, ABOVE, BELOW, RIGHT], directions(drawing, places, vertex))
}

/// Where a loop or a message goes.
pub(super) fn free_side(drawing: &Drawing, places: &[Point], vertex: usize) -> Side {
    let mut taken = directions(drawing, places, vertex);
    if drawing.vertices[vertex].entry.is_some() {
        let entry = entry_side(drawing, places, vertex);
        taken.push((entry.x.into(), entry.y.into()));
    }
    freest([ABOVE, BELOW, RIGHT, LEFT], taken)
}

fn directions(drawing: &Drawing, places: &[Point], vertex: usize) -> Vec<(f64, f64)> {
    let incident = drawing.edges.iter().filter(|e| (e.from == vertex) != (e.to == vertex));
    let others = incident.map(|edge| places[edge.from + edge.to - vertex]);
    others.map(|other| (other.x - places[vertex].x, other.y - places[vertex].y)).collect()
}

/// The first of the sides that the `taken` directions crowd least.
fn freest(sides: [Side; 4], taken: Vec<(f64, f64)>) -> Side {
    let crowding = |side: &Side| {
        let (x, y) = (f64::from(side.x), f64::from(side.y));
        let cosines = taken.iter().map(|(dx, dy)| (dx * x + dy * y) / (dx * dx + dy * dy).sqrt());
        (cosines.fold(0.5, f64::max) * 100.0) as i32
    };
    sides.into_iter().min_by_key(crowding).unwrap_or(ABOVE)
}

/// A breadth-first forest, in the order of its search: each vertex with its depth and its parent.
fn forest(drawing: &Drawing) -> Vec<(usize, usize, Option<usize>)> {
    let size = drawing.vertices.len();
    let mut successors = vec![Vec::new(); size];
    for edge in &drawing.edges {
        successors[edge.from].push(edge.to);
        if !drawing.automaton {
            successors[edge.to].push(edge.from);
        }
    }
    let (mut seen, mut found, mut next) = (vec![false; size], Vec::new(), 0);
    let mut fresh = |vertex: usize| !std::mem::replace(&mut seen[vertex], true);
    for root in (0..size).filter(|&v| drawing.vertices[v].entry.is_some()).chain(0..size) {
        found.extend(fresh(root).then_some((root, 0, None)));
        while let Some(&(vertex, depth, _)) = found.get(next) {
            next += 1;
            let children = successors[vertex].iter().filter(|&&child| fresh(child));
            found.extend(children.map(|&child| (child, depth + 1, Some(vertex))));
        }
    }
    found
}

fn columns(drawing: &Drawing) -> Vec<(f64, f64)> {
    let found = forest(drawing);
    let (mut heights, mut filled) = (vec![0.0; found.len()], vec![0.0; found.len()]);
    found.iter().for_each(|&(_, depth, _)| heights[depth] += 1.0);
    let mut cells = vec![(0.0, 0.0); found.len()];
    for (vertex, depth, _) in found {
        cells[vertex] = (depth as f64, filled[depth] - (heights[depth] - 1.0) / 2.0);
        filled[depth] += 1.0;
    }
    cells
}

fn network(drawing: &Drawing) -> Vec<(f64, f64)> {
    let (size, links) = (drawing.vertices.len(), drawing.edges.len());
    let ends = || drawing.edges.iter().map(|edge| (edge.from.min(edge.to), edge.from.max(edge.to)));
    let width = ends().map(|(u, v)| v - u).max().filter(|&width| width > 1).unwrap_or(size);
    if size % width == 0
        && links == 2 * size - width - size / width
        && ends().all(|(u, v)| v - u == width || v - u == 1 && v % width != 0)
    {
        return (0..size).map(|v| ((v % width) as f64, (v / width) as f64)).collect();
    }
    let found = forest(drawing);
    if found.iter().filter(|entry| entry.2.is_some()).count() == links {
        return tree(&found);
    }
    let radius = (size as f64 / TAU * 1.1).max(0.9);
    let on_circle = |v: usize| (TAU * v as f64 / size as f64).sin_cos();
    (0..size).map(on_circle).map(|(sin, cos)| (radius * sin, -radius * cos)).collect()
}

/// Each vertex is centred over the leaves below it.
fn tree(found: &[(usize, usize, Option<usize>)]) -> Vec<(f64, f64)> {
    let mut leaves = vec![0.0_f64; found.len()];
    for &(vertex, _, parent) in found.iter().rev() {
        leaves[vertex] = leaves[vertex].max(1.0);
        if let Some(parent) = parent {
            leaves[parent] += leaves[vertex];
        }
    }
    let (mut cells, mut free, mut beside) = (vec![(0.0, 0.0); found.len()], leaves.clone(), 0.0);
    for &(vertex, depth, parent) in found {
        let cursor = parent.map_or(&mut beside, |parent| &mut free[parent]);
        let left = std::mem::replace(cursor, *cursor + leaves[vertex]);
        free[vertex] = left;
        cells[vertex] = (left + leaves[vertex] / 2.0, depth as f64);
    }
    cells
}
