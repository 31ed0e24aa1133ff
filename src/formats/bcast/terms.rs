//! The grammar of parameters: names with arguments, expressions, and `for` and `if`.

use super::phrases::{list, name, unexpected};
use crate::formats::text::{Kind, Token, Tokens};
use crate::formats::{Diagnostic, Span, limits};

/// A state or a message as written: `idle`, or `owner(s, near + {t})`.
pub(crate) struct Term<'a> {
    pub(crate) span: Span,
    pub(crate) name: Token<'a>,
    pub(crate) arguments: Vec<Expression<'a>>,
}

pub(crate) struct Expression<'a> {
    pub(crate) span: Span,
    pub(crate) form: Form<'a>,
}

pub(crate) enum Form<'a> {
    Number(i32),
    Name(Token<'a>),
    Apply(Operator, Vec<Expression<'a>>),
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Operator {
    Or,
    And,
    Not,
    Equal,
    Unequal,
    Less,
    AtMost,
    Greater,
    AtLeast,
    In,
    NotIn,
    Range,
    Plus,
    Minus,
    Times,
    Divide,
    Modulo,
    Negate,
    /// `{a, b}`
    Set,
    /// `set of S`
    Subsets,
    Size,
    Min,
    Max,
}

/// What follows a transition, a goal or a role, and says for which values it is meant.
pub(crate) enum Clause<'a> {
    For(Token<'a>, Expression<'a>),
    If(Expression<'a>),
}

impl Term<'_> {
    /// Whether it is this state or message, or a member of this family.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn is(&self, name: &str) -> bool {
        self.name.text == name
    }

    /// Its name in one spelling, and its arguments as `text` has them.
    #[cfg(any(test, target_arch = "wasm32"))]
    pub(crate) fn spelling<'t>(&'t self, text: &'t str) -> std::borrow::Cow<'t, str> {
        super::spelling::spell(&self.name.text) + text[self.name.span.to..self.span.to].trim_start()
    }
}

impl<'a> Expression<'a> {
    /// Its name, if it is no more than that.
    pub(crate) fn name(&self) -> Option<&Token<'a>> {
        if let Form::Name(name) = &self.form { Some(name) } else { None }
    }

    /// Adds every name in it to `names`.
    pub(crate) fn gather<'s>(&'s self, names: &mut Vec<&'s Token<'a>>) {
        match &self.form {
            Form::Number(_) => {}
            Form::Name(name) => names.push(name),
            Form::Apply(_, operands) => operands.iter().for_each(|operand| operand.gather(names)),
        }
    }
}

impl<'a> Clause<'a> {
    /// Whether it is the `for` of this variable.
    pub(crate) fn ranges_over(&self, variable: &Token) -> bool {
        matches!(self, Self::For(name, _) if name.text == variable.text)
    }

    pub(crate) fn expression(&self) -> &Expression<'a> {
        let (Self::For(_, expression) | Self::If(expression)) = self;
        expression
    }
}

/// Every name in the arguments of `terms` and in `clauses`.
pub(crate) fn names_in<'s, 'a>(
    terms: &mut dyn Iterator<Item = &'s Term<'a>>,
    clauses: &'s [Clause<'a>],
) -> Vec<&'s Token<'a>> {
    let mut names = Vec::new();
    terms.for_each(|term| term.arguments.iter().for_each(|argument| argument.gather(&mut names)));
    for clause in clauses {
        clause.expression().gather(&mut names);
        if let Clause::For(name, _) = clause {
            names.push(name);
        }
    }
    names
}

const USAGE: &str = "a value is a number, a name or a set `{a, b}`; `+`, `-` and `*` work on \
                     numbers and on sets; conditions are joined by `and`, `or` and `not`";

pub(crate) fn term<'a>(
    tokens: &mut Tokens<'a>,
    what: &str,
    usage: &str,
) -> Result<Term<'a>, Diagnostic> {
    let name = name(tokens, what, usage)?;
    arguments(tokens, name)
}

