//! The `never` and `possible` lines of a text, tested one after another.

use std::fmt;

use serde::Serialize;

use super::solving::if_checked;
use super::{Document, Error, PropertyKind, Question};
use crate::budget::Budget;
use crate::formats::Property;
use crate::solve::{Answer, Verdict};

/// Whether a property holds, or whether all of them do.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[serde(rename_all = "lowercase")]
#[non_exhaustive]
pub enum TestVerdict {
    /// The goal of a `never` is uncoverable, or that of a `possible` is coverable.
    Holds,
    /// The opposite.
    Fails,
    /// The budget ran out first.
    Unknown,
}

impl fmt::Display for TestVerdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(match self {
            Self::Holds => "holds",
            Self::Fails => "fails",
            Self::Unknown => "unknown",
        })
    }
}

/// The properties of a text, tested.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestReport {
    /// `Fails` if one property does, and otherwise `Unknown` if one is.
    pub verdict: TestVerdict,
    /// In the order of the text.
    pub properties: Vec<TestedProperty>,
}

/// One `never` or `possible` line, tested.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct TestedProperty {
    /// The word with which it begins.
    pub kind: PropertyKind,
    /// Its goals, as a question takes them.
    pub target: Vec<String>,
    /// The class, the shape or `network`.
    pub on: String,
    /// The statement as it is written.
    pub text: String,
    /// Its line, from 1.
    pub line: usize,
    /// Whether it holds.
    pub verdict: TestVerdict,
    /// Whether its goal is coverable. If a `never` fails, the witness is the run that breaks it.
    pub answer: Answer,
}

impl Document {
    /// Tests each `never` and `possible` line, within a budget of its own. A text without
    /// properties is an error.
    pub fn test<'a>(&self, budget: impl Fn() -> Budget<'a>) -> Result<TestReport, Error> {
        let source = &self.source;
        if source.properties.is_empty() {
            let how = "add a line such as `never GOAL` or `possible GOAL on line:3`";
            return Err(Error::Request(format!("there is no property to test: {how}")));
        }
        let scope = |property: &Property| {
            let at_its_line = |why| Error::Request(format!("line {}: {why}", property.line));
            Question::on(&property.on).scope(source).map_err(at_its_line)
        };
        let scopes: Vec<_> = source.properties.iter().map(scope).collect::<Result<_, _>>()?;
        let test = |(property, scope): (&Property, _)| {
            let meter = budget().start();
            let answer =
                if_checked(self.answer_with_warnings(&property.target, scope, &meter), &meter);
            let verdict = match (property.kind, answer.verdict) {
                (_, Verdict::Unknown) => TestVerdict::Unknown,
                (PropertyKind::Never, Verdict::Uncoverable)
                | (PropertyKind::Possible, Verdict::Coverable) => TestVerdict::Holds,
                (PropertyKind::Never, Verdict::Coverable)
                | (PropertyKind::Possible, Verdict::Uncoverable) => TestVerdict::Fails,
            };
            TestedProperty {
                kind: property.kind,
                target: vec![property.goals.clone()],
                on: property.on.clone(),
                text: property.text.clone(),
                line: property.line,
                verdict,
                answer,
            }
        };
        let properties: Vec<_> = source.properties.iter().zip(&scopes).map(test).collect();
        let occurs = |verdict: &TestVerdict| properties.iter().any(|it| it.verdict == *verdict);
        let worst = [TestVerdict::Fails, TestVerdict::Unknown].into_iter().find(occurs);
        Ok(TestReport { verdict: worst.unwrap_or(TestVerdict::Holds), properties })
    }
}
