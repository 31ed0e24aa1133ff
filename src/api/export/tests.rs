//! What the exports show of guards, handshakes, lost messages and loops; and that TeX takes them.

use std::path::Path;
use std::process::{self, Command};
use std::{env, fs, thread};

use serde_json::json;

use super::*;
use crate::api::decode;

const TEXT: &str = "init q; links lossy; target forever r
    q -> q : !!a when no r; q -> q : tau, ?b; q -> r : ?a; q -> q : !b to one; r -> r : tau";

/// A handshake, then a broadcast that one neighbour misses, and then a loop in which all three move.
fn drawn_run(to: Output, show: serde_json::Value) -> String {
    let steps = json!([
        { "node": 0, "action": "!b", "to": "q", "received": [{ "node": 1, "to": "q" }] },
        { "node": 1, "action": "!!a", "to": "q", "received": [{ "node": 0, "to": "r" }] },
        { "node": 0, "action": "tau", "to": "r", "received": [] },
        { "node": 1, "action": "tau", "to": "q", "received": [] },
        { "node": 2, "action": "tau", "to": "q", "received": [] },
    ]);
    let run = json!({ "nodes": 3, "edges": [[0, 1], [1, 2]], "steps": steps, "loop": 2 });
    let figure = serde_json::from_value(json!({ "run": run, "show": show, "colour": true }));
    let drawn = Drawn { figure: figure.unwrap(), ..Drawn::default() };
    Document::read(TEXT).unwrap().convert_drawn(to, &Question::on("line:3"), drawn).unwrap()
}

fn convert(text: &str, to: Output) -> String {
    Document::read(text).unwrap().convert(to, &Question::default()).unwrap()
}

#[test]
fn a_guard_has_a_line_of_its_own() {
    let dot = convert(TEXT, Output::Dot);
    assert!(dot.contains(r#"label="τ, ?b, !b to one,\n!!a when no r""#), "{dot}");
    assert!(dot.contains(r#"label="links lossy""#), "{dot}");
    let tikz = convert(TEXT, Output::Tikz);
    assert!(
        tikz.contains(r"!b to one,\\!!a when no r}") && tikz.contains("{links lossy}"),
        "{tikz}"
    );
}

#[test]
fn a_run_shows_its_handshake_its_lost_message_and_its_loop() {
    for (to, show, parts) in [
        (Output::Dot, json!({ "step": 1 }), &["n0 -- n1 [dir=both", "!b to one"][..]),
        (
            Output::Dot,
            json!({ "step": 2 }),
            &["n1 -- n2 [dir=forward, arrowhead=onormal", "when no r"],
        ),
        (Output::Tikz, json!("chart"), &["draw[handshake]", "draw[lost", "when no r", "for ever"]),
        (Output::Tikz, json!("strip"), &["edge[lost", "2: the loop begins", "5: back at step 2"]),
    ] {
        let text = drawn_run(to, show);
        assert!(parts.iter().all(|part| text.contains(part)), "{parts:?} in\n{text}");
    }
}

#[test]
fn a_promela_model_past_the_limit_is_refused() {
    // Each node has every move, or a test for every state.
    for (action, goal) in [("tau", "stuck"), ("?a", "all n(_)")] {
        let text = format!(
            "init n(0); state n(i: 0..5000); n(i) -> n(i + 1) : {action} if i < 5000; n(0) -> n(0) : !!a"
        );
        let question = Question::on("line:10000").targets([goal]);
        let refusal = Document::read(&text).unwrap().convert(Output::Promela, &question);
        assert!(refusal.err().unwrap().to_string().contains("would pass 64 MiB"));
    }
}

/// Compiles the pictures as the pages of one document, since they all have the same preamble.
fn compile(pictures: &[String]) {
    const BEGIN: &str = "\\begin{document}\n";
    let preamble = pictures[0].split_once(BEGIN).unwrap().0;
    let mut whole = format!("{preamble}{BEGIN}");
    for picture in pictures {
        let body = picture.strip_prefix(preamble).and_then(|rest| rest.strip_prefix(BEGIN));
        whole += body.and_then(|body| body.strip_suffix("\\end{document}\n")).unwrap();
    }
    let name = format!("phasecast-tex-{}-{:?}", process::id(), thread::current().id());
    let folder = env::temp_dir().join(name.replace(['(', ')'], ""));
    fs::create_dir_all(&folder).unwrap();
    fs::write(folder.join("all.tex"), whole + "\\end{document}\n").unwrap();
    let mut pdflatex = Command::new("pdflatex");
    pdflatex.args(["-interaction=nonstopmode", "-halt-on-error", "all.tex"]).current_dir(&folder);
    let log = decode(&pdflatex.output().expect("`pdflatex` is on PATH").stdout).to_string();
    let written = format!("Output written on all.pdf ({} pages", pictures.len());
    assert!(log.contains(&written), "in {}: {log}", folder.display());
    fs::remove_dir_all(&folder).unwrap();
}

#[test]
fn pdflatex_compiles_the_whole_gallery() {
    let folder = fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join("examples")).unwrap();
    let files = folder.map(|entry| entry.unwrap().path());
    let pictures: Vec<String> = (files.filter(|path| !path.ends_with("gallery.json")))
        .map(|path| convert(&fs::read_to_string(path).unwrap(), Output::Tikz))
        .collect();
    assert!(pictures.len() >= 28);
    compile(&pictures);
}

#[test]
fn pdflatex_compiles_runs_and_the_longest_bent_arrows() {
    let far_apart = |(x, y)| {
        let text =
            format!("init q; q -> r : tau; r -> q : tau; state q at 0, 0; state r at {x}, {y}");
        convert(&text, Output::Tikz)
    };
    let mut pictures = Vec::from([(990, 0), (1400, 0), (0, 9000), (9000, 9000)].map(far_apart));
    pictures.push(convert(TEXT, Output::Tikz));
    pictures.extend(["chart", "strip"].map(|show| drawn_run(Output::Tikz, json!(show))));
    compile(&pictures);
}