/// The rest of the term that starts with `name`.
pub(crate) fn arguments<'a>(
    tokens: &mut Tokens<'a>,
    name: Token<'a>,
) -> Result<Term<'a>, Diagnostic> {
    let arguments = if tokens.eat_sign('(') { bracketed(tokens, 0)? } else { Vec::new() };
    Ok(Term { span: name.span.through(tokens.last()), name, arguments })
}

pub(crate) fn at_clause(tokens: &Tokens) -> bool {
    tokens.peek().is_keyword("for") || tokens.peek().is_keyword("if")
}

pub(crate) fn clauses<'a>(tokens: &mut Tokens<'a>) -> Result<Vec<Clause<'a>>, Diagnostic> {
    const FOR: &str = "write `for x in 0..3`, or name any other set after `in`";
    let mut clauses = Vec::new();
    loop {
        // `for a in A, b in B` needs no second `for`.
        let goes_on = matches!(clauses.last(), Some(Clause::For(..))) && {
            let mut ahead = tokens.clone();
            ahead.eat(Kind::Comma) && ahead.take().is_name() && eat_in(&mut ahead)
        };
        if tokens.eat_keyword("for") || goes_on && tokens.eat(Kind::Comma) {
            let variable = name(tokens, "a variable", FOR)?;
            if !eat_in(tokens) {
                return Err(unexpected(tokens, "`in`", FOR));
            }
            clauses.push(Clause::For(variable, expression(tokens)?));
        } else if tokens.eat_keyword("if") {
            clauses.push(Clause::If(expression(tokens)?));
        } else {
            return Ok(clauses);
        }
        shallow(tokens, clauses.len())?;
    }
}

fn eat_in(tokens: &mut Tokens) -> bool {
    tokens.eat_keyword("in") || tokens.eat_sign('∈')
}

pub(crate) fn expression<'a>(tokens: &mut Tokens<'a>) -> Result<Expression<'a>, Diagnostic> {
    from_level(tokens, 0, 0)
}

/// Whoever walks an expression does so by recursion.
fn shallow(tokens: &Tokens, depth: usize) -> Result<(), Diagnostic> {
    match depth > limits::DEPTH {
        true => Err(Diagnostic::error(tokens.last(), "this expression is too long").hint(format!(
            "the limit is {} operators in a row or inside each other",
            limits::DEPTH
        ))),
        false => Ok(()),
    }
}

/// How tightly the operators bind that need a name here. `or` is 1.
const COMPARISON: u8 = 3;
const RANGE: u8 = 4;
const PRODUCT: u8 = 6;

fn from_level<'a>(
    tokens: &mut Tokens<'a>,
    least: u8,
    mut depth: usize,
) -> Result<Expression<'a>, Diagnostic> {
    let mut left = operand(tokens, depth)?;
    loop {
        let mut ahead = tokens.clone();
        let Some((operator, level)) = infix(&mut ahead).filter(|found| found.1 >= least) else {
            return Ok(left);
        };
        (*tokens, depth) = (ahead, depth + 1);
        let right = from_level(tokens, level + 1, depth)?;
        let span = left.span.through(right.span);
        left = Expression { span, form: Form::Apply(operator, vec![left, right]) };
    }
}

fn infix(tokens: &mut Tokens) -> Option<(Operator, u8)> {
    use Operator::*;
    let sign = tokens.take();
    let is = |word, typeset| sign.is_keyword(word) || sign.is_sign(typeset);
    let operator = match sign.kind {
        Kind::Equals => (tokens.eat(Kind::Equals), Equal).1,
        Kind::Bang if tokens.eat(Kind::Equals) => Unequal,
        Kind::Less => Less,
        Kind::AtMost => AtMost,
        Kind::Greater => Greater,
        Kind::AtLeast => AtLeast,
        Kind::Plus => Plus,
        Kind::Minus => Minus,
        Kind::Star => Times,
        _ if is("or", '∨') => Or,
        _ if sign.is_keyword("and") => And,
        _ if is("in", '∈') => In,
        _ if is("mod", '%') => Modulo,
        _ if sign.is_keyword("not") && eat_in(tokens) => NotIn,
        _ if sign.is_sign('.') && tokens.eat_sign('.') => Range,
        _ => {
            let signs = ['≠', '∉', '⊂', '⊆', '…', '‥', '∪', '∖', '\\', '∩', '/'];
            let at = signs.into_iter().position(|other| sign.is_sign(other))?;
            [Unequal, NotIn, Less, AtMost, Range, Range, Plus, Minus, Minus, Times, Divide][at]
        }
    };
    Some((
        operator,
        match operator {
            Or => 1,
            And => 2,
            Range => RANGE,
            Plus | Minus => 5,
            Times | Divide | Modulo => PRODUCT,
            _ => COMPARISON,
        },
    ))
}

