//! Graphviz's DOT. Names appear only as quoted labels, so none can be taken for syntax.

use super::Drawing;

pub(crate) fn write(drawing: &Drawing) -> String {
    let (header, link) = match drawing.initial {
        Some(_) => ("digraph protocol {\n  rankdir=LR;\n", "->"),
        None => ("graph network {\n", "--"),
    };
    let mut out = String::from(header);
    let placed = drawing.vertices.iter().all(|vertex| vertex.position.is_some());
    if placed {
        out += "  layout=neato;\n  inputscale=96;\n  splines=true;\n";
    } else if drawing.initial.is_none() {
        out += "  layout=neato;\n  overlap=scale;\n";
    }
    out += "  node [shape=ellipse, width=0.5, height=0.5, margin=0.04];\n";
    let pin = |index: usize, shift: i32| {
        let at = drawing.vertices[index].position.filter(|_| placed).map(|at| at.whole());
        at.map(|(x, y)| format!(", pos=\"{},{}!\"", x - shift, -y)).unwrap_or_default()
    };
    for (index, vertex) in drawing.vertices.iter().enumerate() {
        let ring = if vertex.target { ", peripheries=2" } else { "" };
        out += &format!("  n{index} [label=\"{}\"{ring}{}];\n", escape(vertex.name), pin(index, 0));
    }
    if let Some(initial) = drawing.initial {
        let reach = 56 + 5 * drawing.vertices[initial].name.chars().count() as i32;
        out += &format!("  start [shape=point, width=0, style=invis{}];\n", pin(initial, reach));
        out += &format!("  start -> n{initial};\n");
    }
    for edge in &drawing.edges {
        out += &format!("  n{} {link} n{}", edge.from, edge.to);
        let lines: Vec<_> = edge.lines().map(|line| escape(&line)).collect();
        if !lines.is_empty() {
            out += &format!(" [label=\"{}\"]", lines.join(",\\n"));
        }
        out += ";\n";
    }
    out + "}\n"
}

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
