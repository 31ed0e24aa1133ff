//! The grammar of `target`, and what to tell someone who guesses at it.

use super::phrases::{eat_link, list};
use super::spelling::spell;
use super::terms::{Clause, Expression, Term, clauses, left_over, operand, term};
use crate::formats::text::{Kind, Token, Tokens};
use crate::formats::{Diagnostic, Span};
use crate::model::When;

/// A goal with its states still as names. `stuck` or `endless` alone is a name here, since a state
/// of that name wins.
pub(crate) struct WrittenGoal<'a> {
    pub(super) span: Span,
    pub(super) when: When,
    pub(super) parts: Vec<WrittenPart<'a>>,
    pub(super) clauses: Vec<Clause<'a>>,
}

pub(crate) struct WrittenPart<'a> {
    pub(super) all: bool,
    pub(super) count: Option<Expression<'a>>,
    pub(super) path: Vec<Vec<Term<'a>>>,
}

impl<'a> WrittenGoal<'a> {
    pub(super) fn choices(&self) -> impl Iterator<Item = &Vec<Term<'a>>> {
        self.parts.iter().flat_map(|part| &part.path)
    }

    pub(super) fn states(&self) -> impl Iterator<Item = &Term<'a>> {
        self.choices().flatten()
    }

    /// Its state, if it is one state and no more.
    pub(super) fn sole(&self) -> Option<&Term<'a>> {
        self.states().next().filter(|name| name.span == self.span)
    }
}

const USAGE: &str = "write `a` for one node, `a & b` for two at once, `a -- b` for neighbours, \
                     and `a, b` for either goal";
pub(super) const NEGATION: &str =
    "a goal cannot say that a state is empty: list the others, as in `all a|b`";

pub(super) const FOREVER: &str = "`forever` comes first in its goal, and says where a node stays: \
                                  `forever a`; for a run that never ends, write `endless`";
pub(super) const ENDLESS: &str =
    "`endless` stands alone; for a run in which a node stays in `a`, write `forever a`";
const ON: &str = "only `never` and `possible` lines name their networks, as in `never a on rings`; \
                  for a target, use `--on`";

pub(super) fn goal<'a>(tokens: &mut Tokens<'a>) -> Result<WrittenGoal<'a>, Diagnostic> {
    let (mut after, start) = (tokens.clone(), tokens.peek().span);
    let when = if eat_prefix(tokens, "stuck") { When::Stuck } else { When::Sometime };
    let goal = parts(tokens, start, when);
    // `forever` is a keyword only where the text does not read with a name in its place.
    if goal.is_err()
        && after.eat_keyword("forever")
        && (after.peek().is_name() || count(&mut after.clone()).is_some())
    {
        *tokens = after;
        return parts(tokens, start, When::Forever);
    }
    goal
}

/// The goal that began at `start`, after any keyword.
fn parts<'a>(
    tokens: &mut Tokens<'a>,
    start: Span,
    when: When,
) -> Result<WrittenGoal<'a>, Diagnostic> {
    let mut parts = vec![part(tokens)?];
    while eat_operator(tokens, '&') {
        parts.push(part(tokens)?);
    }
    let clauses = clauses(tokens)?;
    let goal = WrittenGoal { span: start.through(tokens.last()), when, parts, clauses };
    if tokens.at(Kind::Comma) || tokens.at_statement_end() {
        return Ok(goal);
    }
    let last = goal.states().last().map_or("a", |state| tokens.source(state.span));
    let hint = advice(last, tokens.clone());
    Err(left_over(tokens, &goal.clauses, "`&`, `--`, `,` or the end of the line", &hint))
}

/// The goals of a text that holds nothing else, or a sentence on why it is none.
pub(super) fn read_all(text: &str) -> Result<Vec<WrittenGoal<'_>>, String> {
    let mut tokens = Tokens::by_line(text);
    let goals = list(&mut tokens, goal).map_err(|error| error.sentence());
    // A comment or a second statement would be dropped in silence.
    let rest = text[tokens.last().to..].trim();
    let why = match goals {
        Ok(goals) if rest.is_empty() => return Ok(goals),
        Ok(_) => format!("`{rest}` is left over"),
        Err(why) => why,
    };
    Err(format!("the target `{text}` is not a state or a goal: {why}"))
}

/// Takes `keyword` only before a name, where it cannot be a name itself.
fn eat_prefix(tokens: &mut Tokens, keyword: &str) -> bool {
    tokens.peek().is_keyword(keyword) && tokens.second().is_name() && tokens.eat_keyword(keyword)
}

/// `&&` and `||` can mean nothing else.
fn eat_operator(tokens: &mut Tokens, sign: char) -> bool {
    let found = tokens.eat_sign(sign);
    tokens.eat_sign(sign);
    found
}

