//! The file that `cover --certificate` names. Afterwards it holds the proof of this very answer or
//! no certificate at all, and nothing but a certificate is ever lost.

use std::fs;
use std::io::BufReader;
use std::path::Path;

use phasecast::Answer;
use serde::Deserialize;

use crate::outcome::{Failure, complain};

/// Fails if writing to `path` would destroy something that is not a certificate.
pub fn refuse_to_overwrite(path: &Path) -> Result<(), Failure> {
    let holds_something =
        fs::metadata(path).is_ok_and(|it| it.is_dir() || it.is_file() && it.len() > 0);
    match holds_something && !is_certificate(path) {
        true => Err(Failure::bad_input(format!(
            "{} exists and is not a certificate: name another file",
            path.display()
        ))),
        false => Ok(()),
    }
}

/// A device or a pipe is not opened, since reading it could wait for ever.
fn is_certificate(path: &Path) -> bool {
    #[derive(Deserialize)]
    struct Heading {
        format: String,
    }
    let file = path.is_file().then(|| fs::File::open(path).ok()).flatten();
    let heading =
        file.and_then(|file| serde_json::from_reader::<_, Heading>(BufReader::new(file)).ok());
    heading.is_some_and(|heading| heading.format == "phasecast-certificate")
}

/// Moves the certificate of `answer` to `path`. Without one, it says why and removes an older one.
pub fn write(path: &Path, answer: &mut Answer) -> Result<(), Failure> {
    refuse_to_overwrite(path)?;
    let name = path.display();
    let remove_older = || is_certificate(path).then(|| fs::remove_file(path));
    if let Some(text) = answer.certificate.take() {
        return fs::write(path, text).map_err(|error| {
            let _ = remove_older();
            Failure::bad_input(format!(
                "the target is uncoverable, but cannot write {name}: {error}"
            ))
        });
    }
    let why = match answer.verdict {
        phasecast::Verdict::Uncoverable => answer.omitted.clone().or(answer.unchecked.clone()),
        _ => None,
    };
    let why = why.unwrap_or(format!("The verdict is {}.", answer.verdict));
    let older = match remove_older() {
        None => "",
        Some(Ok(())) => " The older one there was removed.",
        Some(Err(error)) => {
            return Err(Failure::bad_input(format!(
                "there is no certificate to write, and the older one in {name} cannot be removed: {error}. {why}"
            )));
        }
    };
    complain(&format!("No certificate was written to {name}. {why}{older}"));
    Ok(())
}
