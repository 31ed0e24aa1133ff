//! Results for people. Scripts use `--json`, since this wording may change.

use indicatif::HumanCount;
use phasecast::{Answer, Explanation, Exploration, Phases, StateClasses};

use crate::table::{list, table};

pub fn answer(answer: &Answer) -> String {
    let mut text = format!("{}\n{}\n", answer.verdict, answer.summary);
    text += &format!("Method: {}\n", answer.explanation.title);
    text.extend(answer.omitted.iter().map(|why| format!("{why}\n")));
    if answer.checked == Some(true) {
        text += "Its proof was checked.\n";
    }
    text.extend(answer.unchecked.iter().map(|why| format!("Not checked. {why}\n")));
    for (heading, lines) in [("Ruled out", &answer.excluded), ("To try", &answer.advice)] {
        if !lines.is_empty() {
            text += &format!("\n{heading}:\n  {}\n", lines.join("\n  "));
        }
    }
    text
}

pub fn explanation(explanation: &Explanation) -> String {
    let mut text = format!("\n{}\n{}\n", explanation.how, explanation.basis);
    for set in &explanation.sets {
        text += &format!("\n{} ({}): {}\n", set.name, set.total, set.about);
        text.extend(set.items.iter().map(|item| format!("  {item}\n")));
        if set.total > set.items.len() {
            text += &format!("  and {} more\n", set.total - set.items.len());
        }
    }
    text
}

pub fn exploration(found: &Exploration) -> String {
    let (count, covered) = (HumanCount(found.configurations), found.covered.iter().cloned());
    let noun = if found.configurations == 1 { "configuration" } else { "configurations" };
    let covered = list(covered, 200);
    match found.limit.filter(|_| found.exact.is_none()) {
        None => {
            let digits = found.exact.as_deref().unwrap_or_default().as_bytes();
            let groups: Vec<_> = digits.rchunks(3).rev().map(String::from_utf8_lossy).collect();
            format!("{} {noun}\nCovered: {covered}\n", groups.join(","))
        }
        Some(limit) => {
            format!(
                "At least {count} {noun}: the search stopped at the {limit}.\nCovered so far: {covered}\n"
            )
        }
    }
}

pub fn phases(phases: &Phases) -> String {
    let bound = |bound: Option<usize>| bound.map_or("none".into(), |k| k.to_string());
    let mut text = format!("Syntactic phase bound: {}\n", bound(phases.syntactic));
    text += &format!("Behavioural phase bound: {}\n", bound(phases.behavioural));
    text.extend(phases.caveat.iter().map(|caveat| format!("{caveat}\n")));
    if let Some(conflict) = &phases.conflict {
        text += &format!("\n{}\n", conflict.message);
        for path in &conflict.paths {
            let hops = path[1..].chunks(2).map(|hop| format!(" -({})-> {}", hop[0], hop[1]));
            text += &format!("  {}{}\n", path[0], hops.collect::<String>());
        }
    }
    let row = |index: usize| {
        let StateClasses { state, classes, .. } = &phases.states[index];
        [state.clone(), list(classes.iter().map(ToString::to_string), usize::MAX)]
    };
    let heading = if phases.syntactic.is_some() { "class" } else { "lowest classes" };
    text + "\n" + &table(["state", heading], phases.states.len(), row)
}
