use super::*;
use crate::model::{NetRule, Supply, Tokens};
use crate::testing::for_seeds;

const CLEAN: &str = "vars\n x y z\nrules\n x >= 1, y >= 2 -> x' = x - 1, z' = z + 1;\n z >= 1 -> ;\n\
    init\n x >= 1, y = 2\ntarget\n z >= 2, y >= 1\n x >= 9\ninvariants\n x = 1, z = 1\n";

fn read(text: &str) -> Result<Net, Vec<Diagnostic>> {
    super::read(text).map(|(net, _)| net)
}

fn rule(number: usize, take: Tokens, give: Tokens) -> NetRule {
    NetRule { number, take, give, ..NetRule::default() }
}

/// The one error of a net with these parts: its message, its hint and the text that it points at.
fn error(rules: &str, init: &str, target: &str) -> String {
    let text = format!("vars x yes rules {rules} init {init} target {target}");
    let errors = read(&text).unwrap_err();
    assert_eq!(errors.len(), 1, "{errors:?}");
    let Diagnostic { message, hint, span, .. } = &errors[0];
    format!("{message} ({}) at `{}`", hint.as_deref().unwrap_or(""), span.of(&text))
}

#[test]
fn reads_every_section() {
    let expected = Net {
        places: vec!["x".into(), "y".into(), "z".into()],
        rules: vec![
            rule(1, vec![(0, 1), (1, 2)], vec![(1, 2), (2, 1)]),
            rule(2, vec![(2, 1)], vec![(2, 1)]),
        ],
        initial: vec![Supply::AtLeast(1), Supply::Exactly(2), Supply::AtLeast(0)],
        targets: vec![vec![(1, 1), (2, 2)], vec![(0, 9)]],
    };
    assert_eq!(read(CLEAN), Ok(expected));
}

#[test]
fn saved_and_pasted_forms_read_the_same() {
    for variant in [
        format!("\u{feff}{}", CLEAN.replace('\n', "\r\n")),
        format!("```spec\n{CLEAN}```\n"),
        CLEAN.replace('\n', " # note\r"),
        CLEAN.replace('\n', " ").replace(' ', "\u{a0}\t"),
        CLEAN.replace("->", "→").replace(">=", "≥").replace('\'', "’").replace('-', "–"),
        CLEAN.replace("vars", "VARS:").replace("rules", "Rules").replace("init", "Init:"),
        CLEAN.replace("x y z", "x, y, z;").replace("y = 2", "y = 2;").replace(">= 9", ">= 9;"),
        CLEAN.replace("y = 2", "y in [0, 2],").replace("x >= 9", "x > 8").replace("-> ;", "->"),
        CLEAN
            .replace("z' = z + 1", "z ' = 1 + z, y' = y")
            .replace("x >= 1, y >= 2", "y >= 1, y >= 2"),
    ] {
        assert_eq!(read(&variant), read(CLEAN), "{variant}");
    }
}

#[test]
fn names_are_normalised_and_may_look_like_sections() {
    let net = read(
        "vars rec\u{327}u Init rules Init >= 1 -> reçu' = reçu + 1; init Init = 1 target reçu >= 1",
    );
    assert_eq!(net.unwrap().rules, [rule(1, vec![(1, 1)], vec![(0, 1), (1, 1)])]);
}

#[test]
fn a_guard_may_be_true_or_left_out() {
    let net = read("vars x rules true -> x' = x + 2; -> x' = x - 3; init target x >= 1").unwrap();
    let expected = [rule(1, vec![], vec![(0, 2)]), rule(2, vec![(0, 3)], vec![])];
    assert_eq!(net.rules, expected);
}

