//! Places for the vertices that have none, since TikZ has no layout of its own under pdfLaTeX.
//!
//! An automaton goes in columns by distance from its initial state. A network is drawn as a grid or
//! a tree if it is one, and otherwise on a circle.

use std::f64::consts::TAU;

use super::Drawing;
use crate::formats::Point;

pub(super) fn positions(drawing: &Drawing) -> Vec<Point> {
    let widest = |lengths: &mut dyn Iterator<Item = usize>| 7.0 * lengths.max().unwrap_or(0) as f64;
    let name = widest(&mut drawing.vertices.iter().map(|vertex| vertex.name.chars().count()));
    let lines = drawing.edges.iter().flat_map(|edge| edge.lines());
    let label = widest(&mut lines.map(|line| line.chars().count()));
    let gap = name.max(20.0) + 44.0;
    let (cells, width, height) = match drawing.initial {
        Some(initial) => (columns(drawing, initial), gap + label.max(40.0), 84.0),
        None => (network(drawing), gap, gap),
    };
    // What has no place yet goes below what has one.
    let given = drawing.vertices.iter().filter_map(|vertex| vertex.position);
    let floor = given.map(|at| at.y + height).reduce(f64::max).unwrap_or(0.0);
    let top = cells.iter().map(|cell| cell.1).fold(0.0, f64::min);
    let place = |(x, y): (f64, f64)| Point { x: x * width, y: floor + (y - top) * height };
    let vertices = drawing.vertices.iter().zip(cells);
    vertices.map(|(vertex, cell)| vertex.position.unwrap_or_else(|| place(cell))).collect()
}

/// A breadth-first forest, in the order of its search: each vertex with its depth and its parent.
fn forest(drawing: &Drawing, root: usize) -> Vec<(usize, usize, Option<usize>)> {
    let size = drawing.vertices.len();
    let mut successors = vec![Vec::new(); size];
    for edge in &drawing.edges {
        successors[edge.from].push(edge.to);
        if drawing.initial.is_none() {
            successors[edge.to].push(edge.from);
        }
    }
    let (mut seen, mut found, mut next) = (vec![false; size], Vec::new(), 0);
    let mut fresh = |vertex: usize| !std::mem::replace(&mut seen[vertex], true);
    for root in std::iter::once(root).chain(0..size) {
        found.extend(fresh(root).then_some((root, 0, None)));
        while let Some(&(vertex, depth, _)) = found.get(next) {
            next += 1;
            let children = successors[vertex].iter().filter(|&&child| fresh(child));
            found.extend(children.map(|&child| (child, depth + 1, Some(vertex))));
        }
    }
    found
}

fn columns(drawing: &Drawing, initial: usize) -> Vec<(f64, f64)> {
    let found = forest(drawing, initial);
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
    let found = forest(drawing, 0);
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
