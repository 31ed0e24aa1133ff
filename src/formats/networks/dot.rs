//! DOT, the language of Graphviz, by recursive descent over its published grammar.
//!
//! Of the attributes, only a node's own `label` and `pos` matter here.

use hashbrown::HashMap;

use super::graph::Graph;
use super::scanner::{Scanner, second_graph, unclosed};
use crate::formats::{Diagnostic, Span, limits};

/// Whether `text` begins as DOT does: `graph`, `digraph` or `strict`, and soon a brace.
pub(super) fn begins(text: &str) -> bool {
    let mut scanner = Scanner::new(text);
    header(&mut scanner).is_ok() && scanner.eat("{")
}

pub(super) fn read(text: &str, graph: &mut Graph) -> Result<(), Diagnostic> {
    let mut parser = Parser { scanner: Scanner::new(text), graph, subgraphs: HashMap::new() };
    header(&mut parser.scanner)?;
    parser.block(0)?;
    parser.scanner.eat(";");
    let mut ahead = parser.scanner;
    if parser.scanner.rest().is_empty() {
        Ok(())
    } else if header(&mut ahead).is_ok() {
        Err(second_graph(ahead.since(parser.scanner)))
    } else {
        Err(parser.scanner.expected("the end of the file").hint("the graph ended at the last `}`"))
    }
}

/// All that comes before the first brace.
fn header(scanner: &mut Scanner) -> Result<(), Diagnostic> {
    scanner.eat_keyword("strict");
    if !scanner.eat_keyword("graph") && !scanner.eat_keyword("digraph") {
        return Err(scanner.expected("`graph` or `digraph`").hint("DOT reads `graph { a -- b }`"));
    } else if !scanner.rest().starts_with('{') {
        identifier(scanner, "`{`")?;
    }
    Ok(())
}

/// A word, a number, strings in quotes joined by `+`, or HTML in angle brackets, which it keeps.
fn identifier(scanner: &mut Scanner, what: &str) -> Result<String, Diagnostic> {
    if scanner.rest().starts_with('"') {
        let mut joined = string(scanner)?;
        while scanner.eat("+") {
            joined += &string(scanner)?;
        }
        Ok(joined)
    } else if scanner.rest().starts_with('<') {
        let mut open = 0;
        let last = scanner.rest().bytes().position(|byte| {
            open += i32::from(byte == b'<') - i32::from(byte == b'>');
            open == 0
        });
        Ok(scanner.take(last.ok_or_else(|| unclosed(scanner.ahead(1), "`<`"))? + 1).into())
    } else if scanner.peek_word().is_empty() {
        Err(scanner.expected(what).hint("a name with spaces or signs in it goes in double quotes"))
    } else {
        Ok(scanner.word().into())
    }
}

/// A backslash escapes a quote or a line break. Any other one stays, for `label` to interpret.
fn string(scanner: &mut Scanner) -> Result<String, Diagnostic> {
    let Some(inside) = scanner.rest().strip_prefix('"') else {
        return Err(scanner.expected("a string in quotes"));
    };
    let mut escaped = false;
    let length = inside.bytes().position(|byte| {
        let closes = byte == b'"' && !escaped;
        escaped = byte == b'\\' && !escaped;
        closes
    });
    let length = length.ok_or_else(|| unclosed(scanner.ahead(1), "quote"))?;
    scanner.take(length + 2);
    Ok(inside[..length].replace("\\\"", "\"").replace("\\\r\n", "").replace("\\\n", ""))
}

/// The words of a label. A table, a record or a template is no name, so the node keeps its id.
fn label(value: &str) -> Option<String> {
    let is_name = !value.starts_with('<') && !value.contains(['|', '{']) && !value.contains("\\N");
    let one_line =
        ["\\n", "\\l", "\\r"].iter().fold(value.to_owned(), |it, end| it.replace(end, " "));
    is_name.then(|| html_escape::decode_html_entities(&one_line).into_owned())
}

struct Parser<'a> {
    scanner: Scanner<'a>,
    graph: &'a mut Graph,
    /// The nodes of each named subgraph, which a later statement may open again.
    subgraphs: HashMap<String, Vec<usize>>,
}

