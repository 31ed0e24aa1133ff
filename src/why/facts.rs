//! What an accepted proof says of single states and transitions.

use crate::budget::Meter;
use crate::check::{Argument, Flaw, Invariant, PlainClaim, Proof, States};
use crate::model::{Action, Class, Message, PlainProtocol, State};

pub(super) struct Facts {
    /// No node is ever in these states.
    pub(super) dead: States,
    /// The messages that a state outside `dead` can say.
    pub(super) said: States,
    /// For each state, the messages that a neighbour may say to it. Empty if the proof does not tell.
    heard: Vec<States>,
}

impl Argument {
    pub(super) fn invariant(&self) -> Option<&Invariant> {
        match self {
            Self::Invariant(invariant) => Some(invariant),
            Self::SilentStates(rule) => Some(&rule.invariant),
            Self::LineEnds(rule) => Some(&rule.invariant),
            _ => None,
        }
    }
}

fn said(protocol: &PlainProtocol, states: impl Iterator<Item = usize>) -> States {
    let moves = states.flat_map(|state| protocol.moves(State::new(state)));
    moves.filter_map(|with| with.message).map(Message::index).collect()
}

impl Facts {
    pub(super) fn new(claim: &PlainClaim, proof: &Proof, meter: &Meter) -> Result<Self, Flaw> {
        let (protocol, count) = (claim.protocol, claim.protocol.state_count());
        let mut live: States = (0..count).collect();
        let mut heard = Vec::new();
        for argument in &proof.arguments {
            meter.tick(count)?;
            match argument {
                Argument::Invariant(Invariant { on, states, neighbours, patterns, .. }) => {
                    live.intersect_with(states);
                    for pattern in
                        patterns.iter().filter(|p| p.nodes.len() == 1 && *on != Class::Stars)
                    {
                        live.difference_with(&pattern.nodes[0]);
                    }
                    if let Some(rows) = neighbours {
                        let mut near = vec![States::with_capacity(count); count];
                        for (p, q) in rows
                            .iter()
                            .enumerate()
                            .flat_map(|(p, row)| row.ones().map(move |q| (p, q)))
                        {
                            near[p].insert(q);
                            near[q].insert(p);
                        }
                        heard = near;
                    }
                }
                Argument::Unfolded(unfolded) => {
                    for invariant in unfolded.proof.arguments.iter().filter_map(Argument::invariant)
                    {
                        let states =
                            invariant.states.ones().map(|copy| unfolded.copies[copy].0.index());
                        live.intersect_with(&states.collect());
                    }
                }
                _ => {}
            }
        }
        for path in claim.target.goals.iter().filter_map(|goal| goal.sole_path()) {
            if let [choice] = path {
                choice.iter().for_each(|state| live.remove(state.index()));
            }
        }
        // A node can always move, so whatever moves into a dead state is dead.
        let mut into = vec![Vec::new(); count];
        for from in protocol.states() {
            protocol.moves(from).iter().for_each(|with| into[with.to.index()].push(from.index()));
        }
        let mut stack: Vec<usize> = live.zeroes().collect();
        while let Some(state) = stack.pop() {
            live.remove(state);
            stack.append(&mut into[state]);
        }
        heard.iter_mut().for_each(|near| *near = said(protocol, near.intersection(&live)));
        let mut facts = Self { said: said(protocol, live.ones()), dead: live, heard };
        facts.dead.toggle_range(..);
        facts.add_unreached(protocol);
        Ok(facts)
    }

    /// A state is dead, too, if only transitions that never fire lead to it.
    fn add_unreached(&mut self, protocol: &PlainProtocol) {
        let mut reached = States::with_capacity(protocol.state_count());
        let mut stack: Vec<State> = protocol.roles().states().collect();
        while let Some(state) = stack.pop() {
            if !reached.put(state.index()) {
                let firing =
                    protocol.leaving(state).filter(|entry| self.may_fire(protocol, entry.0));
                stack.extend(firing.map(|entry| entry.1.to));
            }
        }
        self.dead.extend(reached.zeroes());
    }

    fn may_fire(&self, protocol: &PlainProtocol, transition: usize) -> bool {
        let transition = &protocol.transitions()[transition];
        let (from, action, to) = (transition.from, &transition.action, transition.to);
        let heard = self.heard.get(from.index()).unwrap_or(&self.said);
        !self.dead.contains(from.index())
            && !self.dead.contains(to.index())
            && !matches!(action, Action::Receive(message) if !heard.contains(message.index()))
    }

    pub(super) fn unused(&self, protocol: &PlainProtocol) -> Vec<usize> {
        (0..protocol.transitions().len()).filter(|&at| !self.may_fire(protocol, at)).collect()
    }
}
