use std::time::Duration;

use super::candidates::{Relevant, Vocabulary};
use super::*;
use crate::formats::bcast::syntax::parse;
use crate::solve::Verdict;

const LOCK: &str = "init idle
never crit -- crit
possible crit -- idle on graphs:2

  idle -> crit : tau   # Take it.
crit -> idle : tau
";

/// Whether all properties hold, by the solver alone.
fn holds(text: &str) -> bool {
    let document = Document::read(text).unwrap();
    document.source.properties.iter().all(|property| {
        let question = Question::on(&property.on).targets([&property.goals]);
        let verdict = document.cover(&question, Budget::default()).unwrap().verdict;
        assert_ne!(verdict, Verdict::Unknown, "{text}");
        (verdict == Verdict::Coverable) == (property.kind == PropertyKind::Possible)
    })
}

fn repair(text: &str) -> Repairs {
    let found = Document::repair(text, Budget::default()).unwrap();
    found.repairs.iter().for_each(|repair| assert!(holds(&repair.text), "{}", repair.text));
    found
}

fn best(text: &str) -> Repair {
    let found = repair(text);
    found.repairs.first().unwrap_or_else(|| panic!("{}\n{text}", found.summary)).clone()
}

/// The text after each edit, with the edit's sentence.
fn every_edit(text: &str) -> Vec<(String, String)> {
    let (statements, document) = (parse(text).statements, Document::read(text).unwrap());
    let vocabulary = Vocabulary::new(text, &statements, &document.source.protocol);
    let edits = vocabulary.edits(&Relevant::All);
    edits.map(|edit| (edit.apply(text, &statements), edit.describe().sentence)).collect()
}

#[test]
fn a_lock_gets_its_guard_and_keeps_its_layout() {
    let best = best(LOCK);
    assert_eq!(best.edits, ["Add the guard `when no crit` to `idle -> crit : tau`."]);
    assert_eq!(best.text, LOCK.replace("tau   #", "tau when no crit   #"));
    assert_eq!((best.lines.len(), best.lines[0].line, best.caveat), (1, 5, None));
    assert_eq!([&best.removed[0].label, &best.added[0].label], ["tau", "tau when no crit"]);
}

#[test]
fn an_election_gets_its_missing_reception() {
    let text = "init idle; never leader -- leader; possible leader & 2 * follower on cliques
                idle -> leader : !!claim; state follower";
    assert_eq!(best(text).edits, ["Add `idle -> follower : ?claim`."]);
}

#[test]
fn a_transition_leaves_a_shared_line_before_it_changes() {
    let text = "init a\r\n\ta, b -> c : !!m, tau when no c # both\r\nc -> d : ?m\r\n";
    let edits = every_edit(text);
    let after = |sentence: &str| &edits.iter().find(|it| it.1 == sentence).unwrap().0;
    assert_eq!(
        after("Add `some a` to the guard of `b -> c : tau when no c`."),
        "init a\r\n\ta -> c : !!m, tau when no c # both\r\n\tb -> c : !!m when no c\r\n\
         \tb -> c : tau when no c and some a\r\nc -> d : ?m\r\n"
    );
    assert_eq!(*after("Remove `c -> d : ?m`."), text.replace("c -> d : ?m", "state d"));
    for (edited, sentence) in &edits {
        let (removed, added) = difference::transitions(text, edited);
        assert!(removed.len() <= 1 && added.len() <= 1, "{sentence}\n{edited}");
        assert_eq!(Document::read(edited).unwrap().source.protocol.state_count(), 4, "{edited}");
    }
}

#[test]
fn a_repair_that_makes_a_state_unreachable_comes_last_and_says_so() {
    let found = repair(&LOCK.replace("possible", "# possible"));
    let (first, last) = (&found.repairs[0], found.repairs.last().unwrap());
    assert_eq!((first.unreachable.len(), &first.caveat), (0, &None));
    assert_eq!(last.caveat.as_deref(), Some("This makes `crit` unreachable."));
    assert!(found.advice[0].contains("`possible`"));
    assert_eq!(best("init a; never bad; a -> bad : tau").caveat, None);
}

#[test]
fn two_faults_take_two_edits() {
    let text = "init a; never b -- b on line:2; never c -- c on line:2; possible b on line:1
                possible c on line:1; a -> b : tau; a -> c : tau";
    assert_eq!(best(text).edits.len(), 2);
}

#[test]
fn a_guard_may_name_several_states() {
    let text =
        "init a; never b -- b|c on line:2; possible b -- d on line:2; possible c -- a on line:2
                possible d -- d on line:2; a -> b : tau; b -> c : tau; c -> d : tau";
    assert_eq!(best(text).edits, ["Add the guard `when no b|c` to `a -> b : tau`."]);
}

#[test]
fn a_deadlock_gets_a_way_out_before_an_idle_step() {
    let found = repair("init a; never stuck on line:2; possible b on line:1; a -> b : tau");
    assert_eq!(found.repairs[0].edits, ["Add `b -> a : tau`."]);
    assert!(found.repairs.last().unwrap().caveat.is_some());
}

#[test]
fn lines_with_parameters_are_edited_as_written() {
    let text = "type C = 0..1; state has(c: C); message take(c: C); init idle; state out
                never has(c) -- has(c) on line:2; possible has(_) -- out on line:2
                idle -> has(c) : !!take(c) for c in C";
    assert_eq!(best(text).edits, ["Add `idle -> out : ?take(c)`."]);
}

#[test]
fn each_ending_has_its_outcome() {
    assert_eq!(repair(&best(LOCK).text).outcome, RepairOutcome::NotNeeded);
    assert_eq!(repair("init a; never b; possible b; a -> b : tau").outcome, RepairOutcome::None);
    let hurried = Document::repair(LOCK, Budget::default().time(Duration::ZERO)).unwrap();
    assert_eq!((hurried.outcome, hurried.repairs.len()), (RepairOutcome::Unknown, 0));
    for bad in ["init a", "init a; never a on network", "init"] {
        assert!(Document::repair(bad, Budget::default()).is_err(), "{bad}");
    }
}

/// The search leaves out most edits. Here each edit of a right protocol is a fault, and wherever
/// trying all edits finds a repair, the search must find one too.
#[test]
fn no_single_edit_that_repairs_is_left_out() {
    let right = "init i; never l -- l on line:2; possible l -- f on line:2
                 i -> l : !!m
                 i -> f : ?m";
    let mut repairable = 0;
    for (broken, _) in every_edit(right).iter().filter(|it| !holds(&it.0)) {
        if every_edit(broken).iter().any(|it| holds(&it.0)) {
            assert_eq!(best(broken).edits.len(), 1, "{broken}");
            repairable += 1;
        }
    }
    assert!(repairable >= 10, "{repairable}");
}

#[test]
fn a_dropped_reception_of_a_cache_protocol_is_repaired() {
    let mesi =
        "init I; never M & M|E|S on cliques; possible M on cliques; possible 2 * S on cliques
        I -> S : !!read; I, S -> E : !!own; E -> M : tau; S, E, M -> I : tau
        E -> S : ?read
        M -> S : ?read
        S -> I : ?own
        E -> I : ?own
        M -> I : ?own";
    for line in mesi.lines().filter(|line| line.contains('?')) {
        let best = best(&mesi.replace(line, ""));
        let (from, action) = (&line.trim()[..1], line.split(": ").last().unwrap());
        assert_eq!(
            (best.edits.len(), &*best.added[0].from, &*best.added[0].label),
            (1, from, action)
        );
    }
}
