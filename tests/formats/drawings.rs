//! Names stay text in DOT and in TikZ.

use std::io::Write;
use std::process::{Command, Stdio};

use phasecast::{Output, Question};
use serde_json::Value;

use crate::convert;
use crate::printing::AWKWARD;

/// Every awkward name as a state, a message and a node.
fn awkward_text() -> String {
    let arrow = |pair: &[&str]| format!("{} -> {1} : !!{1}\n", pair[0], pair[1]);
    let arrows: String = AWKWARD.windows(2).map(arrow).collect();
    format!("init q\ntarget é\n{arrows}network {}\n", AWKWARD.join(" -- "))
}

fn unquoted(name: &str) -> String {
    let inner = name.strip_prefix('"').and_then(|name| name.strip_suffix('"'));
    inner.unwrap_or(name).replace("\\\"", "\"").replace("\\\\", "\\")
}

/// The texts that Graphviz draws on the vertices and on the edges.
fn drawn_by_graphviz(dot: &str) -> [Vec<String>; 2] {
    let mut graphviz = Command::new("dot");
    graphviz.arg("-Tjson").stdin(Stdio::piped()).stdout(Stdio::piped());
    let mut graphviz = graphviz.spawn().expect("Graphviz's `dot` is on PATH");
    graphviz.stdin.take().unwrap().write_all(dot.as_bytes()).unwrap();
    let output = graphviz.wait_with_output().unwrap();
    assert!(output.status.success());
    let graph: Value = serde_json::from_slice(&output.stdout).unwrap();
    ["objects", "edges"].map(|key| {
        let labels =
            graph[key].as_array().unwrap().iter().filter_map(|it| it["_ldraw_"].as_array());
        labels.flatten().filter_map(|stroke| stroke["text"].as_str().map(String::from)).collect()
    })
}

#[test]
fn graphviz_draws_every_name_as_it_is() {
    let names: Vec<_> = AWKWARD.iter().map(|name| unquoted(name)).collect();
    let actions = names[1..].iter().map(|name| format!("!!{name}")).collect();
    let drawn = |question| drawn_by_graphviz(&convert(&awkward_text(), Output::Dot, &question));
    assert_eq!(drawn(Question::default()), [names.clone(), actions]);
    assert_eq!(drawn(Question::on("network")), [names, Vec::new()]);
}

#[test]
fn tex_gets_no_command_from_a_name() {
    for (name, set) in [
        ("q_1'", r"q\_1$'$"),
        (r#""\input{x}""#, r"$\backslash$input$\{$x$\}$"),
        (r#""$5 & 50% #1""#, r"\$5 \& 50\% \#1"),
        (r#""<^>""#, r"$<$\texttt{\symbol{94}}$>$"),
        ("αΩ", r"$\alpha${}$\Omega$"),
        ("状", r"\otherscript{72B6}"),
    ] {
        let picture = convert(&format!("init {name}"), Output::Tikz, &Question::default());
        assert!(picture.contains(&format!("(n0) at (0, 0) {{{set}}};")), "{picture}");
    }
}

#[test]
fn positions_in_the_text_are_kept() {
    let text = "init q; q -> r : tau; state q at 10, 20; state r at 110, 70";
    assert!(convert(text, Output::Tikz, &Question::default()).contains("(n1) at (100, 50) {r}"));
    assert!(convert(text, Output::Dot, &Question::default()).contains(r#""r", pos="110,-70!""#));
}

#[test]
fn dot_keeps_the_positions_that_there_are() {
    let text = "init q; q -> r : tau; r -> s : tau; state q at 10, 20; state r at 110, 70";
    let dot = convert(text, Output::Dot, &Question::default());
    assert!(dot.contains(r#""q", pos="10,-20!""#) && dot.contains(r#""r", pos="110,-70!""#));
    assert!(dot.contains(r#""s", pos="208,-154!""#), "{dot}");
}

#[test]
fn graphviz_draws_an_arrow_for_each_role_and_the_pins() {
    let text = "init a, 2 * b; a -> b : tau; network u -- v -- w; node u starts in b";
    let drawn = |question| drawn_by_graphviz(&convert(text, Output::Dot, &question));
    assert_eq!(drawn(Question::default())[1], ["τ", "2 ×"]);
    assert_eq!(convert(text, Output::Dot, &Question::default()).matches("shape=point").count(), 2);
    assert_eq!(drawn(Question::on("network"))[0], ["u", "b", "v", "w"]);
}
