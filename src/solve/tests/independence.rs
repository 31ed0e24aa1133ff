//! The searches share no code with the checker: they build its types of proofs, and call nothing of it.
//! tests/certificates has the other direction.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

/// The files under `folder`, each without its tests and comments.
fn sources(folder: &Path) -> Vec<(PathBuf, String)> {
    let mut all = Vec::new();
    for entry in fs::read_dir(Path::new(env!("CARGO_MANIFEST_DIR")).join(folder)).unwrap() {
        let path = entry.unwrap().path();
        if path.file_stem().is_some_and(|name| name == "tests") {
            continue;
        } else if path.is_dir() {
            all.extend(sources(&path));
            continue;
        }
        let text = fs::read_to_string(&path).unwrap();
        let code = text.split("#[cfg(test)]\nmod tests {").next().unwrap().lines();
        let code: Vec<&str> = code.filter(|line| !line.trim_start().starts_with("//")).collect();
        all.push((path, code.join("\n")));
    }
    all
}

fn words(text: &str) -> impl Iterator<Item = &str> {
    text.split(|c: char| !c.is_alphanumeric() && !"_*".contains(c)).filter(|word| !word.is_empty())
}

/// The names that `code` takes from the checker.
fn imported(code: &str) -> Vec<&str> {
    let mut names = Vec::new();
    for rest in code.split("check::").skip(1) {
        match rest.strip_prefix('{') {
            Some(list) => {
                let items = list.split('}').next().unwrap().split(',');
                names.extend(items.filter_map(|item| words(item).next()));
            }
            None => names.extend(words(rest).next()),
        }
    }
    names.retain(|&name| name != "self");
    names
}

/// The signatures of the methods of `name` that can be called from outside the checker.
fn open_methods<'a>(checker: &'a str, name: &str) -> Vec<&'a str> {
    let blocks = checker.split("\nimpl").skip(1).map(|rest| rest.split("\n}").next().unwrap());
    let own = blocks.filter(|block| words(block.lines().next().unwrap()).any(|word| word == name));
    let methods = own.flat_map(|block| block.split("pub(crate) fn ").skip(1));
    methods.map(|method| method.split('{').next().unwrap()).collect()
}

#[test]
fn a_search_takes_only_the_types_of_proofs_from_the_checker() {
    let checker: Vec<String> = sources("src/check".as_ref()).into_iter().map(|it| it.1).collect();
    let (checker, mut seen) = (checker.join("\n"), BTreeSet::new());
    let folders = ["src/solve/methods", "src/solve/choose", "src/vass", "src/construct"];
    for (path, code) in folders.iter().flat_map(|folder| sources(folder.as_ref())) {
        // Every way into the checker needs a claim, so a search that has none cannot call it.
        let has_claim = words(&code).any(|word| word.ends_with("Claim"));
        assert!(!has_claim && !code.contains(".claim()"), "{path:?} makes a claim");
        for name in imported(&code) {
            assert!(name.starts_with(char::is_uppercase), "{path:?} imports check::{name}");
            for method in open_methods(&checker, name) {
                assert!(method.contains("Claim"), "{path:?} can call {name}::{method}");
            }
            seen.insert(name.to_owned());
        }
    }
    assert!(["Argument", "Diagram", "Invariant"].iter().all(|&name| seen.contains(name)));
    assert!(!open_methods(&checker, "Invariant").is_empty());
}