impl Parser<'_> {
    /// Statements in braces, inside `depth` subgraphs. Returns the nodes that they mention.
    fn block(&mut self, depth: usize) -> Result<Vec<usize>, Diagnostic> {
        let start = self.scanner;
        if !self.scanner.eat("{") {
            return Err(self.scanner.expected("`{`"));
        } else if depth == limits::DEPTH {
            return Err(Diagnostic::error(start.ahead(1), "subgraphs are nested too deeply here")
                .hint(format!("the limit is {}", limits::DEPTH)));
        }
        let mut mentioned = Vec::new();
        while !self.scanner.eat("}") {
            if self.scanner.rest().is_empty() {
                return Err(unclosed(start.ahead(1), "brace"));
            } else if !self.scanner.eat(";") {
                self.statement(depth, &mut mentioned)?;
            }
        }
        Ok(distinct(mentioned))
    }

    fn statement(&mut self, depth: usize, mentioned: &mut Vec<usize>) -> Result<(), Diagnostic> {
        let mut ahead = self.scanner;
        if ["graph", "node", "edge"].iter().any(|keyword| self.scanner.eat_keyword(keyword)) {
            if !self.scanner.rest().starts_with('[') {
                let hint = "a node named `graph`, `node` or `edge` goes in double quotes";
                return Err(self.scanner.expected("`[`").hint(hint));
            }
            return self.attributes(&[]);
        } else if identifier(&mut ahead, "").is_ok() && ahead.eat("=") {
            self.scanner = ahead;
            return identifier(&mut self.scanner, "a value").map(drop);
        }
        let mut start = self.scanner;
        let mut left = self.operand(depth)?;
        let mut described = if is_subgraph(start) { Vec::new() } else { left.clone() };
        loop {
            mentioned.extend(&left);
            if mentioned.len() > 2 * limits::NODES {
                *mentioned = distinct(std::mem::take(mentioned));
            }
            let sign = self.scanner;
            if self.scanner.eat("->") {
                self.graph.directed(sign.ahead(2));
            } else if !self.scanner.eat("--") {
                return self.attributes(&described);
            }
            let next = self.scanner;
            let right = self.operand(depth)?;
            self.link(&left, &right, self.scanner.since(start))?;
            (start, left) = (next, right);
            described.clear();
        }
    }

    fn link(&mut self, left: &[usize], right: &[usize], span: Span) -> Result<(), Diagnostic> {
        left.iter().try_for_each(|&u| right.iter().try_for_each(|&v| self.graph.link(u, v, span)))
    }

    /// The nodes on one side of `--`: a subgraph, or nodes with commas between them.
    fn operand(&mut self, depth: usize) -> Result<Vec<usize>, Diagnostic> {
        if is_subgraph(self.scanner) {
            if !self.scanner.eat_keyword("subgraph") || self.scanner.rest().starts_with('{') {
                return self.block(depth + 1);
            }
            let name = identifier(&mut self.scanner, "`{`")?;
            let mut nodes = self.block(depth + 1)?;
            let known = self.subgraphs.entry(name).or_default();
            nodes.append(known);
            *known = distinct(nodes);
            return Ok(known.clone());
        }
        let mut nodes = Vec::new();
        while nodes.is_empty() || self.scanner.eat(",") {
            let start = self.scanner;
            let id = identifier(&mut self.scanner, "a node")?;
            nodes.push(self.graph.node(&id, self.scanner.since(start))?);
            while self.scanner.eat(":") {
                identifier(&mut self.scanner, "a port")?;
            }
        }
        Ok(nodes)
    }

    /// Any number of lists such as `[label="Oslo", pos="1,2"]`, which describe `nodes`.
    fn attributes(&mut self, nodes: &[usize]) -> Result<(), Diagnostic> {
        while self.scanner.eat("[") {
            while !self.scanner.eat("]") {
                let name = identifier(&mut self.scanner, "an attribute or `]`")?;
                if !self.scanner.eat("=") {
                    return Err(self.scanner.expected("`=`").hint("write `[name=value]`"));
                }
                let value = identifier(&mut self.scanner, "a value")?;
                nodes.iter().for_each(|&node| self.describe(node, &name, &value));
                let _ = self.scanner.eat(",") || self.scanner.eat(";");
            }
        }
        Ok(())
    }

    fn describe(&mut self, node: usize, name: &str, value: &str) {
        let attributes = self.graph.attributes(node);
        match name {
            "label" => attributes.set(name, &label(value).unwrap_or_default()),
            "pos" => {
                let parts = value.trim_end().trim_end_matches('!').split(',');
                ["x", "y"].into_iter().zip(parts).for_each(|(axis, it)| attributes.set(axis, it));
                // In Graphviz, y grows upwards.
                attributes.coordinates.y = attributes.coordinates.y.map(|y| -y);
            }
            _ => attributes.set(name, value),
        }
    }
}

fn is_subgraph(mut scanner: Scanner) -> bool {
    scanner.eat("{") || scanner.eat_keyword("subgraph")
}

fn distinct(mut nodes: Vec<usize>) -> Vec<usize> {
    nodes.sort_unstable();
    nodes.dedup();
    nodes
}
