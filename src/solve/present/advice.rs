//! What to try after an unknown answer.

use super::decidability::{Decidability, DecidabilityCase, DecidabilityStatus};
use super::words::fixed_size;
use crate::budget::Limit;
use crate::model::Scope;
use crate::solve::{Method, Problem};

pub(super) fn advice(limit: Limit, method: Method, problem: &Problem) -> Vec<String> {
    let Decidability { case, status, .. } = Decidability::of(problem);
    let is_decidable = status == DecidabilityStatus::Decidable;
    // A net without zero tests is decided as a net, whatever is known of its translation.
    let always_ends = is_decidable || method == Method::Counters && problem.protocol.is_plain();
    let more = match limit {
        Limit::Time if !always_ends => {
            Some("Allow more time, though no amount is sure to be enough.")
        }
        Limit::Time if method == Method::Portfolio => Some("Allow more time."),
        Limit::Time => Some("Allow more time: this method always ends."),
        Limit::Memory => Some("Allow more memory."),
        Limit::Size => None,
    };
    let mut advice = Vec::from_iter(more.map(String::from));
    // Each network that is suggested must have room for the counted roles.
    let least = problem.protocol.roles().counted_nodes().count() + 1;
    match problem.scope {
        Scope::Class(_) | Scope::SmallGraphs(_) if fixed_size(problem.protocol).is_some() => {
            advice.push("Count fewer nodes on the `init` line, or ask about one network.".into());
        }
        Scope::Class(_) => {
            advice.extend(match case {
                DecidabilityCase::Loops | DecidabilityCase::Absence | DecidabilityCase::Total => {
                    (least <= Scope::MOST_SMALL).then(|| {
                        format!(
                            "Ask about graphs:{}, which is decidable for every goal.",
                            least.max(5)
                        )
                    })
                }
                _ => (!always_ends).then(|| {
                    "Ask about stars, cliques or paths:K, where this question is decidable.".into()
                }),
            });
            let (line, star) = (least.max(8), least.max(6));
            advice.push(format!("Ask about one network, such as line:{line} or star:{star}."));
        }
        Scope::SmallGraphs(_) => advice.push("Ask about graphs of fewer nodes.".into()),
        Scope::Shape(_) | Scope::Network(..) => {
            advice.push("Ask about a smaller network, or about its whole class.".into());
        }
    }
    advice
}
