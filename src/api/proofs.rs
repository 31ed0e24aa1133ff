//! Proofs that a target is uncoverable: writing one, and judging one.

use serde::Serialize;

use super::solving::if_checked;
use super::{Document, Error, Question};
use crate::budget::{Budget, Limit};
use crate::check::{Claim, Flaw, check};
use crate::formats::certificate;
use crate::model::Scope;
use crate::solve::present::words::{counted, fixed_size};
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
    /// As for an [`Answer`].
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    pub warnings: Vec<String>,
}

impl Document {
    /// The most bytes that a certificate may have.
    pub const MOST_CERTIFICATE_BYTES: usize = certificate::MOST_BYTES;

    /// As [`cover`](Self::cover). An uncoverable answer also has the plainest proof that was found,
    /// as its `certificate` and its `reason`.
    pub fn prove(&self, question: &Question, budget: Budget) -> Result<Answer, Error> {
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.prove(question, budget);
        }
        let (source, meter) = (&self.source, budget.start());
        let (target, scope) = (&question.some_target(source)?, &question.scope(source)?);
        let mut answer = self.cover_within(question, &meter)?;
        if answer.verdict != Verdict::Uncoverable {
            return Ok(if_checked(answer, &meter));
        }
        let problem = Problem { protocol: &source.protocol, target, scope };
        let Some(proof) = solve::plainest(&problem, answer.proof.take(), &meter) else {
            return Ok(if_checked(answer, &meter));
        };
        (answer.checked, answer.unchecked) = (Some(true), None);
        answer.certificate = certificate::write(problem.protocol, &answer.target, scope, &proof);
        if answer.certificate.is_none() {
            let most = certificate::MOST_BYTES >> 20;
            answer.omitted = Some(format!("Its certificate would have more than {most} MiB."));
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
        if let Some(wider) = self.with_states_for(&question.targets) {
            return wider.verify(question, certificate, budget);
        }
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
        let size = fixed_size(claim.protocol)
            .filter(|_| matches!(scope, Scope::Class(_) | Scope::SmallGraphs(_)))
            .map(|size| format!(" of {}, the size that the roles fix", counted(size, "node")));
        let goals = self.goals(target).join(" or ");
        let what = format!("that {goals} is uncoverable on {scope}{}", size.unwrap_or_default());
        let slips = self.question_warnings(question);
        let refused = |summary, limit| Verification {
            proved: false,
            summary,
            limit,
            reason: None,
            warnings: slips.clone(),
        };
        Ok(match checked {
            Ok(proof) => Verification {
                proved: true,
                summary: format!("The certificate proves {what}."),
                limit: None,
                reason: reason(&claim, &proof, &meter).ok(),
                warnings: [slips.clone(), self.vacuity(target, scope, &meter)].concat(),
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
