//! Graphviz's DOT. Names appear only as quoted labels, so none can be taken for syntax.

use super::{COLOURS, Delivery, Drawing, layout};

pub(crate) fn write(drawing: &Drawing, colour: bool) -> String {
    let (header, link) = match drawing.automaton {
        true => ("digraph protocol {\n  rankdir=LR;\n", "->"),
        false => ("graph network {\n", "--"),
    };
    let [sent, heard, goal] = COLOURS.map(|(_, hex)| format!("\"#{hex}\""));
    let paint =
        |what: &str, with: &str| if colour { format!(", {what}={with}") } else { String::new() };
    let mut out = String::from(header);
    // Graphviz would scale the places that are given to make room for those that are not.
    let placed = drawing.vertices.iter().any(|vertex| vertex.position.is_some());
    let places = placed.then(|| layout::positions(drawing));
    if placed {
        out += "  layout=neato;\n  inputscale=96;\n  splines=true;\n";
    } else if !drawing.automaton {
        out += "  layout=neato;\n  overlap=scale;\n";
    }
    out += "  node [shape=ellipse, width=0.5, height=0.5, margin=0.04];\n";
    if let Some(caption) = drawing.caption {
        out += &format!("  label=\"{caption}\";\n");
    }
    let pin = |at: Option<(i32, i32)>| {
        at.map(|(x, y)| format!(", pos=\"{x},{}!\"", -y)).unwrap_or_default()
    };
    for (index, vertex) in drawing.vertices.iter().enumerate() {
        let state = vertex.state.map(|state| format!("\\n{}", escape(state))).unwrap_or_default();
        out += &format!("  n{index} [label=\"{}{state}\"", escape(vertex.name));
        if vertex.target {
            out += &format!(", peripheries=2{}", paint("color", &goal));
        }
        if let Some(action) = &vertex.said {
            out += &format!(", penwidth=2, xlabel=\"{}\"", escape(action));
        }
        out += &format!("{}];\n", pin(places.as_ref().map(|places| places[index].whole())));
    }
    let entries =
        drawing.vertices.iter().enumerate().filter_map(|(v, it)| Some((v, it, it.entry.as_ref()?)));
    for (number, (index, vertex, entry)) in entries.enumerate() {
        let at = places.as_ref().map(|places| {
            let ((x, y), side) =
                (places[index].whole(), layout::entry_side(drawing, places, index));
            (x + side.x * (56 + 5 * vertex.name.chars().count() as i32), y + side.y * 64)
        });
        let start = if number == 0 { "start".into() } else { format!("start{number}") };
        let label = if entry.is_empty() { String::new() } else { format!(" [label=\"{entry}\"]") };
        out += &format!("  {start} [shape=point, width=0, style=invis{}];\n", pin(at));
        out += &format!("  {start} -> n{index}{label};\n");
    }
    for edge in &drawing.edges {
        let mut looks = match edge.delivery {
            Some(Delivery::Received) => format!(", dir=forward{}", paint("color", &sent)),
            Some(Delivery::Handshake) => {
                format!(", dir=both, arrowtail=dot{}", paint("color", &sent))
            }
            Some(Delivery::Ignored) => ", dir=forward, arrowhead=tee, style=dotted".into(),
            Some(Delivery::Lost) => {
                ", dir=forward, arrowhead=onormal, style=dashed, label=lost".into()
            }
            None if edge.target => paint("color", &goal),
            None => String::new(),
        };
        if edge.target {
            looks += ", penwidth=3";
        }
        if drawing.automaton {
            looks += &format!(", label=\"{}\"", edge.lines(escape).join(",\\n"));
            for (sign, with) in [('!', &sent), ('?', &heard)] {
                if edge.labels.iter().chain(&edge.guarded).all(|label| label.starts_with(sign)) {
                    looks += &paint("fontcolor", with);
                }
            }
        }
        let looks = looks.strip_prefix(", ").map(|looks| format!(" [{looks}]")).unwrap_or_default();
        out += &format!("  n{} {link} n{}{looks};\n", edge.from, edge.to);
    }
    out + "}\n"
}

/// Graphviz reads backslash escapes and HTML entities even inside quotes.
fn escape(text: &str) -> String {
    text.replace('\\', "\\\\").replace('"', "\\\"").replace('&', "&amp;")
}
