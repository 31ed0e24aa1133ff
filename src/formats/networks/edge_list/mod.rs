//! Edge lists: a link on each row of a table, with or without a header and further columns.
//!
//! Almost any text splits into cells, so this reader refuses, or warns of, each table that may
//! mean something else: a matrix, lists of neighbours, or names with spaces and no quotes.

mod header;
mod rows;

use super::graph::{Graph, shown};
use crate::formats::text::canonical;
use crate::formats::{Diagnostic, Span};
use rows::{Row, Rows, is_number};

/// The rows that are looked at to find the header.
const SAMPLE: usize = 1_000;

pub(super) fn read(text: &str, graph: &mut Graph) -> Result<(), Diagnostic> {
    let mut rows = Rows::new(text);
    let mut first = Vec::new();
    while first.len() < SAMPLE
        && let Some(row) = rows.next()?
    {
        first.push(row);
    }
    refuse_matrix(&first)?;
    let header = header::find(&first);
    let header_columns = header.as_ref().map(|header| header.columns);
    if let Some(header) = header {
        let doubt = match header.rows {
            1 if !header.guessed => None,
            1 => Some("this row is read as a header, not as a link"),
            _ => Some("the rows above the header are read as a title, not as links"),
        };
        graph.warnings.extend(doubt.map(|message| Diagnostic::warning(first[0].span, message)));
        first.drain(..header.rows);
    }
    refuse_other_notation(&first, header_columns)?;
    let mut table =
        Table { graph, columns: header_columns, spaced: rows.separator == b' ', width: None };
    first.into_iter().try_for_each(|row| table.add(row))?;
    while let Some(row) = rows.next()? {
        table.add(row)?;
    }
    Ok(())
}

fn refuse_matrix(rows: &[Row]) -> Result<(), Diagnostic> {
    // Its first row and column may hold names.
    let is_bits = |row: &Row| row.cells.iter().skip(1).all(|cell| cell == "0" || cell == "1");
    let has_zero = |(at, row): (usize, &Row)| at == 0 || row.cell(at) == "0";
    let square = rows.len() >= 3 && rows[1..].iter().all(|row| row.cells.len() == rows.len());
    if square && rows[1..].iter().all(is_bits) && rows.iter().enumerate().all(has_zero) {
        return Err(Diagnostic::error(Span::default(), "this looks like an adjacency matrix")
            .hint("list the links instead, one a line, such as `a b`"));
    }
    Ok(())
}

/// Refuses rows such as `(a, b)` and `a -- b;`, whose cells are not the ends of a link.
fn refuse_other_notation(rows: &[Row], columns: Option<(usize, usize)>) -> Result<(), Diagnostic> {
    let (source, target) = columns.unwrap_or((0, 1));
    let is_tuple = |row: &Row| row.cell(source).starts_with('(') && !row.cell(source).contains(')');
    let is_lone = |row: &Row| row.cell(target).is_empty() && row.cell(source).contains([' ', '-']);
    match rows.first() {
        Some(first) if rows.iter().all(is_tuple) || rows.iter().all(is_lone) => Err(
            Diagnostic::error(first.span, "this row cannot be split into the two ends of a link")
                .hint("write one link a line, as `a b` or `a,b`, with no signs around it"),
        ),
        _ => Ok(()),
    }
}

struct Table<'a> {
    graph: &'a mut Graph,
    /// Those that a header names. Without a header, the ends are the first two.
    columns: Option<(usize, usize)>,
    /// Whether spaces separate the cells.
    spaced: bool,
    /// The number of cells in the first row of links.
    width: Option<usize>,
}

impl Table<'_> {
    fn add(&mut self, mut row: Row) -> Result<(), Diagnostic> {
        if self.spaced && matches!(row.cell(1), "-" | "--" | "<->" | "->") {
            let sign = row.cells.remove(1);
            if sign == "->" {
                self.graph.directed(row.span);
            }
        }
        let (source, target) = self.columns.unwrap_or((0, 1));
        if row.cells.len() <= source.max(target) {
            let message =
                format!("a link needs two nodes, but this row has only `{}`", shown(row.cell(0)));
            let hint = "separate the two as on the other rows, and start a comment with `#`";
            return Err(Diagnostic::error(row.span, message).hint(hint));
        }
        self.check_further_cells(&row)?;
        // A row with one empty end lists a node that may have no link.
        let ends = [row.cell(source), row.cell(target)].into_iter().filter(|end| !end.is_empty());
        let ends = ends.map(|end| self.graph.node(&canonical(end), row.span));
        match ends.collect::<Result<Vec<_>, _>>()?[..] {
            [u, v] => self.graph.link(u, v, row.span)?,
            [_] => self.graph.half_link(row.span),
            _ => {}
        }
        Ok(())
    }

    /// One number after the two ends is a weight. Anything else that no header explains may be more
    /// nodes, or more of a name.
    fn check_further_cells(&mut self, row: &Row) -> Result<(), Diagnostic> {
        let further: Vec<_> = row.cells.iter().skip(2).filter(|cell| !cell.is_empty()).collect();
        let is_weight = further.len() <= 1 && further.iter().all(|cell| is_number(cell));
        let width = row.cells.len();
        let first = self.width.replace(self.width.unwrap_or(width));
        // Where names are numbers, a third number on some rows only may be a neighbour.
        let ambiguous = !is_weight || row.cells.iter().all(|cell| cell.parse::<u64>().is_ok());
        match first {
            Some(usual) if self.spaced && width != usual && (ambiguous || usual > 3) => {
                let message =
                    format!("this row has {width} columns, but the first link has {usual}");
                let hint = "write one link a line, and put a name with spaces in double quotes";
                return Err(Diagnostic::error(row.span, message).hint(hint));
            }
            _ if is_weight || self.columns.is_some() => {}
            _ => {
                let message = "only the first two columns are read, as the ends of a link";
                let hint = "to choose others, add a header with `source` and `target`";
                self.graph.warnings.push(Diagnostic::warning(row.span, message).hint(hint));
                self.columns = Some((0, 1));
            }
        }
        Ok(())
    }
}
