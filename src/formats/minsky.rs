//! The reader of `.minsky` files: `init`, `target`, `phases`, and rules such as `a -> b : inc x`.

use super::text::{Kind, Token, Tokens, did_you_mean};
use super::{Diagnostic, Span, limits};
use crate::model::{Counter, Instruction, Machine, MachineRule, Names, Operation, Reduction};

/// A rule becomes three transitions and its locations two more, each with a list of exceptions.
const MOST_RULES: usize = limits::TRANSITIONS / 20;
const RULE_HINT: &str = "a rule looks like `l0 -> l1 : inc x`, with inc, dec or zero, and x or y";
const LINE_HINT: &str = "lines look like `init l0`, `target l1`, `l0 -> l1 : inc x` and `phases 4`";

/// The machine, or every error of the text.
pub(crate) fn read(text: &str) -> Result<Machine, Vec<Diagnostic>> {
    let mut reader = Reader {
        tokens: Tokens::by_line(text),
        locations: Names::default(),
        init: None,
        targets: Vec::new(),
        rules: Vec::new(),
        phases: None,
    };
    let mut errors = Vec::new();
    while reader.tokens.next_statement() && errors.len() <= limits::DIAGNOSTICS {
        if let Err(error) = reader.statement() {
            errors.push(error.or_hint(LINE_HINT));
            reader.tokens.skip_statement();
        }
        if reader.rules.len().max(reader.targets.len()) > MOST_RULES {
            let error = Diagnostic::error(reader.tokens.last(), "this machine is too large");
            errors.push(error.hint(format!("the limit is {MOST_RULES} rules")));
            break;
        }
    }
    if errors.is_empty() { reader.finish() } else { Err(errors) }
}

struct Reader<'a> {
    tokens: Tokens<'a>,
    locations: Names,
    init: Option<usize>,
    targets: Vec<Token<'a>>,
    rules: Vec<MachineRule>,
    phases: Option<Reduction>,
}

