//! Proofs that a target is uncoverable: writing one, and judging one.

use serde::Serialize;

use super::{Document, Error, Question};
use crate::budget::{Budget, Limit};
use crate::check::{Claim, Flaw, check};
use crate::formats::certificate;
use crate::solve::{self, Answer, Problem, Verdict};
use crate::why::{Reason, reason};

/// Whether a certificate proves that the answer to a question is no.
#[derive(Clone, Debug, Serialize)]
#[cfg_attr(target_arch = "wasm32", derive(tsify::Tsify))]
#[non_exhaustive]
pub struct Verification {
    /// Whether it does.
    pub proved: bool,
    /// That in one sentence, with what does not hold.
    pub summary: String,
    /// What the check ran out of, if it did not finish.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub limit: Option<Limit>,
    /// An accepted proof, for people.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub reason: Option<Reason>,
}

impl Document {
    /// The most bytes that a certificate may have.
    pub const MOST_CERTIFICATE_BYTES: usize = certificate::MOST_BYTES;

    /// As [`cover`](Self::cover). An uncoverable answer also has the plainest proof that was found,
    /// as its `certificate` and its `reason`.
    pub fn prove(&self, question: &Question, budget: Budget) -> Result<Answer, Error> {
        let (source, meter) = (&self.source, budget.start());
        let (target, scope) = (&question.some_target(source)?, &question.scope(source)?);
        let mut answer = self.cover_within(question, &meter)?;
        if answer.verdict != Verdict::Uncoverable {
            return Ok(answer);
        }
        let problem = Problem { protocol: &source.protocol, target, scope };
        let Some(proof) = solve::plainest(&problem, answer.proof.take(), &meter) else {
            return Ok(answer);
        };
        (answer.checked, answer.unchecked) = (Some(true), None);
        answer.certificate = certificate::write(problem.protocol, &answer.target, scope, &proof);
        if answer.certificate.is_none() {
            let why = format!(
                "Its certificate would have more than {} MiB.",
                certificate::MOST_BYTES >> 20
            );
            (answer.checked, answer.unchecked) = (Some(false), Some(why));
        }
        answer.reason = reason(&problem.claim(), &proof, &meter).ok();
        Ok(answer)
    }

    /// Judges a certificate against this protocol and this question, whatever it was written for.
    /// A text that is no certificate at all is an error.
    pub fn verify(
        &self,
        question: &Question,
        certificate: &str,
        budget: Budget,
    ) -> Result<Verification, Error> {
        let (source, meter) = (&self.source, budget.start());
        let (target, scope) = (&question.some_target(source)?, &question.scope(source)?);
        let claim = Claim::new(&source.protocol, target, scope);
        let checked = match certificate::read(claim.protocol, certificate) {
            Ok(proof) => check(&claim, &proof, &meter).map(|()| proof),
            Err(misread) if misread.is_foreign => Err(Flaw::Wrong(misread.to_string())),
            Err(misread) => {
                return Err(Error::Request(format!("this is not a certificate: {misread}")));
            }
        };
        let what = format!("that {} is uncoverable on {scope}", self.goals(target).join(" or "));
        let refused = |summary, limit| Verification { proved: false, summary, limit, reason: None };
        Ok(match checked {
            Ok(proof) => Verification {
                proved: true,
                summary: format!("The certificate proves {what}."),
                limit: None,
                reason: reason(&claim, &proof, &meter).ok(),
            },
            Err(Flaw::Wrong(why)) => {
                refused(format!("The certificate does not prove {what}: {why}."), None)
            }
            Err(Flaw::Stopped(stop)) => {
                let limit = Limit::from(stop);
                refused(
                    format!(
                        "Unknown whether the certificate proves {what}: the check met its {limit}."
                    ),
                    Some(limit),
                )
            }
        })
    }
}
