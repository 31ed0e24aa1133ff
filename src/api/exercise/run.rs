//! Marking a run that a student has made by hand.

use super::{Grade, Mark};
use crate::api::{Document, Error, Question};
use crate::budget::{Budget, Meter, Stop};
use crate::model::{Class, Run, Scope, Shape, Witness};

impl Document {
    /// A run is right once it meets a goal, whatever it does afterwards.
    pub(super) fn mark_run(
        &self,
        question: &Question,
        run: &Witness,
        budget: Budget,
    ) -> Result<Mark, Error> {
        let (scope, target) = (question.scope(&self.source)?, question.some_target(&self.source)?);
        let foreign =
            |why| Mark::wrong(format!("This is no run of the exercise's protocol: {why}."));
        let beginning = match run.beginning(&self.source.protocol) {
            Ok(beginning) => beginning,
            Err(why) => return Ok(foreign(why)),
        };
        match admits(&scope, &beginning, &budget.start()) {
            Ok(true) => {}
            Ok(false) => {
                return Ok(Mark::wrong(format!("The network does not count as `{scope}`.")));
            }
            Err(_) => {
                let reason = format!("The network is too large to test for `{scope}`.");
                return Ok(Mark::new(Grade::Undecided, reason));
            }
        }
        let mut trace = self.replay(run, question)?;
        // A run that has come back to an earlier configuration can repeat from there.
        if let (None, Some(closed), true) = (&trace.met, &trace.closes, target.recurs()) {
            trace =
                self.replay(&Witness { loop_start: Some(closed.from), ..run.clone() }, question)?;
        }
        let loose = matches!(scope, Scope::Class(_)) && !beginning.topology.is_connected();
        let protocol = &self.source.protocol;
        Ok(match (trace.met, trace.error, trace.repeats) {
            (Some(met), ..) if loose && target.goals[met.goal].needs_connection(protocol) => {
                Mark::wrong("For this protocol and goal, the network must be connected.")
            }
            (Some(_), ..) => Mark::new(Grade::Right, "The run reaches the goal."),
            (None, Some(refusal), _) => foreign(refusal.message),
            (None, None, Some(repeats)) if !repeats.fair && target.recurs() => {
                Mark::wrong("The loop is not fair: a node can move all the time, and never does.")
            }
            (None, None, _) => Mark::wrong("The run does not reach the goal."),
        })
    }
}

/// Whether `run` starts on a network of `scope`. A line, ring or star may be drawn in any order.
fn admits(scope: &Scope, run: &Run, meter: &Meter) -> Result<bool, Stop> {
    let (class, size) = match *scope {
        Scope::Class(class) => (class, run.topology.size()),
        Scope::Shape(Shape::Line(size)) => (Class::Lines, size),
        Scope::Shape(Shape::Ring(size @ 3..)) => (Class::Rings, size),
        Scope::Shape(Shape::Star(size)) => (Class::Stars, size),
        _ => return Ok(scope.contains(run)),
    };
    Ok(size == run.topology.size() && class.contains_within(&run.topology, meter)?)
}
