//! `phasecast grade`: marks submissions against the teacher's own copy of a lesson. Of a submission
//! only the name and the attempts are read, never its copy of the pages.

mod lesson;
mod report;

use std::path::Path;
use std::time::Instant;

use clap::{Args, ValueHint};
use hashbrown::HashMap;
use phasecast::{Attempt, Exercise, Grade, Mark};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use crate::arguments::Limits;
use crate::input::{self, Failure};
use crate::progress::budget;
use crate::{Outcome, Status, complain};
use lesson::Lesson;
use report::plain;

#[derive(Args)]
#[command(mut_arg("timeout", |timeout| timeout.help("Give up each search after this long")))]
pub struct Grading {
    /// Your own copy of the lesson: its file or its link
    #[arg(value_hint = ValueHint::FilePath)]
    lesson: String,
    /// What the students handed in: files, links, or text files with links in them
    #[arg(value_name = "SUBMISSION", required = true, value_hint = ValueHint::FilePath)]
    submissions: Vec<String>,
    /// Print CSV for a spreadsheet
    #[arg(long, group = "form")]
    csv: bool,
    /// Print the marks as JSON, with their reasons and runs
    #[arg(long, group = "form")]
    json: bool,
    /// After the table, say why each wrong attempt is wrong
    #[arg(long, group = "form")]
    explain: bool,
    #[command(flatten)]
    limits: Limits,
}

/// A page with an exercise.
#[derive(Deserialize, Serialize)]
struct Task {
    #[serde(skip_deserializing)]
    page: usize,
    id: String,
    #[serde(default)]
    title: String,
    #[serde(skip_serializing)]
    text: String,
    #[serde(flatten, skip_serializing)]
    exercise: Exercise,
    /// By attempt: a class has only two guesses, and few repairs.
    #[serde(skip)]
    known: HashMap<String, Mark>,
}

#[derive(Default, Serialize)]
struct Row {
    name: String,
    from: String,
    /// One for each exercise, or none if the submission could not be read.
    marks: Vec<Mark>,
    right: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    error: Option<String>,
}

#[derive(Serialize)]
struct Class {
    lesson: String,
    exercises: Vec<Task>,
    submissions: Vec<Row>,
}

/// The lessons in an argument, each with a name for where it is from.
fn open(argument: &str, number: usize) -> Vec<(String, Result<Lesson, String>)> {
    let is_link = argument.contains("#v") && !Path::new(argument).exists();
    let from = if is_link { format!("link {number}") } else { argument.to_owned() };
    let found = match input::text(Path::new(argument)) {
        _ if is_link => lesson::read(argument),
        Ok(text) => lesson::read(&text),
        Err(Failure::Sentence(why, _) | Failure::Annotated(why)) => vec![Err(why)],
    };
    let several = found.len() > 1;
    let name = |index| if several { format!("{from}, link {index}") } else { from.clone() };
    (1..).map(name).zip(found).collect()
}

impl Task {
    fn mark(&mut self, attempt: Option<&Value>, limits: &Limits) -> Result<Mark, String> {
        let key = attempt.map(Value::to_string).unwrap_or_default();
        if let Some(mark) = self.known.get(&key) {
            return Ok(mark.clone());
        }
        let fault = |why: &dyn std::fmt::Display| format!("page {}: {why}", self.page);
        let attempt = attempt.map(Attempt::deserialize).transpose().map_err(|why| fault(&why))?;
        let fresh = || budget(limits, Instant::now());
        let mark = self.exercise.mark(&self.text, &attempt.unwrap_or_default(), &fresh);
        let mark = mark.map_err(|why| fault(&why))?;
        self.known.insert(key, mark.clone());
        Ok(mark)
    }
}

impl Class {
    fn new(lesson: Lesson, limits: &Limits) -> Result<Self, String> {
        if lesson.attempts.is_some() {
            return Err("it is a submission; your own copy of the lesson comes first".into());
        }
        let mut exercises = Vec::<Task>::new();
        for (page, json) in (1..).zip(&lesson.pages).filter(|(_, json)| !json["exercise"].is_null())
        {
            let task = Task::deserialize(json).map_err(|why| format!("page {page}: {why}"))?;
            if let Some(twin) = exercises.iter().find(|other| other.id == task.id) {
                return Err(format!("pages {} and {page} have the same `id`", twin.page));
            }
            let mut task = Task { page, ..task };
            task.mark(None, limits)?;
            exercises.push(task);
        }
        if exercises.is_empty() {
            return Err("the lesson has no exercise".into());
        }
        Ok(Self { lesson: lesson.title, exercises, submissions: Vec::new() })
    }

    fn marks(&mut self, work: &Lesson, limits: &Limits) -> Result<Vec<Mark>, String> {
        let attempts = work.attempts.as_ref().ok_or("it is a lesson with no answers in it")?;
        let attempt = |task: &Task| attempts.iter().find(|attempt| attempt["page"] == task.id);
        if work.title != self.lesson && self.exercises.iter().all(|task| attempt(task).is_none()) {
            return Err(format!("it answers another lesson, “{}”", work.title));
        }
        self.exercises.iter_mut().map(|task| task.mark(attempt(task), limits)).collect()
    }
}

pub fn run(grading: &Grading) -> Result<Outcome, Failure> {
    let limits = &grading.limits;
    let (from, lesson) = open(&grading.lesson, 0).swap_remove(0);
    let class = lesson.and_then(|lesson| Class::new(lesson, limits));
    let mut class = class.map_err(|why| Failure::bad_input(format!("{from}: {why}")))?;
    for (from, work) in (1..).zip(&grading.submissions).flat_map(|(n, argument)| open(argument, n))
    {
        let name = work.as_ref().map(|work| work.name.clone()).unwrap_or_default();
        let mut row = Row { name, from, ..Row::default() };
        match work.and_then(|work| class.marks(&work, limits)) {
            Ok(marks) => row.marks = marks,
            Err(why) => {
                complain(&Failure::bad_input(plain(&format!("{}: {why}", row.from))).to_string());
                row.error = Some(why);
            }
        }
        row.right = row.marks.iter().filter(|mark| mark.grade == Grade::Right).count();
        class.submissions.push(row);
    }
    let mut marks = class.submissions.iter().flat_map(|row| &row.marks);
    let status = if class.submissions.iter().any(|row| row.error.is_some()) {
        Status::BadInput
    } else if marks.any(|mark| mark.grade == Grade::Undecided) {
        Status::Unknown
    } else {
        Status::Answered
    };
    let text = match grading {
        Grading { json: true, .. } => crate::commands::to_json(&class),
        Grading { csv: true, .. } => report::csv(&class),
        Grading { explain, .. } => report::table(&class, *explain),
    };
    Ok(Outcome(text, status))
}
