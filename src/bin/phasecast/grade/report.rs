//! The marks of a class, as a table or as CSV. Whatever a student wrote stays text in both.

use phasecast::{Grade, Mark};

use super::class::{Class, Row};
use crate::table::aligned;

fn word(mark: &Mark) -> &'static str {
    match mark.grade {
        Grade::Right => "right",
        Grade::Wrong => "wrong",
        Grade::Missing => "missing",
        _ => "undecided",
    }
}

/// One line, without the characters that steer a terminal or the direction of writing.
pub fn plain(text: &str) -> String {
    let steers =
        |c: char| c.is_control() || matches!(c, '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}');
    text.replace(steers, " ").trim().to_owned()
}

/// The grade for each exercise.
fn grades<'a>(row: &'a Row, class: &Class) -> impl Iterator<Item = String> + use<'a> {
    (0..class.exercises.len()).map(|index| row.marks.get(index).map_or("unread", word).to_owned())
}

pub fn table(class: &Class, explain: bool) -> String {
    const LONGEST: usize = 40;
    let cell = |text: &str| match plain(text) {
        text if text.chars().count() <= LONGEST => text,
        text => text.chars().take(LONGEST - 1).chain(['…']).collect(),
    };
    let pages = class.exercises.iter().map(|task| format!("page {}", task.number));
    let header = ["name".into()].into_iter().chain(pages).chain(["right".into(), "from".into()]);
    let rows = class.submissions.iter().map(|row| {
        let score = format!("{} of {}", row.right, class.exercises.len());
        let flagged = grades(row, class).enumerate().map(|(index, grade)| {
            let unchecked = row.marks.get(index).is_some_and(|mark| mark.unchecked.is_some());
            if unchecked { grade + " (unchecked)" } else { grade }
        });
        [cell(&row.name)].into_iter().chain(flagged).chain([score, plain(&row.from)]).collect()
    });
    let mut text =
        aligned(&[header.collect()].into_iter().chain(rows).collect::<Vec<Vec<_>>>()).concat();
    for row in class.submissions.iter().filter(|_| explain) {
        let marks = class.exercises.iter().zip(&row.marks);
        let faults = marks.filter(|(_, mark)| !matches!(mark.grade, Grade::Right | Grade::Missing));
        let lines: String = faults
            .map(|(task, mark)| format!("  page {}: {}\n", task.number, plain(&mark.reason)))
            .collect();
        if !lines.is_empty() {
            text += &format!("\n{} ({})\n{lines}", cell(&row.name), plain(&row.from));
        }
    }
    text
}

/// A cell of CSV. A spreadsheet may read one as a formula, a number or a date, unless it begins
/// with a letter or with an apostrophe.
fn quoted(text: &str) -> String {
    let text = plain(text);
    let guard = if text.is_empty() || text.starts_with(char::is_alphabetic) { "" } else { "'" };
    format!("\"{guard}{}\"", text.replace('"', "\"\""))
}

pub fn csv(class: &Class) -> String {
    let titles = class
        .exercises
        .iter()
        .map(|task| quoted(&format!("page {}: {}", task.number, task.page.title)));
    let mut text = format!("name,{},right,from\r\n", titles.collect::<Vec<_>>().join(","));
    for row in &class.submissions {
        let grades = grades(row, class).collect::<Vec<_>>().join(",");
        text += &format!("{},{grades},{},{}\r\n", quoted(&row.name), row.right, quoted(&row.from));
    }
    text
}