/// The `N *` before a part or a role. `crit * 2` is none: that is a slip, and gets its advice.
pub(super) fn count<'a>(tokens: &mut Tokens<'a>) -> Option<Expression<'a>> {
    let mut ahead = tokens.clone();
    let count = operand(&mut ahead, 0).ok().filter(|_| ahead.eat(Kind::Star))?;
    (count.name().is_none() || !ahead.at_number()).then(|| {
        *tokens = ahead;
        count
    })
}

fn part<'a>(tokens: &mut Tokens<'a>) -> Result<WrittenPart<'a>, Diagnostic> {
    if eat_prefix(tokens, "all") {
        let path = vec![choice(tokens, usage)?];
        if tokens.at(Kind::Link) {
            return Err(Diagnostic::error(tokens.peek().span, "`all` takes no path")
                .hint("ask for the path beside it: `a -- b & all a|b`"));
        }
        return Ok(WrittenPart { all: true, count: None, path });
    }
    let count = count(tokens);
    let mut path = vec![choice(tokens, usage)?];
    while eat_link(tokens) {
        path.push(choice(tokens, usage)?);
    }
    Ok(WrittenPart { all: false, count, path })
}

/// States with `|` between them. `usage` gives the hint for a token that is no state.
pub(super) fn choice<'a>(
    tokens: &mut Tokens<'a>,
    usage: fn(&Token) -> &'static str,
) -> Result<Vec<Term<'a>>, Diagnostic> {
    let mut states = Vec::with_capacity(1);
    while states.is_empty() || eat_operator(tokens, '|') {
        states.push(term(tokens, "a state", usage(tokens.peek()))?);
    }
    Ok(states)
}

fn usage(next: &Token) -> &'static str {
    if next.kind == Kind::Bang || next.is_sign('¬') {
        NEGATION
    } else if next.is_sign('(') {
        "a goal has no brackets: `|` binds first, then `--`, `*`, `&` and `,`"
    } else {
        USAGE
    }
}

/// `N * state`, if the name `last` and `tokens` after it are `2 a`, `2 x a`, `a * 2` or `a x 2`.
pub(super) fn miscount(last: &str, mut tokens: Tokens) -> Option<String> {
    let times = tokens.peek().is_keyword("x") && tokens.second().is_name();
    if times || tokens.at(Kind::Star) {
        tokens.take();
    }
    let next = spell(&tokens.peek().text);
    let digits = last.strip_suffix('x').unwrap_or(last);
    let count = digits.parse().ok().or_else(|| {
        ["one", "two", "three", "four"].iter().position(|word| *word == last).map(|at| at + 1)
    });
    match count {
        _ if tokens.at_number() => Some(format!("{next} * {last}")),
        Some(count) if tokens.peek().is_name() => Some(format!("{count} * {next}")),
        _ => None,
    }
}

/// What was meant by `tokens`, which cannot follow the state `last`.
fn advice(last: &str, mut tokens: Tokens) -> String {
    if let Some(part) = miscount(last, tokens.clone()) {
        return format!("write `{part}`");
    }
    let sign = tokens.take();
    tokens.eat(Kind::Equals);
    let next = if tokens.peek().is_name() { spell(&tokens.peek().text) } else { "b".into() };
    let said = |words: &[&str]| words.iter().any(|word| word.eq_ignore_ascii_case(last));
    match (sign.kind, tokens.clone().number().ok()) {
        (Kind::AtLeast, Some(count @ 1..)) => format!("write `{count} * {last}`"),
        (Kind::Greater, Some(count)) => format!("write `{} * {last}`", count + 1),
        (Kind::Equals, Some(0)) => NEGATION.into(),
        (Kind::Equals, Some(count)) => {
            format!(
                "`{count} * {last}` asks for at least {count}; no goal asks for exactly so many"
            )
        }
        (Kind::AtMost | Kind::Less, Some(count)) => {
            let bad = count + u32::from(sign.kind == Kind::AtMost);
            format!(
                "a target is what may go wrong: if `{bad} * {last}` is uncoverable, this bound holds"
            )
        }
        _ if sign.is_keyword("and") || sign.kind == Kind::Plus => {
            format!("write `{last} & {next}` for two nodes at the same moment")
        }
        _ if sign.is_keyword("or") => {
            format!("write `{last}|{next}` for one node in either state, or `,` between two goals")
        }
        (Kind::Arrow | Kind::Less, _) => "write `--` between two neighbours".into(),
        _ if sign.is_keyword("forever") => {
            format!("`forever` comes first in its goal: `forever {last}`")
        }
        _ if said(&["endless"]) => ENDLESS.into(),
        _ if said(&["forever", "always"]) => FOREVER.into(),
        _ if sign.is_keyword("on") => ON.into(),
        _ if said(&["not", "no", "none", "never"]) => NEGATION.into(),
        _ if said(&["every", "each", "everyone", "forall"]) => "write `all a`, or `all a|b`".into(),
        _ if said(&["stuck", "deadlock"]) => {
            "`stuck` comes first in its goal: `stuck a & b`".into()
        }
        _ => USAGE.into(),
    }
}
