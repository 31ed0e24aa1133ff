//! The exercises of the teacher's lesson, and a row of marks for each submission.

use std::time::Instant;

use hashbrown::HashMap;
use phasecast::{Attempt, Exercise, Grade, Mark};
use serde::{Deserialize, Serialize};
use serde_json::Value;

use super::lesson::{Lesson, fields};
use crate::options::Limits;
use crate::progress::budget;

/// What a page with an exercise says besides the exercise itself.
#[derive(Deserialize, Serialize)]
pub struct Page {
    id: String,
    #[serde(default)]
    pub title: String,
    #[serde(skip_serializing)]
    text: String,
}

#[derive(Serialize)]
pub struct Task {
    #[serde(rename = "page")]
    pub number: usize,
    #[serde(flatten)]
    pub page: Page,
    #[serde(skip)]
    exercise: Exercise,
    /// The mark of each attempt so far, by its JSON. Many students hand in the same.
    #[serde(skip)]
    known: HashMap<String, Mark>,
}

#[derive(Default, Serialize)]
pub struct Row {
    pub name: String,
    pub from: String,
    /// One for each exercise, or none if the submission could not be read.
    pub marks: Vec<Mark>,
    pub right: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    pub error: Option<String>,
}

#[derive(Serialize)]
pub struct Class {
    lesson: String,
    pub exercises: Vec<Task>,
    pub submissions: Vec<Row>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

impl Task {
    fn new(number: usize, json: &Value) -> Result<Self, String> {
        Ok(Self { number, page: fields(json)?, exercise: fields(json)?, known: HashMap::new() })
    }

    fn mark(&mut self, attempt: Option<&Value>, limits: &Limits) -> Result<Mark, String> {
        let key = attempt.map(Value::to_string).unwrap_or_default();
        if let Some(mark) = self.known.get(&key) {
            return Ok(mark.clone());
        }
        let fault = |why: String| format!("page {}: {why}", self.number);
        let attempt: Attempt = attempt.map(fields).transpose().map_err(fault)?.unwrap_or_default();
        let mark =
            self.exercise.mark(&self.page.text, &attempt, &|| budget(limits, Instant::now()));
        let mark = mark.map_err(|why| fault(why.to_string()))?;
        self.known.insert(key, mark.clone());
        Ok(mark)
    }
}

impl Class {
    /// Fails if the teacher's copy has a fault that makes marking impossible.
    pub fn new(lesson: Lesson, limits: &Limits) -> Result<Self, String> {
        if lesson.attempts.is_some() {
            return Err("it is a submission; your own copy of the lesson comes first".into());
        }
        let (mut exercises, mut warnings) = (Vec::<Task>::new(), Vec::new());
        let pages = (1..).zip(&lesson.pages);
        for (number, json) in pages.filter(|(_, json)| !json["exercise"].is_null()) {
            let on_page = |sentence: String| format!("page {number}: {sentence}");
            let task = Task::new(number, json).map_err(on_page)?;
            if let Some(twin) = exercises.iter().find(|other| other.page.id == task.page.id) {
                return Err(format!("pages {} and {number} have the same `id`", twin.number));
            }
            let review = task.exercise.review(&task.page.text, &|| budget(limits, Instant::now()));
            let review = review.map_err(|why| on_page(why.to_string()))?;
            warnings.extend(review.warnings.into_iter().map(on_page));
            exercises.push(task);
        }
        if exercises.is_empty() {
            return Err("the lesson has no exercise".into());
        }
        Ok(Self { lesson: lesson.title, exercises, submissions: Vec::new(), warnings })
    }

    /// Adds the row of one submission.
    pub fn mark(&mut self, from: String, work: Result<Lesson, String>, limits: &Limits) {
        let name = work.as_ref().map(|work| work.name.clone()).unwrap_or_default();
        let mut row = Row { name, from, ..Row::default() };
        match work.and_then(|work| self.marks(&row.from, &work, limits)) {
            Ok(marks) => row.marks = marks,
            Err(why) => row.error = Some(why),
        }
        row.right = row.marks.iter().filter(|mark| mark.grade == Grade::Right).count();
        self.submissions.push(row);
    }

    fn marks(&mut self, from: &str, work: &Lesson, limits: &Limits) -> Result<Vec<Mark>, String> {
        let attempts = work.attempts.as_ref().ok_or("it is a lesson with no answers in it")?;
        let attempt = |task: &Task| attempts.iter().find(|attempt| attempt["page"] == task.page.id);
        if work.title != self.lesson {
            if self.exercises.iter().all(|task| attempt(task).is_none()) {
                return Err(format!("it answers another lesson, “{}”", work.title));
            }
            self.warnings.push(format!(
                "{from} has the title “{}”, not “{}”; it is marked, but may answer another lesson",
                work.title, self.lesson
            ));
        }
        self.exercises.iter_mut().map(|task| task.mark(attempt(task), limits)).collect()
    }

    /// Warns of what only all the rows together show. Call it once, after the last.
    pub fn check_rows(&mut self) {
        let mut by_name = HashMap::<String, Vec<&Row>>::new();
        let key = |row: &Row| {
            let composed: String =
                unicode_normalization::UnicodeNormalization::nfc(&*row.name).collect();
            composed.to_lowercase().split_whitespace().collect::<Vec<_>>().join(" ")
        };
        self.submissions.iter().for_each(|row| by_name.entry(key(row)).or_default().push(row));
        by_name.remove("");
        for row in &self.submissions {
            if let Some(rows) = by_name.remove(&key(row)).filter(|rows| rows.len() > 1) {
                let times =
                    if rows.len() == 2 { "twice".into() } else { format!("{} times", rows.len()) };
                let places: Vec<_> = rows.iter().map(|row| &*row.from).collect();
                self.warnings.push(format!("{} appears {times}: {}", row.name, places.join("; ")));
            }
        }
        for row in &self.submissions {
            for (task, mark) in self.exercises.iter().zip(&row.marks) {
                self.warnings.extend(mark.unchecked.iter().map(|why| {
                    format!(
                        "{}, page {}: the mark rests on an unchecked verdict. {why}",
                        row.from, task.number
                    )
                }));
            }
        }
    }
}
