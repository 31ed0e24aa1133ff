//! A proof for people, in text.

use phasecast::{Forbidden, Neighbours, Picture, Reason};

pub fn reason(reason: &Reason) -> String {
    let mut text = format!("\nWhy not?\n{}\n", reason.sentence);
    for section in &reason.sections {
        text += &format!("\n{}. {}\n", section.title, section.about);
        text.extend(section.items.iter().map(|item| format!("  {item}\n")));
        text.extend(
            (1..).zip(&section.steps).map(|(number, step)| format!("  {number}. {step}\n")),
        );
        text.extend(section.neighbours.iter().map(neighbours));
        text.extend(section.patterns.iter().enumerate().map(pattern));
        text += &more(
            "  ",
            section.total,
            section.items.len() + section.steps.len() + section.patterns.len(),
        );
    }
    text
}

fn more(margin: &str, total: usize, shown: usize) -> String {
    if total > shown { format!("{margin}and {} more\n", total - shown) } else { String::new() }
}

fn neighbours(table: &Neighbours) -> String {
    let row = |(states, marks): (&Vec<String>, &Vec<bool>)| {
        let beside =
            table.columns.iter().zip(marks).filter(|entry| *entry.1).map(|entry| entry.0.join("|"));
        format!("  {} -- {}\n", states.join("|"), beside.collect::<Vec<_>>().join("|"))
    };
    table.rows.iter().zip(&table.possible).map(row).collect()
}

fn pattern((number, pattern): (usize, &Forbidden)) -> String {
    let note = if pattern.goal { "   (the goal)" } else { "" };
    let mut text = format!("  {}. {}{note}\n", number + 1, picture(&pattern.picture, None));
    for entry in &pattern.entries {
        let before = picture(&entry.before, Some(entry.sender));
        text += &format!("       by {} from {before}, which {}\n", entry.action, entry.why);
    }
    text + &more("       ", pattern.total, pattern.entries.len())
}

/// As a goal is written, with the sender in brackets. Links that do not fit in that follow by number.
fn picture(Picture { nodes, edges, .. }: &Picture, sender: Option<usize>) -> String {
    let degree =
        |node: &usize| edges.iter().filter(|edge| edge.0 == *node || edge.1 == *node).count();
    let linked = |u: usize, v: usize| edges.contains(&(u, v)) || edges.contains(&(v, u));
    let mut order: Vec<usize> = Vec::new();
    while order.len() < nodes.len() {
        let left = (0..nodes.len()).filter(|node| !order.contains(node));
        let next = left.min_by_key(|&node| {
            (!order.last().is_some_and(|&last| linked(last, node)), degree(&node))
        });
        order.extend(next);
    }
    let mut text = String::new();
    for (place, &node) in order.iter().enumerate() {
        if place > 0 {
            text += if linked(order[place - 1], node) { " -- " } else { " & " };
        }
        let states = if nodes[node].is_empty() { "*".into() } else { nodes[node].join("|") };
        text += &if sender == Some(node) { format!("[{states}]") } else { states };
    }
    let pairs = (0..order.len()).flat_map(|u| (u + 2..order.len()).map(move |v| (u, v)));
    let links = pairs
        .filter(|&(u, v)| linked(order[u], order[v]))
        .map(|(u, v)| format!("{}-{}", u + 1, v + 1));
    match links.collect::<Vec<_>>().join(", ") {
        links if links.is_empty() => text,
        links => format!("{text} (also linked: {links})"),
    }
}
