//! Reads what follows `--on`: a class, a shape or `network`.

use super::text::did_you_mean;
use super::{Diagnostic, Network, Span, limits};
use crate::model::{Class, Scope, Shape};

const NAMES: [&str; 14] = [
    "graphs", "trees", "lines", "rings", "stars", "cliques", "paths", "line", "ring", "star",
    "clique", "grid", "tree", "network",
];

/// Reads `on`, or says what is wrong with it. `network` is the file's own.
pub(crate) fn read(on: &str, network: Option<&Network>) -> Result<Scope, String> {
    let plain: String = on.to_lowercase().replace('×', "x").split_whitespace().collect();
    let (name, size) = plain.split_once(':').map_or((&*plain, None), |(a, b)| (a, Some(b)));
    let form = match name {
        "graphs" => format!(
            "`graphs` for all, or `graphs:N` for the connected ones of up to N nodes, with N from 1 to {}",
            Scope::MOST_SMALL
        ),
        "trees" | "lines" | "rings" | "stars" | "cliques" | "network" => format!("`{name}` alone"),
        "paths" => format!("`paths:K`, with K from 0 to {}", limits::BOUND),
        "line" | "ring" | "star" | "clique" => {
            format!("`{name}:N` for N nodes, or `{name}s` for all")
        }
        "grid" => "`grid:ROWSxCOLUMNS`, such as `grid:3x4`".into(),
        "tree" => "`tree:ARITYxHEIGHT`, such as `tree:2x3`, or `trees` for all".into(),
        _ => {
            let all = "choose a class (graphs, trees, lines, rings, stars, cliques, paths:K, graphs:N), \
                       a shape (line:N, ring:N, star:N, clique:N, grid:RxC, tree:ARITYxHEIGHT) \
                       or network";
            let near = did_you_mean(name, NAMES).map(|near| format!("; {near}"));
            return Err(format!("`{on}` is not a topology: {all}{}", near.unwrap_or_default()));
        }
    };
    let numbers: Option<Vec<_>> =
        size.iter().flat_map(|size| size.split('x')).map(number).collect();
    let shape = match (name, numbers.as_deref()) {
        ("graphs", Some([])) => return Ok(Scope::Class(Class::Graphs)),
        ("trees", Some([])) => return Ok(Scope::Class(Class::Trees)),
        ("lines", Some([])) => return Ok(Scope::Class(Class::Lines)),
        ("graphs", Some(&[most @ 1..=Scope::MOST_SMALL])) => return Ok(Scope::SmallGraphs(most)),
        ("rings", Some([])) => return Ok(Scope::Class(Class::Rings)),
        ("stars", Some([])) => return Ok(Scope::Class(Class::Stars)),
        ("cliques", Some([])) => return Ok(Scope::Class(Class::Cliques)),
        ("paths", Some(&[k @ 0..=limits::BOUND])) => return Ok(Scope::Class(Class::Paths(k))),
        ("network", Some([])) => {
            let none = "the file has no network: add a line such as `network v1 -- v2 -- v3`";
            return Ok(Scope::unpinned(network.ok_or(none)?.topology()));
        }
        ("line", Some(&[n])) => Shape::Line(n),
        ("ring", Some(&[n])) => Shape::Ring(n),
        ("star", Some(&[n])) => Shape::Star(n),
        ("clique", Some(&[n])) => Shape::Clique(n),
        ("grid", Some(&[rows, columns])) => Shape::Grid { rows, columns },
        ("tree", Some(&[arity @ 1..=usize::MAX, height])) => Shape::Tree { arity, height },
        _ => return Err(format!("`{on}` is not a topology: write {form}")),
    };
    match (shape, shape.size()) {
        (_, 0) => Err(format!("`{on}` has no node")),
        (_, n) if n > limits::NODES => {
            Err(format!("`{on}` is too large: the limit is {} nodes", limits::NODES))
        }
        (Shape::Clique(_), n) if n * (n - 1) / 2 > limits::EDGES => {
            Err(format!("`{on}` is too large: the limit is {} links", limits::EDGES))
        }
        _ => Ok(Scope::Shape(shape)),
    }
}

/// Checks a scope that stands at `span` of a text. `network` passes, as a question may bring one.
pub(super) fn check(on: &str, span: Span) -> Result<(), Diagnostic> {
    read(on, Some(&Network::default())).map(drop).map_err(|why| {
        let (message, hint) = why.split_once(": ").unwrap_or((&why, "choose another topology"));
        Diagnostic::error(span, message).hint(hint)
    })
}

/// A number too large to hold is as good as the largest: both are past every limit.
fn number(digits: &str) -> Option<usize> {
    let well_formed = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    well_formed.then(|| digits.parse().unwrap_or(usize::MAX))
}
