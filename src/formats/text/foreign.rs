//! Files of other tools, so that one is refused by name and not line by line.

use super::{Kind, Tokens};
use crate::formats::{Diagnostic, Span};

const NET: &str =
    "write the net in MIST's `.spec` format, with `vars`, `rules`, `init` and `target`";
const MODEL: &str =
    "write what one node does as a `.bcast` protocol, such as `idle -> sent : !!hello`";
const EXPORT: &str = "Phasecast writes this format but does not read it; open the `.bcast` file";
const NETWORK: &str =
    "open a `.bcast` protocol; to run it on this graph, give this file to `--network`";
const PLAIN: &str =
    "open a `.bcast` protocol, a `.spec` net or a `.minsky` machine, saved as plain text";

/// How a file starts, what else it holds, its name, and the advice. The first that fits counts.
const BY_START: [(&str, &str, &str, &str); 17] = [
    ("<", "<pnml", "a Petri net in PNML", NET),
    ("<", "<graphml", "a graph in GraphML", NETWORK),
    ("graph [", "node", "a graph in GML", NETWORK),
    ("<", "<structure", "a JFLAP automaton", MODEL),
    ("<", "<nta", "an UPPAAL model", MODEL),
    ("<", "<html", "a web page", PLAIN),
    ("<", "<svg", "an SVG picture", EXPORT),
    ("<", "</", "an XML file", PLAIN),
    ("<?xml", "", "an XML file", PLAIN),
    ("{\\rtf", "", "a document in RTF", PLAIN),
    ("%PDF", "", "a PDF file", PLAIN),
    ("{", "\":", "a JSON file", PLAIN),
    ("[", "\":", "a JSON file", PLAIN),
    ("des (", "", "an automaton in Aldebaran's format", MODEL),
    ("--", " MODULE ", "a TLA+ module", MODEL),
    ("%", "\\begin{", "a LaTeX file", EXPORT),
    ("\\", "\\begin{", "a LaTeX file", EXPORT),
];

/// Words that a file holds all of, its name, and the advice.
const BY_WORDS: [(&str, &str, &str); 9] = [
    ("PLACE MARKING", "a Petri net for LoLA", NET),
    ("proctype", "a Promela model", EXPORT),
    ("mtype", "a Promela model", EXPORT),
    ("init atomic", "a Promela model", EXPORT),
    ("init do od", "a Promela model", EXPORT),
    ("transition unsafe", "a Cubicle model", MODEL),
    ("transition requires", "a Cubicle model", MODEL),
    ("MODULE VAR", "an SMV model", MODEL),
    ("startstate", "a Murphi model", MODEL),
];

/// The one error for `text`, if it is plainly of another tool. Call it only for a text that has errors.
pub(crate) fn foreign(text: &str) -> Option<Diagnostic> {
    let head = text.trim_start_matches(|c: char| c.is_whitespace() || c == '\u{feff}');
    let started = BY_START.iter().find(|it| head.starts_with(it.0) && head.contains(it.1));
    let (what, hint) = started.map(|it| (it.2, it.3)).or_else(|| by_lines(text))?;
    let which = if hint == NETWORK { "is no protocol" } else { "Phasecast does not read" };
    Some(Diagnostic::error(Span::default(), format!("this is {what}, which {which}")).hint(hint))
}

fn by_lines(text: &str) -> Option<(&'static str, &'static str)> {
    const MOST_TOKENS: usize = 200_000;
    let (mut tokens, mut words, mut taken) = (Tokens::by_line(text), hashbrown::HashSet::new(), 0);
    let mut own = false;
    while tokens.next_statement() && taken < MOST_TOKENS {
        let mut line = Vec::new();
        while !tokens.at_statement_end() && taken + line.len() < MOST_TOKENS {
            line.push((tokens.at_number(), tokens.take()));
        }
        taken += line.len();
        let is = |at: usize, kind| line.get(at).is_some_and(|token| token.1.kind == kind);
        let opens = |word| line.iter().take(2).any(|token| token.1.is_keyword(word));
        let braced = (1..4).any(|at| is(at, Kind::OpenBrace))
            || line.len() < 4 && tokens.second().kind == Kind::OpenBrace;
        let numbers = line.iter().take(7).filter(|token| token.0).count();
        if !own && (opens("digraph") || opens("graph")) && braced {
            return Some(("a Graphviz drawing in DOT", NETWORK));
        } else if !own
            && numbers >= 4
            && line[0].0
            && line[1].0
            && (is(2, Kind::Arrow) || is(3, Kind::Greater))
        {
            return Some(("a thread transition system (`.tts`)", NET));
        }
        own |= line[0].1.is_keyword("vars")
            || line[0].1.is_name() && is(1, Kind::Arrow) && is(3, Kind::Colon);
        words.extend(
            line.into_iter().filter(|token| token.1.kind == Kind::Word).map(|it| it.1.text),
        );
    }
    let found = BY_WORDS.iter().find(|it| it.0.split(' ').all(|word| words.contains(word)));
    found.filter(|_| !own).map(|it| (it.1, it.2))
}
