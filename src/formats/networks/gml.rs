//! GML: nested lists of keys and values, as in `graph [ node [ id 0 label "Oslo" ] ]`.

use std::borrow::Cow;

use super::graph::{Attributes, Graph};
use super::scanner::{Scanner, is_space, second_graph, unclosed};
use crate::formats::{Diagnostic, Span, limits};

/// Whether `text` begins as GML does: `graph [`, perhaps after keys such as `Creator`.
pub(super) fn begins(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    for _ in 0..20 {
        if scanner.eat_keyword("graph") {
            return scanner.eat("[");
        } else if scanner.word().is_empty() || value(&mut scanner).is_err() {
            break;
        }
    }
    false
}

pub(super) fn read(text: &str, graph: &mut Graph) -> Result<(), Diagnostic> {
    let mut scanner = Scanner::new(text);
    // The keys of the lists that are open, from the outermost, and where each list begins.
    let (mut path, mut starts) = (Vec::<&str>::new(), Vec::<Span>::new());
    let (mut item, mut has_graph) = (Item::default(), false);
    while !scanner.rest().is_empty() {
        let start = scanner;
        if let Some(&span) = starts.last()
            && scanner.eat("]")
        {
            match path[..] {
                ["graph", "node"] => std::mem::take(&mut item).add_node(graph, span)?,
                ["graph", "edge"] => std::mem::take(&mut item).add_link(graph, span)?,
                _ => {}
            }
            path.pop();
            starts.pop();
            continue;
        } else if !scanner.peek_word().starts_with(|c: char| c.is_alphabetic() || c == '_') {
            return Err(scanner.expected("a key").hint("GML has a key before each value: `id 3`"));
        }
        let key = known_key(scanner.word());
        if scanner.eat("[") {
            let span = scanner.since(start);
            if path.is_empty() && key == "graph" && std::mem::replace(&mut has_graph, true) {
                return Err(second_graph(span));
            } else if path.len() == limits::DEPTH {
                return Err(Diagnostic::error(span, "lists are nested too deeply here")
                    .hint(format!("the limit is {}", limits::DEPTH)));
            }
            path.push(key);
            starts.push(span);
            continue;
        }
        let (value, span) = (value(&mut scanner)?, scanner.since(start));
        match (&path[..], key) {
            (["graph"], "directed") if value != "0" => graph.directed(span),
            (["graph", "node"], "id") => item.id = Some((value, span)),
            (["graph", "node"], "isGroup") => item.group = value != "0",
            (["graph", "node"], _) | (["graph", "node", "graphics"], "x" | "y") => {
                item.attributes.set(key, &value);
            }
            (["graph", "edge"], "source") => item.source = Some((value, span)),
            (["graph", "edge"], "target") => item.target = Some((value, span)),
            _ => {}
        }
    }
    match starts.last() {
        Some(&span) => Err(unclosed(span, "list")),
        None if has_graph => Ok(()),
        None => Err(Diagnostic::error(Span::default(), "the file has no `graph [ … ]`")
            .hint("GML keeps its nodes and edges in that list")),
    }
}

/// The usual spelling of a key that gives the file its structure, since tools differ in case.
fn known_key(key: &str) -> &str {
    let known =
        ["graph", "node", "edge", "id", "source", "target", "directed", "graphics", "x", "y"];
    known.into_iter().find(|known| known.eq_ignore_ascii_case(key)).unwrap_or(key)
}

/// A number, or a string with its entities decoded. A string has no escapes, and may span lines.
fn value<'a>(scanner: &mut Scanner<'a>) -> Result<Cow<'a, str>, Diagnostic> {
    let rest = scanner.rest();
    if let Some(string) = rest.strip_prefix('"') {
        let length = string.find('"').ok_or_else(|| unclosed(scanner.ahead(1), "quote"))?;
        scanner.take(length + 2);
        return Ok(html_escape::decode_html_entities(&string[..length]));
    }
    match rest.find(|c| is_space(c) || matches!(c, '[' | ']' | '"')).unwrap_or(rest.len()) {
        0 => Err(scanner.expected("a number, a string in quotes or `[`")),
        length => Ok(scanner.take(length).into()),
    }
}

/// The node or the edge whose list is open. An id comes with the place where it is written.
#[derive(Default)]
struct Item<'a> {
    id: Option<(Cow<'a, str>, Span)>,
    source: Option<(Cow<'a, str>, Span)>,
    target: Option<(Cow<'a, str>, Span)>,
    group: bool,
    attributes: Attributes,
}

impl Item<'_> {
    fn add_node(self, graph: &mut Graph, list: Span) -> Result<(), Diagnostic> {
        let (id, span) = self.id.ok_or_else(|| Diagnostic::error(list, "this node has no `id`"))?;
        let node = graph.declare(&id, span)?;
        *graph.attributes(node) = self.attributes;
        if self.group {
            graph.mark_as_group(node);
        }
        Ok(())
    }

    fn add_link(self, graph: &mut Graph, list: Span) -> Result<(), Diagnostic> {
        let mut end = |end: Option<(Cow<str>, Span)>, key: &str| match end {
            Some((id, span)) => graph.reference(&id, span),
            None => Err(Diagnostic::error(list, format!("this edge has no `{key}`"))),
        };
        let (source, target) = (end(self.source, "source")?, end(self.target, "target")?);
        graph.link(source, target, list)
    }
}
