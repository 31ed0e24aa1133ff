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
    let widths: [usize; N] =
        std::array::from_fn(|column| rows.iter().map(|row| row[column].width()).max().unwrap_or(0));
    let mut text = String::new();
    for (index, row) in rows.iter().enumerate() {
        let pad =
            |(cell, width): (&String, usize)| cell.clone() + &" ".repeat(width + 2 - cell.width());
        text += row.iter().zip(widths).map(pad).collect::<String>().trim_end();
        text += "\n";
        if index == half && count > MOST_ROWS {
            text += &format!("… {} more rows; --json has them all\n", count - MOST_ROWS);
        }
    }
    text
}

/// The first `most` items, and how many more there are.
pub fn list(items: impl ExactSizeIterator<Item = String>, most: usize) -> String {
    let more = items.len().saturating_sub(most);
    let shown = items.take(most).collect::<Vec<_>>().join(", ");
    if more > 0 { format!("{shown} and {more} more") } else { shown }
}