/// An expression with no operator outside its brackets, unless that comes first.
pub(crate) fn operand<'a>(
    tokens: &mut Tokens<'a>,
    depth: usize,
) -> Result<Expression<'a>, Diagnostic> {
    shallow(tokens, depth)?;
    let (start, depth) = (tokens.peek().span, depth + 1);
    let prefix = |tokens: &mut Tokens<'a>, operator, level| {
        from_level(tokens, level, depth).map(|operand| Form::Apply(operator, vec![operand]))
    };
    let form = if tokens.at_number() {
        Form::Number(tokens.number()? as i32)
    } else if tokens.eat(Kind::Minus) {
        prefix(tokens, Operator::Negate, PRODUCT + 1)?
    } else if tokens.eat_keyword("not") || tokens.eat_sign('¬') {
        prefix(tokens, Operator::Not, COMPARISON)?
    } else if tokens.eat_sign('∅') {
        Form::Apply(Operator::Set, Vec::new())
    } else if tokens.eat_sign('(') {
        let inner = from_level(tokens, 0, depth)?;
        close(tokens, "`)`", USAGE)?;
        inner.form
    } else if tokens.eat(Kind::OpenBrace) {
        let mut elements = Vec::new();
        if !tokens.at(Kind::CloseBrace) {
            elements = list(tokens, |tokens| from_level(tokens, 0, depth))?;
        }
        tokens.expect(Kind::CloseBrace, "`,` or `}`").map_err(|error| error.hint(USAGE))?;
        Form::Apply(Operator::Set, elements)
    } else {
        let name = name(tokens, "a value", USAGE)?;
        let functions = [("size", Operator::Size), ("min", Operator::Min), ("max", Operator::Max)];
        match functions.into_iter().find(|function| name.is_keyword(function.0)) {
            Some((_, function)) if tokens.eat_sign('(') => {
                Form::Apply(function, bracketed(tokens, depth)?)
            }
            _ if name.is_keyword("set") && tokens.eat_keyword("of") => {
                prefix(tokens, Operator::Subsets, RANGE)?
            }
            _ => Form::Name(name),
        }
    };
    Ok(Expression { span: start.through(tokens.last()), form })
}

/// The expressions after a `(`, and the `)`.
fn bracketed<'a>(tokens: &mut Tokens<'a>, depth: usize) -> Result<Vec<Expression<'a>>, Diagnostic> {
    let expressions = list(tokens, |tokens| from_level(tokens, 0, depth))?;
    close(tokens, "`,` or `)`", USAGE)?;
    Ok(expressions)
}

pub(crate) fn close(tokens: &mut Tokens, what: &str, usage: &str) -> Result<(), Diagnostic> {
    if tokens.eat_sign(')') { Ok(()) } else { Err(tokens.expected(what).hint(usage)) }
}

/// The error for what is left over after `clauses`, or else with the hint `otherwise`.
pub(crate) fn left_over(
    tokens: &Tokens,
    clauses: &[Clause],
    what: &str,
    otherwise: &str,
) -> Diagnostic {
    match clauses {
        [] => unexpected(tokens, what, otherwise),
        _ => tokens.expected("an operator or the end of the line").hint(USAGE),
    }
}
