//! A protocol that stands for a Minsky machine is first answered from the machine's own runs.
//!
//! The search costs one step for each configuration of the machine, where a search of the protocol
//! would have to guess a line. If the machine has too many configurations, it decides nothing.

use crate::budget::{Meter, Stop};
use crate::check::{Argument, MachineRuns};
use crate::construct::minsky::{Halting, covering_run, halting};
use crate::model::{Class, Machine, OwnRun, Reduction, Scope};
use crate::solve::{Decision, Method, Outcome, Problem};

/// Whether the protocol of a machine can follow every run of it on some network of `scope`.
pub(in crate::solve) fn is_faithful(scope: &Scope) -> bool {
    matches!(scope, Scope::Class(Class::Graphs | Class::Trees | Class::Lines))
}

/// `problem` must have the protocol and the target that `machine` is reduced to.
pub(in crate::solve) fn decide(
    problem: &Problem,
    machine: &Machine,
    meter: &Meter,
) -> Option<(Decision, Option<OwnRun>)> {
    let Problem { protocol, scope, .. } = *problem;
    if !is_faithful(scope) && !matches!(scope, Scope::Class(Class::Rings)) {
        return None;
    }
    let name = |location| machine.locations.name(location).to_owned();
    let (outcome, own) = match halting(machine, meter).ok()? {
        // The paper proves this direction for six phases, and proofs/ for three. Four have a sketch.
        Halting::Never { .. } if machine.phases == Reduction::Four => return None,
        Halting::Never { reached, hopeless } => {
            // The search gives up long before a counter passes 2^32.
            let named = |(at, [x, y]): (usize, [u64; 2])| (name(at), (x as u32, y as u32));
            let runs = MachineRuns {
                configurations: reached.into_iter().map(named).collect(),
                hopeless: hopeless.into_iter().map(name).collect(),
            };
            (Outcome::Proved(Argument::Machine(runs).into()), None)
        }
        Halting::Run(_) if !is_faithful(scope) => return None,
        Halting::Run(rules) => {
            let outcome = match covering_run(machine, &rules, &protocol.plain().ok()?, meter) {
                Ok(run) => Outcome::Covered(run),
                Err(Stop::Size) => Outcome::CoveredByLargeRun,
                Err(_) => return None,
            };
            (outcome, Some(OwnRun { start: Vec::new(), rules }))
        }
    };
    Some((Decision { outcome, method: Method::MachineRun, sets: Vec::new() }, own))
}

#[cfg(test)]
mod tests {
    use crate::{Answer, Budget, Document, Question, Verdict};

    fn ask(text: &str, on: &str) -> Answer {
        Document::read(text).unwrap().cover(&Question::on(on), Budget::default()).unwrap()
    }

    #[test]
    fn a_machine_that_is_stuck_is_refuted_by_its_own_runs() {
        for phases in [3, 6] {
            let text =
                format!("phases {phases}; init a; target c; a -> b : inc x; b -> c : zero x");
            for on in ["graphs", "trees", "lines"] {
                let Answer { verdict, method, .. } = ask(&text, on);
                assert_eq!((verdict, &*method), (Verdict::Uncoverable, "machine-run"));
            }
        }
    }

    #[test]
    fn the_unproved_reduction_refutes_nothing() {
        let answer = ask("phases 4; init a; target b; b -> a : inc x", "lines");
        assert_eq!(answer.verdict, Verdict::Uncoverable);
        assert_ne!(answer.method, "machine-run");
    }

    #[test]
    fn a_halting_run_says_nothing_of_stars() {
        let machine = "init a; target c; a -> b : inc x; b -> c : dec x";
        assert_eq!(ask(machine, "lines").witness.unwrap().nodes, 6);
        assert_eq!(ask(machine, "stars").verdict, Verdict::Uncoverable);
    }

    #[test]
    fn a_run_too_long_to_show_still_gives_its_verdict() {
        let up = (0..400).map(|n| format!("l{n} -> l{} : inc x\n", n + 1));
        let answer = ask(
            &format!("init l0; target l400; l400 -> l400 : dec x\n{}", up.collect::<String>()),
            "lines",
        );
        assert_eq!(answer.verdict, Verdict::Coverable);
        assert!(answer.witness.is_none() && answer.omitted.is_some());
    }
}
