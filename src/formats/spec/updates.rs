//! From a guard and updates to what a rule takes, moves and gives.

use std::collections::{BTreeMap, BTreeSet};

use super::constraints::Condition;
use crate::formats::{Diagnostic, Span};
use crate::model::{NetRule, Tokens};

/// A rule that subtracts from a sum what its guard does not promise can take those tokens in
/// several ways. Each becomes a rule, up to this many.
const MOST_WAYS: usize = 200;

/// `place' = sources + constant`.
pub(super) struct Update {
    pub(super) place: usize,
    pub(super) sources: Vec<usize>,
    pub(super) constant: i32,
    pub(super) span: Span,
}

/// Rule `number`, once for each way in which it can take its tokens. It takes what its guard asks
/// for, and more if it would otherwise leave a place below zero. There is no way if that needs more
/// of a place than the guard's `=` allows.
///
/// The caller has made sure that no place is updated twice or is a source twice, every source is
/// updated, and only an update with a source subtracts.
pub(super) fn rules(
    number: usize,
    guard: &Condition,
    updates: &[Update],
) -> Result<Vec<NetRule>, Diagnostic> {
    let mut take: BTreeMap<usize, u32> = guard.least.iter().copied().collect();
    let asked = take.clone();
    let mut give = take.clone();
    let mut routes: BTreeMap<_, _> = updates.iter().map(|update| (update.place, None)).collect();
    let mut choices = Vec::new();
    for update in updates {
        let promised = update.sources.iter().filter_map(|source| take.get(source));
        let left =
            promised.map(|&count| i64::from(count)).sum::<i64>() + i64::from(update.constant);
        give.insert(update.place, left.clamp(0, u32::MAX.into()) as u32);
        routes.extend(update.sources.iter().map(|&source| (source, Some(update.place))));
        match (&update.sources[..], (-left).max(0) as u32) {
            (_, 0) => {}
            (&[source], lacking) => *take.entry(source).or_default() += lacking,
            (_, lacking) => choices.push((update, lacking)),
        }
    }
    let mut ways = BTreeSet::from([take]);
    for update in choices.iter().flat_map(|&(update, lacking)| (0..lacking).map(move |_| update)) {
        let mut longer = BTreeSet::new();
        for (way, &source) in
            ways.iter().flat_map(|way| update.sources.iter().map(move |s| (way, s)))
        {
            let mut way = way.clone();
            *way.entry(source).or_default() += 1;
            if longer.insert(way) && longer.len() > MOST_WAYS {
                let message = format!("this can take its tokens in more than {MOST_WAYS} ways");
                let hint = "let the guard say which places have them, as in `x >= 2`";
                return Err(Diagnostic::error(update.span, message).hint(hint));
            }
        }
        ways = longer;
    }
    ways.retain(|way| guard.exact.iter().all(|place| way.get(place) == asked.get(place)));
    routes.extend(guard.exact.iter().map(|&place| (place, None)));
    let transfers: Vec<_> = routes.into_iter().filter(|&(from, to)| to != Some(from)).collect();
    let give: Tokens = give.into_iter().filter(|entry| entry.1 > 0).collect();
    let rule = |take: BTreeMap<_, _>| NetRule {
        number,
        take: take.into_iter().collect(),
        zero_tests: guard.exact.clone(),
        transfers: transfers.clone(),
        give: give.clone(),
    };
    Ok(ways.into_iter().rev().map(rule).collect())
}
