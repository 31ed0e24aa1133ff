//! Runs from an initial configuration: replaying them, and writing them down.

use thiserror::Error;

use super::{Meeting, Protocol, State, Step, StepError, Target, Topology, Watch};

/// A topology, its nodes' first states, and the steps. A run is only a claim until `replay` accepts it.
#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Run {
    pub(crate) topology: Topology,
    pub(crate) start: Vec<State>,
    pub(crate) steps: Vec<Step>,
}

/// The first step of a run that is not allowed. `step` counts from 0; the message counts from 1.
#[derive(Clone, Debug, Error, PartialEq, Eq)]
#[error("step {}: {cause}", .step + 1)]
pub(crate) struct RunError {
    pub(crate) step: usize,
    pub(crate) cause: StepError,
}

impl Run {
    /// A witness with more nodes than this is left out of the answer.
    pub(crate) const MOST_NODES: usize = 20_000;
    /// A witness with more steps than this is left out of the answer.
    pub(crate) const MOST_STEPS: usize = 200_000;

    /// The final configuration, by the reference semantics.
    pub(crate) fn replay(&self, protocol: &Protocol) -> Result<Vec<State>, RunError> {
        if self.start.len() != self.topology.size() || !protocol.roles().allow(&self.start) {
            return Err(RunError { step: 0, cause: StepError::NotInitial });
        }
        let mut configuration = self.start.clone();
        for (step, taken) in self.steps.iter().enumerate() {
            protocol
                .semantics()
                .apply(&self.topology, &mut configuration, taken)
                .map_err(|cause| RunError { step, cause })?;
        }
        Ok(configuration)
    }

    /// How the run's last configuration meets `target`, if the run replays and it does.
    pub(crate) fn meeting(&self, protocol: &Protocol, target: &Target) -> Option<Meeting> {
        target.meeting(protocol, &self.topology, &self.replay(protocol).ok()?)
    }

    pub(crate) fn covers(&self, protocol: &Protocol, target: &Target) -> bool {
        self.meeting(protocol, target).is_some()
    }

    /// After how many steps the run first meets `target`, and how. It is followed while it replays.
    pub(crate) fn first_meeting(
        &self,
        protocol: &Protocol,
        target: &Target,
    ) -> Option<(usize, Meeting)> {
        let (topology, mut configuration) = (&self.topology, self.start.clone());
        if let Some(meeting) = target.meeting(protocol, topology, &configuration) {
            return Some((0, meeting));
        }
        let watch = Watch::new(protocol, target);
        for (length, step) in (1..).zip(&self.steps) {
            protocol.semantics().apply(topology, &mut configuration, step).ok()?;
            if let Some(meeting) = watch.after(step, topology, &configuration) {
                return Some((length, meeting));
            }
        }
        None
    }

    /// The same run with every state replaced, as from an unfolding to its protocol.
    pub(crate) fn map_states(mut self, map: impl Fn(State) -> State) -> Self {
        self.start.iter_mut().for_each(|state| *state = map(*state));
        for step in &mut self.steps {
            step.to = map(step.to);
            for (_, to) in &mut step.received {
                *to = map(*to);
            }
        }
        self
    }
}
