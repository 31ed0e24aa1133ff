//! GraphML, read as a stream of XML events, with the labels and positions that yEd adds to it.
//!
//! No entity that the file defines is expanded, and nothing outside the file is read.

use hashbrown::HashMap;
use html_escape::decode_html_entities;
use quick_xml::Reader;
use quick_xml::events::{BytesStart, Event};

use super::graph::{Graph, shown};
use super::scanner::{is_space, second_graph, unclosed};
use crate::formats::{Diagnostic, Span, limits};

/// An element whose end tag is still to come.
enum Open {
    Graph {
        directed: bool,
    },
    Node(usize),
    /// Its text is the value of this attribute of the enclosing node.
    Value(String),
    Other,
}

struct Parser<'a> {
    graph: &'a mut Graph,
    /// From the outermost, each with the place of its start tag.
    open: Vec<(Open, Span)>,
    /// The attribute that each `<key>` names, by the key's id.
    keys: HashMap<String, String>,
    /// The text since the last tag.
    content: String,
    has_graph: bool,
}

pub(super) fn read(text: &str, graph: &mut Graph) -> Result<(), Diagnostic> {
    let xml = text.trim_start_matches(is_space);
    let mut reader = Reader::from_str(xml);
    reader.config_mut().expand_empty_elements = true;
    reader.config_mut().allow_dangling_amp = true;
    let offset = |position: u64| {
        let at = (text.len() - xml.len() + position as usize).min(text.len());
        (0..=at).rfind(|&at| text.is_char_boundary(at)).unwrap_or_default()
    };
    let (open, keys, content, has_graph) = Default::default();
    let mut parser = Parser { graph, open, keys, content, has_graph };
    loop {
        let from = offset(reader.buffer_position());
        let event = reader.read_event().map_err(|error| {
            let at = offset(reader.error_position());
            broken(Span::new(at, at), &error)
        })?;
        match event {
            Event::Start(tag) => {
                parser.start(&tag, Span::new(from, offset(reader.buffer_position())))?
            }
            Event::End(_) => parser.end(),
            Event::Text(text) => parser.content += &text,
            Event::CData(text) => parser.content += &text,
            Event::GeneralRef(name) => {
                parser.content += &decode_html_entities(&format!("&{};", &*name))
            }
            Event::Eof => break,
            _ => {}
        }
    }
    match parser.open.last() {
        Some(&(_, span)) => Err(unclosed(span, "element")),
        None if parser.has_graph => Ok(()),
        None => Err(Diagnostic::error(Span::default(), "the file has no `<graph>`")
            .hint("GraphML keeps its nodes and edges in a `<graph>` inside `<graphml>`")),
    }
}

fn broken(span: Span, error: &dyn std::fmt::Display) -> Diagnostic {
    let cause: String = error.to_string().chars().filter(|c| !c.is_control()).take(200).collect();
    Diagnostic::error(span, format!("this is not valid XML: {cause}"))
}

impl Parser<'_> {
    /// The innermost node that is open, unless its own graph has begun since.
    fn node(&self) -> Option<usize> {
        self.open.iter().rev().find_map(|(open, _)| match *open {
            Open::Node(node) => Some(Some(node)),
            Open::Graph { .. } => Some(None),
            _ => None,
        })?
    }

    fn start(&mut self, tag: &BytesStart, span: Span) -> Result<(), Diagnostic> {
        let attributes: Result<Vec<_>, _> = tag.attributes().collect();
        let attributes = attributes.map_err(|error| broken(span, &error))?;
        let optional = |key: &str| {
            let found = attributes.iter().find(|attribute| attribute.key.0 == key);
            found.map(|attribute| decode_html_entities(&attribute.value).into_owned())
        };
        let name = tag.name().0.rsplit(':').next().unwrap_or_default();
        let required = |key: &str| {
            optional(key)
                .ok_or_else(|| Diagnostic::error(span, format!("this {name} has no `{key}`")))
        };
        let open = match (self.open.last().map(|(open, _)| open), name) {
            _ if self.open.len() == limits::DEPTH => {
                return Err(Diagnostic::error(span, "elements are nested too deeply here")
                    .hint(format!("the limit is {}", limits::DEPTH)));
            }
            (None, _) if name != "graphml" => {
                let message =
                    format!("this XML is not GraphML: it begins with `<{}>`", shown(name));
                return Err(Diagnostic::error(span, message).hint("export the network as GraphML"));
            }
            (_, "key") => {
                let id = required("id")?;
                self.keys.insert(id.clone(), optional("attr.name").unwrap_or(id));
                Open::Other
            }
            (_, "graph") => {
                if let Some(node) = self.node() {
                    self.graph.mark_as_group(node);
                } else if self.open.len() == 1 && std::mem::replace(&mut self.has_graph, true) {
                    return Err(second_graph(span));
                }
                Open::Graph { directed: optional("edgedefault").is_some_and(|it| it == "directed") }
            }
            (Some(Open::Graph { .. }), "node") => {
                Open::Node(self.graph.declare(&required("id")?, span)?)
            }
            (Some(&Open::Graph { directed }), "edge") => {
                let source = self.graph.reference(&required("source")?, span)?;
                let target = self.graph.reference(&required("target")?, span)?;
                if optional("directed").map_or(directed, |it| it == "true" || it == "1") {
                    self.graph.directed(span);
                }
                self.graph.link(source, target, span)?;
                Open::Other
            }
            (Some(Open::Graph { .. }), "hyperedge") => {
                return Err(Diagnostic::error(span, "a hyperedge is not a link between two nodes")
                    .hint("replace it by an edge for each pair of nodes that hear each other"));
            }
            (Some(Open::Node(_)), "data") => {
                let key = required("key")?;
                Open::Value(self.keys.get(&key).cloned().unwrap_or(key))
            }
            (_, "NodeLabel") => Open::Value("name".into()),
            (_, "Geometry") => {
                // yEd gives a corner and a size.
                let number = |key| optional(key)?.parse().ok().filter(|it: &f64| it.is_finite());
                let middle =
                    |corner, size| Some(number(corner)? + number(size).unwrap_or(0.0) / 2.0);
                if let Some(node) = self.node() {
                    let place = &mut self.graph.attributes(node).coordinates;
                    (place.x, place.y) = (middle("x", "width"), middle("y", "height"));
                }
                Open::Other
            }
            _ => Open::Other,
        };
        self.keep_content();
        self.open.push((open, span));
        Ok(())
    }

    fn end(&mut self) {
        self.keep_content();
        self.open.pop();
    }

    /// Gives the node the text that a tag has just ended, if that text is a value.
    fn keep_content(&mut self) {
        if let (Some((Open::Value(name), _)), Some(node)) = (self.open.last(), self.node())
            && !self.content.trim().is_empty()
        {
            self.graph.attributes(node).set(name, &self.content);
        }
        self.content.clear();
    }
}
