//! The names in a goal, read without a protocol. An exercise asks one goal of many protocols.

use super::goals;
use super::terms::names_in;

/// The names in the goals of one text, in its order.
#[derive(Default)]
pub(crate) struct Mentions {
    /// States without arguments.
    pub(crate) states: Vec<String>,
    /// Families of states.
    pub(crate) families: Vec<String>,
    /// Constants, values and variables.
    pub(crate) arguments: Vec<String>,
}

/// Fails with a sentence if `text` is a goal of no protocol.
pub(crate) fn mentions(text: &str) -> Result<Mentions, String> {
    let mut mentions = Mentions::default();
    for goal in goals::read_all(text)? {
        let is_keyword = |name| goal.sole().is_some_and(|it| it.name.is_keyword(name));
        for term in goal.states().filter(|_| !is_keyword("stuck") && !is_keyword("endless")) {
            let plain = term.arguments.is_empty();
            let list = if plain { &mut mentions.states } else { &mut mentions.families };
            list.push(term.name.text.to_string());
        }
        let arguments = names_in(&mut goal.states(), &goal.clauses);
        mentions.arguments.extend(arguments.iter().map(|name| name.text.to_string()));
    }
    Ok(mentions)
}