#[test]
fn an_update_may_sum_set_and_swap() {
    for (rule, effects) in [
        (
            "x >= 1 -> y' = y + x - 1, x' = 0, z' = z + 1",
            &["takes x; moves all x to y; gives z"][..],
        ),
        ("x >= 2 -> y' = 1 + x + y, x' = 0", &["takes 2 x; moves all x to y; gives 3 y"]),
        ("-> x' = 1", &["empties x; gives x"]),
        ("-> x' = y - 2, y' = x", &["takes 2 y; moves all x to y, all y to x"]),
        ("-> x' = x + y - 1, y' = 0", &["takes y; moves all y to x", "takes x; moves all y to x"]),
        ("-> x' = x + y - y", &["does nothing"]),
    ] {
        let net = read(&format!("vars x y z rules {rule}; init target x >= 1")).unwrap();
        assert_eq!(Vec::from_iter(net.rules.iter().map(|rule| net.effect(rule))), effects);
    }
}

#[test]
fn a_guard_may_ask_for_an_exact_number() {
    let net = |rule| read(&format!("vars x y rules {rule}; init target x >= 1")).unwrap();
    for (rule, effect, fires_from, gives) in [
        ("x = 0 -> y' = y + 1", "finds no x; gives y", [0, 5], [0, 6]),
        ("x < 1 -> x' = x + y, y' = 0", "finds no x; moves all y to x", [0, 5], [5, 0]),
        ("x = 2 -> ", "takes 2 x; finds no more x; gives 2 x", [2, 5], [2, 5]),
        ("x = 1 -> y' = y + x - 2, x' = 0", "takes x, y; finds no more x", [1, 5], [0, 4]),
    ] {
        let net = net(rule);
        let [rule] = &net.rules[..] else { panic!("{net:?}") };
        assert_eq!(net.effect(rule), effect);
        assert!(rule.zero_tests == [0] && rule.transfers.contains(&(0, None)));
        for x in 0..4 {
            let mut marking = [x, fires_from[1]];
            assert_eq!(rule.fire(&mut marking), x == fires_from[0]);
            assert_eq!(marking, if x == fires_from[0] { gives } else { [x, fires_from[1]] });
        }
    }
}

#[test]
fn of_several_updates_of_a_place_the_last_counts() {
    let net = |updates| format!("vars x y rules -> {updates}; init target x >= 1");
    let text = net("x' = x + 1, y' = y + 1, x' = x + y, x' = 0");
    let (found, warnings) = super::read(&text).unwrap();
    assert_eq!(Ok(found), read(&net("y' = y + 1, x' = 0")));
    let ignored: Vec<_> = warnings.iter().map(|warning| warning.span.of(&text)).collect();
    assert_eq!(ignored, ["x' = x + y", "x' = x + 1"]);
    assert!(warnings[0].message.ends_with("updates `x` again, and only the last update counts"));
}

#[test]
fn a_variable_may_have_the_name_of_any_keyword() {
    for name in ["Rules", "rules", "VARS", "init", "Target", "invariants", "true", "in"] {
        let text = "vars x @ y rules @ >= 1, x >= 1 -> x' = x + @, @ ' = 0; true -> @' = @ + 1; \
            init @ in [0, 1], x = 2 target @ >= 2 @ > 5";
        let [plain, named] = ["z", name].map(|name| read(&text.replace('@', name)).unwrap());
        assert_eq!(named, Net { places: vec!["x".into(), name.into(), "y".into()], ..plain });
        assert!(read(&format!("vars {name}\nrules\ninit {name} = 1\ntarget {name} >= 1")).is_ok());
    }
}

#[test]
fn only_the_end_of_its_line_ends_a_comment() {
    for separator in ['\u{b}', '\u{c}', '\u{85}', '\u{2028}', '\u{2029}'] {
        for opener in ["#", "//"] {
            let comment = format!("rules {opener} old:{separator} true -> ; # {separator} \"é\n");
            let (net, warnings) = super::read(&CLEAN.replace("rules\n", &comment)).unwrap();
            assert_eq!((Ok(net), warnings.len()), (read(CLEAN), 1));
        }
        assert_eq!(read(&CLEAN.replace('\n', &format!(" # note{separator}"))), read(CLEAN));
        assert_eq!(read(&CLEAN.replace(";\n", &format!(";{separator}"))), read(CLEAN));
    }
}

