//! Edits of the network.

use hashbrown::HashSet;

use super::{Editor, Nodes, valid};
use crate::formats::bcast::print::network_lines;
use crate::formats::bcast::spelling::spell;
use crate::formats::bcast::syntax::{Body, Statement};
use crate::formats::text::Token;
use crate::formats::{Network, Span};

/// A `network` statement shorter than this takes one more link.
const ROOM: usize = 72;

fn chains<'a>(statement: &'a Statement) -> &'a [Vec<Token<'a>>] {
    if let Body::Network(chains) = &statement.body { chains } else { &[] }
}

fn joins(a: &Token, b: &Token, u: &str, v: &str) -> bool {
    a.text == u && b.text == v || a.text == v && b.text == u
}

impl Editor<'_> {
    /// A network of no nodes removes the text's.
    pub(super) fn set_network(&mut self, network: &Network) -> Result<(), String> {
        let mut lines = Vec::new();
        if !network.names.is_empty() {
            let mut network = network.clone().checked()?;
            network.names =
                network.names.iter().map(|name| valid(name)).collect::<Result<_, _>>()?;
            if network.names.iter().map(|name| &**name).collect::<HashSet<_>>().len()
                < network.names.len()
            {
                return Err("two nodes have the same name".into());
            }
            lines = network_lines(&network);
        }
        let old = |statement: &Statement| !Nodes.mentioned(statement).is_empty();
        self.statements.iter().filter(|s| old(s)).for_each(|s| self.patch.remove(s.span));
        self.append(self.last(old), lines);
        Ok(())
    }

    pub(super) fn delete_node(&mut self, name: &str) -> Result<(), String> {
        self.require(Nodes, name)?;
        for statement in self.statements {
            if Nodes.mentioned(statement).iter().any(|node| node.text == name) {
                let pieces =
                    chains(statement).iter().flat_map(|c| c.split(|node| node.text == name));
                self.rewrite_chains(statement, pieces.collect());
            }
        }
        Ok(())
    }

    pub(super) fn add_link(&mut self, u: &str, v: &str) -> Result<(), String> {
        self.require(Nodes, u)?;
        self.require(Nodes, v)?;
        if self.statements.iter().any(|statement| links(statement, u, v)) {
            return Ok(());
        }
        let link = format!("{} -- {}", spell(u), spell(v));
        // After every mention of a node, so that the nodes keep their numbers.
        let last = self.statements.iter().rfind(|s| !Nodes.mentioned(s).is_empty());
        let roomy = last.filter(|statement| statement.span.to - statement.span.from < ROOM);
        match roomy.and_then(|statement| chains(statement).last()?.last()) {
            Some(end) => {
                let more = match &*end.text {
                    end if end == u => format!(" -- {}", spell(v)),
                    end if end == v => format!(" -- {}", spell(u)),
                    _ => format!(", {link}"),
                };
                self.patch.replace(Span::new(end.span.to, end.span.to), more);
            }
            None => self.declare(Nodes, vec![format!("network {link}")]),
        }
        Ok(())
    }

    pub(super) fn delete_link(&mut self, u: &str, v: &str) -> Result<(), String> {
        let holders: Vec<_> = self.statements.iter().filter(|s| links(s, u, v)).collect();
        if holders.is_empty() {
            return Err(format!("there is no link between `{u}` and `{v}`"));
        }
        for statement in holders {
            let pieces =
                chains(statement).iter().flat_map(|c| c.chunk_by(|a, b| !joins(a, b, u, v)));
            self.rewrite_chains(statement, pieces.collect());
        }
        Ok(())
    }

    /// A lone node is dropped here, and declared afterwards if that was its last mention.
    fn rewrite_chains(&mut self, statement: &Statement, pieces: Vec<&[Token]>) {
        let spelt = |chain: &[Token]| {
            chain.iter().map(|node| spell(&node.text)).collect::<Vec<_>>().join(" -- ")
        };
        let chains: Vec<_> =
            pieces.into_iter().filter(|chain| chain.len() > 1).map(spelt).collect();
        let line = (!chains.is_empty()).then(|| format!("network {}", chains.join(", ")));
        self.patch.rewrite(statement.span, line);
    }
}

fn links(statement: &Statement, u: &str, v: &str) -> bool {
    chains(statement).iter().flat_map(|chain| chain.windows(2)).any(|l| joins(&l[0], &l[1], u, v))
}
