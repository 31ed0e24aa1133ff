//! `phasecast grade`: marks submissions against the teacher's own copy of a lesson. Of a submission
//! only the name and the attempts are read, never its copy of the pages. docs/grading.md is the
//! reference.

mod class;
mod gather;
mod lesson;
mod links;
mod mail;
mod report;

use std::path::Path;

use clap::{Args, ValueHint};
use phasecast::Grade;

use crate::options::Limits;
use crate::outcome::{Failure, Outcome, Status, complain, to_json, warn};
use class::Class;
use gather::gather;
use report::plain;

#[derive(Args)]
#[command(mut_arg("timeout", |timeout| timeout.help("Give up each search after this long")))]
pub struct Grading {
    /// Your own copy of the lesson: its file or its link
    #[arg(value_hint = ValueHint::FilePath)]
    lesson: String,
    /// What the students handed in: files, links, folders, zips, saved mail, or texts with links
    #[arg(value_name = "SUBMISSION", required = true, value_hint = ValueHint::AnyPath)]
    submissions: Vec<String>,
    /// Print CSV in plain UTF-8
    #[arg(long, group = "form")]
    csv: bool,
    /// Print CSV that Excel opens with its accents
    #[arg(long, group = "form")]
    excel: bool,
    /// Print the marks as JSON, with their reasons and runs
    #[arg(long, group = "form")]
    json: bool,
    /// After the table, say why each wrong attempt is wrong
    #[arg(long, group = "form")]
    explain: bool,
    #[command(flatten)]
    limits: Limits,
}

pub fn run(grading: &Grading) -> Result<Outcome, Failure> {
    let limits = &grading.limits;
    let own = gather(&grading.lesson, 0, None).found.swap_remove(0);
    let class = own.lesson.and_then(|lesson| Class::new(lesson, limits));
    let mut class = class.map_err(|why| Failure::bad_input(format!("{}: {why}", own.from)))?;
    for (number, argument) in (1..).zip(&grading.submissions) {
        let gathered = gather(argument, number, Some(Path::new(&grading.lesson)));
        class.warnings.extend(gathered.passed_over);
        gathered.found.into_iter().for_each(|found| class.mark(found.from, found.lesson, limits));
    }
    class.check_rows();
    class.warnings.iter().for_each(|warning| warn(&plain(warning)));
    for row in &class.submissions {
        if let Some(why) = &row.error {
            complain(&Failure::bad_input(plain(&format!("{}: {why}", row.from))).to_string());
        }
    }
    let text = match grading {
        Grading { json: true, .. } => to_json(&class),
        Grading { csv: true, .. } => report::csv(&class),
        // Without a byte-order mark, Excel reads CSV in the system's legacy encoding.
        Grading { excel: true, .. } => format!("\u{feff}{}", report::csv(&class)),
        Grading { explain, .. } => report::table(&class, *explain),
    };
    Ok(Outcome(text, status(&class)))
}

fn status(class: &Class) -> Status {
    let marks = || class.submissions.iter().flat_map(|row| &row.marks);
    let is_unread = class.submissions.iter().any(|row| row.error.is_some());
    if is_unread || marks().any(|mark| mark.faulty_exercise) {
        Status::BadInput
    } else if marks().any(|mark| mark.grade == Grade::Undecided) {
        Status::Unknown
    } else {
        Status::Answered
    }
}
