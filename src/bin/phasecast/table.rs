//! Columns of text.

use unicode_width::UnicodeWidthStr;

/// A longer table loses its middle.
const MOST_ROWS: usize = 200;

/// Aligns `rows` under `header`.
pub fn table<const N: usize>(
    header: [&str; N],
    count: usize,
    row: impl Fn(usize) -> [String; N],
) -> String {
    let half = MOST_ROWS / 2;
    let kept = (0..count).filter(|&index| index < half || index + half >= count);
    let rows: Vec<_> = std::iter::once(header.map(String::from)).chain(kept.map(row)).collect();
    let mut lines = aligned(&rows);
    if count > MOST_ROWS {
        lines.insert(half + 1, format!("… {} more rows; --json has them all\n", count - MOST_ROWS));
    }
    lines.concat()
}

/// A line for each of `rows`, which all have the same number of cells.
pub fn aligned(rows: &[impl AsRef<[String]>]) -> Vec<String> {
    let columns = rows.first().map_or(0, |row| row.as_ref().len());
    let widest = |column: usize| rows.iter().map(|row| row.as_ref()[column].width()).max();
    let widths: Vec<_> = (0..columns).filter_map(widest).collect();
    let pad =
        |(cell, width): (&String, &usize)| cell.clone() + &" ".repeat(width + 2 - cell.width());
    let line = |row: &[String]| row.iter().zip(&widths).map(pad).collect::<String>();
    rows.iter().map(|row| format!("{}\n", line(row.as_ref()).trim_end())).collect()
}

/// The first `most` items, and how many more there are.
pub fn list(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let shown = items.take(most).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}