impl Reader<'_> {
    fn statement(&mut self) -> Result<(), Diagnostic> {
        let first = self.tokens.name("a rule, `init` or `target`")?;
        let is = |keyword| first.is_keyword(keyword) && !self.tokens.at(Kind::Arrow);
        let (init, target, phases) = (is("init"), is("target"), is("phases"));
        if init || target || phases {
            self.tokens.eat(Kind::Colon);
        }
        if init {
            self.init()?;
        } else if phases {
            self.phases()?;
        } else if target {
            self.targets.push(self.tokens.name("a location")?);
            while self.tokens.eat(Kind::Comma) {
                self.targets.push(self.tokens.name("a location")?);
            }
        } else {
            self.rule(&first).map_err(|error| error.or_hint(RULE_HINT))?;
        }
        if self.tokens.at_statement_end() {
            return Ok(());
        }
        Err(self.tokens.expected("the end of the line").hint("write one statement a line"))
    }

    fn init(&mut self) -> Result<(), Diagnostic> {
        let name = self.tokens.name("a location")?;
        let location = self.locations.intern(&name.text);
        if *self.init.get_or_insert(location) == location {
            return Ok(());
        }
        let error = Diagnostic::error(name.span, "the machine already has an initial location");
        Err(error.hint("keep one `init` line"))
    }

    fn phases(&mut self) -> Result<(), Diagnostic> {
        let choices = [("3", Reduction::Three), ("4", Reduction::Four), ("6", Reduction::Six)];
        let phases = self.one_of(&choices, "3, 4 or 6")?;
        if *self.phases.get_or_insert(phases) == phases {
            return Ok(());
        }
        let error = Diagnostic::error(self.tokens.last(), "the number of phases is already set");
        Err(error.hint("keep one `phases` line"))
    }

    fn rule(&mut self, from: &Token) -> Result<(), Diagnostic> {
        self.tokens.expect(Kind::Arrow, "`->`")?;
        let to = self.tokens.name("a location")?;
        self.tokens.expect(Kind::Colon, "`:` and an instruction")?;
        let (from, to) = (self.locations.intern(&from.text), self.locations.intern(&to.text));
        let operations = [
            ("inc", Operation::Increment),
            ("dec", Operation::Decrement),
            ("zero", Operation::Zero),
        ];
        let operation = self.one_of(&operations, "`inc`, `dec` or `zero`")?;
        let bracketed = self.eat_sign("(");
        let counter =
            self.one_of(&[("x", Counter::X), ("y", Counter::Y)], "the counter `x` or `y`")?;
        if bracketed && !self.eat_sign(")") {
            return Err(self.tokens.expected("`)`"));
        }
        if self.tokens.at(Kind::Comma) {
            let error = Diagnostic::error(self.tokens.peek().span, "a rule has one instruction");
            return Err(error.hint("write two rules: in a row for both, side by side for either"));
        }
        self.rules.push(MachineRule { from, instruction: Instruction { operation, counter }, to });
        Ok(())
    }

    fn one_of<T: Copy>(&mut self, choices: &[(&str, T)], what: &str) -> Result<T, Diagnostic> {
        let found = choices.iter().find(|choice| self.tokens.eat_keyword(choice.0));
        found.map(|choice| choice.1).ok_or_else(|| self.tokens.expected(what))
    }

    fn eat_sign(&mut self, sign: &str) -> bool {
        self.tokens.peek().text == sign && self.tokens.eat(Kind::Other)
    }

    fn finish(self) -> Result<Machine, Vec<Diagnostic>> {
        let Self { locations, init, rules, phases, .. } = self;
        let missing = |what: &str, line: &str| {
            Diagnostic::error(Span::default(), format!("the machine has no {what} location"))
                .hint(format!("add a line such as `{line}`"))
        };
        let (mut targets, mut errors) = (Vec::new(), Vec::new());
        errors.extend(init.is_none().then(|| missing("initial", "init l0")));
        errors.extend(self.targets.is_empty().then(|| missing("target", "target lf")));
        for Token { text, span, .. } in &self.targets {
            if let Some(location) = locations.find(text) {
                targets.push(location);
            } else if errors.len() < 20 {
                let names = (0..locations.len()).map(|location| locations.name(location));
                let hint =
                    did_you_mean(text, names).unwrap_or("add a rule that leads to it".into());
                let message = format!("the target `{text}` is no location of the machine");
                errors.push(Diagnostic::error(*span, message).hint(hint));
            }
        }
        match init.filter(|_| errors.is_empty()) {
            Some(init) => Ok(Machine {
                locations,
                init,
                targets,
                rules,
                phases: phases.unwrap_or(Reduction::Six),
            }),
            None => Err(errors),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn summary(text: &str) -> (usize, Vec<usize>, Vec<MachineRule>, Reduction) {
        let Machine { init, targets, rules, phases, .. } = read(text).unwrap();
        (init, targets, rules, phases)
    }

    #[test]
    fn untidy_text_reads_as_the_clean_one() {
        let clean = summary("init a\ntarget é\na -> b : inc x\nb -> é : zero y\n");
        let instruction = Instruction { operation: Operation::Zero, counter: Counter::Y };
        assert_eq!(clean.2[1], MachineRule { from: 1, instruction, to: 2 });
        assert_eq!(clean.3, Reduction::Six);
        for untidy in [
            "\u{feff}INIT a;\r\nTarget: e\u{301};\r\na→b:Inc X;\r\nb\u{a0}–>\té : ZERO(y) // end",
            "```minsky\ninit a # start\na -> b : inc x; b -> “é” : zero y\ntarget é\nphases 6\n```",
        ] {
            assert_eq!(summary(untidy), clean, "{untidy}");
        }
    }

    #[test]
    fn keywords_may_name_locations() {
        let (init, targets, rules, phases) =
            summary("phases 4; init init; target target; init -> target : dec y");
        assert_eq!((init, targets, rules.len(), phases), (0, vec![1], 1, Reduction::Four));
    }

    #[test]
    fn every_error_is_reported_in_its_place() {
        let text =
            "init a\ninit b\nphases 5\na -> b : add x\na -> b : inc z\na -> b : inc x, dec y\na b";
        let errors = read(text).unwrap_err();
        let places: Vec<_> = errors.iter().map(|error| error.span.of(text)).collect();
        assert_eq!(places, ["b", "5", "add", "z", ",", "b"]);
    }

    #[test]
    fn what_is_missing_is_named() {
        let messages = |text| read(text).unwrap_err().into_iter().map(|error| error.to_string());
        assert_eq!(messages("").count(), 2);
        let misspelt: String = messages("init a; target finl; a -> final : inc x").collect();
        assert!(misspelt.contains("`finl` is no location") && misspelt.contains("final"));
    }
}