#[test]
fn what_is_no_petri_net_is_refused_by_name() {
    for (rules, target, name) in [
        ("x >= 1 -> x' = x + yes;", "x >= 1", "copying `yes` is"),
        ("x >= 1 -> x' = yes, yes' = yes + 1;", "x >= 1", "copying `yes` is"),
        ("-> x' = x + yes, yes' = x;", "x >= 1", "copying `x` is"),
        ("x >= 1 -> x' = x - yes;", "x >= 1", "subtracting a variable is"),
        ("-> x' = 0 - 1;", "x >= 1", "this is below zero"),
        ("-> x' = x + yes - 500, yes' = 0;", "x >= 1", "this can take its tokens in more"),
        ("x >= 1 -> x' = x + x;", "x >= 1", "a product is"),
        ("x >= 1 -> x' = 2 * x;", "x >= 1", "a product is"),
        ("", "x = 0", "a zero test (`= 0`) in a target"),
        ("x in [1, 2] -> ;", "x >= 1", "an interval (`in`) in a guard"),
        ("x <= 2 -> ;", "x >= 1", "an upper bound (`<=`) in a guard"),
        ("", "x = 2", "an equality test (`=`) in a target"),
    ] {
        let error = error(rules, "x = 1", target);
        assert!(error.starts_with(name), "{error}");
    }
}

#[test]
fn errors_name_their_cause_and_place() {
    for (rules, init, target, expected) in [
        ("yse >= 1 -> ;", "", "x >= 1", "did you mean `yes`?) at `yse`"),
        ("-> x = x + 1;", "", "x >= 1", "an update needs a prime"),
        ("-> x' = x + 1 yes >= 1 -> ;", "", "x >= 1", "end each rule with `;`) at `yes`"),
        ("", "x = 1, x = 2", "x >= 1", "no value of `x`"),
        ("x = 1, x >= 2 -> ;", "", "x >= 1", "no value of `x` meets all of this guard"),
        ("x = 1, x = 0 -> ;", "", "x >= 1", "no value of `x` meets all of this guard"),
        ("x = 0 -> x' = x - 1;", "", "x >= 1", "this rule can never fire"),
        ("x = 0 -> ;", "yes <= 2", "x >= 1", "a range in `init` is not supported"),
        ("", "x < 0", "x >= 1", "no value of `x`"),
        ("", "x = 1 yes = 1", "x >= 1", "one list, with commas) at `yes`"),
        ("", "", "", "`target` is empty"),
        ("", "", "x >= 99999999999999999999", "too large (the limit is 1000000)"),
        ("", "x = 600000, yes = 600000", "x >= 1", "passes 2000000 transitions"),
    ] {
        let error = error(rules, init, target);
        assert!(error.contains(expected), "{error}");
    }
    assert!(read("").unwrap_err()[0].message.starts_with("expected `vars`"));
    let no_init = read("vars x rules target x >= 1").unwrap_err();
    assert!(no_init[0].message.starts_with("expected the section `init`"));
}

#[test]
fn every_bad_rule_is_reported() {
    let errors = read("vars x rules a >= 1 -> ; x >= 1 -> ; -> x' = x + x; init target b >= 1");
    assert_eq!(errors.unwrap_err().len(), 3);
}

#[test]
fn a_damaged_text_is_read_or_refused() {
    for_seeds(2000, |dice| {
        let mut words: Vec<&str> = CLEAN.split(' ').collect();
        for _ in 0..=dice.below(3) {
            let (from, to) = (dice.below(words.len()), dice.below(words.len()));
            words[to] = if dice.chance(50) { words[from] } else { "" };
        }
        let text = words.join(" ");
        match read(&text) {
            Ok(net) => {
                let size = petri::protocol(&net).0.transitions().len();
                assert!(net.initial.len() == net.places.len() && size > net.places.len());
            }
            Err(errors) => assert!(errors.iter().all(|error| error.span.to <= text.len())),
        }
    });
}
