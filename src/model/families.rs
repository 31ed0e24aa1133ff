//! States that were written as one, with parameters. They matter only to how a goal is worded.

use hashbrown::HashSet;

use super::{Protocol, State};

#[derive(Clone, Debug)]
pub(crate) struct Family {
    pub(crate) name: String,
    /// Each with its arguments, as texts.
    pub(crate) members: Vec<(State, Vec<String>)>,
}

impl Family {
    /// The members among `chosen`, as one pattern such as `owner(2, _)` if that fits just them.
    fn words(&self, protocol: &Protocol, chosen: &mut HashSet<State>) -> Vec<String> {
        let inside: Vec<_> =
            self.members.iter().filter(|member| chosen.remove(&member.0)).collect();
        let Some((_, first)) = inside.first() else { return Vec::new() };
        let common =
            |(at, argument)| inside.iter().all(|member| member.1.get(at) == Some(argument));
        let fixed: Vec<bool> = first.iter().enumerate().map(common).collect();
        let fits = |arguments: &[String]| {
            (0..first.len()).all(|at| !fixed[at] || arguments[at] == first[at])
        };
        if self.members.iter().filter(|member| fits(&member.1)).count() > inside.len() {
            return inside.iter().map(|member| protocol.state_name(member.0).into()).collect();
        }
        let arguments: Vec<_> =
            first.iter().zip(&fixed).map(|(it, &fixed)| if fixed { it } else { "_" }).collect();
        vec![format!("{}({})", self.name, arguments.join(", "))]
    }
}

impl Protocol {
    /// Few words for the states of `choice`. `name` writes one that belongs to no family.
    pub(crate) fn choice_words(
        &self,
        choice: &[State],
        name: &dyn Fn(State) -> String,
    ) -> Vec<String> {
        let mut left: HashSet<State> = choice.iter().copied().collect();
        let patterns: Vec<_> =
            self.families().iter().flat_map(|it| it.words(self, &mut left)).collect();
        choice
            .iter()
            .filter(|state| left.contains(*state))
            .map(|&state| name(state))
            .chain(patterns)
            .collect()
    }
}
