//! Gathers the lessons in an argument: a link, a file, a folder, a zip or mail, nested in any way.
//!
//! Nothing is dropped in silence. What is meant as a lesson but cannot be read is found with its
//! error, and a file that holds none is listed as passed over. Nothing is written to disk.

use std::fs::File;
use std::io::{self, Cursor, Read};
use std::path::Path;

use phasecast::Document;
use walkdir::WalkDir;
use zip::ZipArchive;

use super::lesson::Lesson;
use super::links::{self, Link};
use super::mail;

/// The bytes that the zips and links of one argument may unpack to, and the size of a zip or mail.
const MOST_UNPACKED: u64 = 256 << 20;
/// The files, in folders, zips and mail, of one argument.
const MOST_FILES: usize = 10_000;
/// Zips and mail inside each other.
const MOST_DEPTH: usize = 6;

/// A lesson or why it cannot be read, and where it is from.
pub struct Found {
    pub from: String,
    pub lesson: Result<Lesson, String>,
    link: Option<Link>,
}

#[derive(Default)]
pub struct Gathered {
    /// Never empty: an argument without a lesson is found with an error.
    pub found: Vec<Found>,
    /// A sentence for each file or address that holds no lesson.
    pub passed_over: Vec<String>,
    unpacked: u64,
    files: usize,
}

/// A limit on the whole argument was passed, as the sentence says.
struct PastLimit(String);

type Progress = Result<(), PastLimit>;

/// The lessons in the argument with this `number`. In a folder, the file `except` is left out.
pub fn gather(argument: &str, number: usize, except: Option<&Path>) -> Gathered {
    let (path, mut gathered) = (Path::new(argument), Gathered::default());
    let is_link = !path.exists() && (argument.contains("#v") || !links::find(argument).is_empty());
    let from = if is_link { format!("link {number}") } else { argument.to_owned() };
    let result = if is_link {
        gathered.open(&from, argument.as_bytes(), 0)
    } else if path.is_dir() {
        gathered.folder(path, except)
    } else {
        gathered.file(path)
    };
    if let Err(PastLimit(why)) = result {
        gathered.fail(&from, why);
    } else if gathered.found.is_empty() {
        gathered.passed_over.clear();
        let why = match gathered.files {
            0 | 1 if !path.is_dir() => {
                "it is neither a lesson's file nor a link, and holds neither"
            }
            _ => "nothing in it is a lesson's file or a link",
        };
        gathered.fail(&from, why.into());
    }
    gathered
}

/// Files that a system or a tool keeps for itself.
fn is_hidden(name: &str) -> bool {
    name.starts_with('.') && name != "." && name != ".."
        || ["__MACOSX", "Thumbs.db", "desktop.ini"].contains(&name)
}

impl Gathered {
    fn fail(&mut self, from: &str, why: String) {
        self.found.push(Found { from: from.into(), lesson: Err(why), link: None });
    }

    fn check_limits(&self) -> Progress {
        let rest = "the rest of it was not read";
        if self.unpacked > MOST_UNPACKED {
            let most = MOST_UNPACKED >> 20;
            Err(PastLimit(format!("it unpacks to more than the limit of {most} MiB; {rest}")))
        } else if self.files > MOST_FILES {
            Err(PastLimit(format!("it holds more than the limit of {MOST_FILES} files; {rest}")))
        } else {
            Ok(())
        }
    }

    fn folder(&mut self, path: &Path, except: Option<&Path>) -> Progress {
        let except = except.and_then(|file| file.canonicalize().ok());
        let entries = WalkDir::new(path).follow_links(true).sort_by_file_name().into_iter();
        let shown = |it: &walkdir::DirEntry| {
            it.depth() == 0 || !is_hidden(&it.file_name().to_string_lossy())
        };
        for entry in entries.filter_entry(shown) {
            match entry {
                Ok(entry) if !entry.file_type().is_file() => {}
                Ok(entry) if except.is_some() && entry.path().canonicalize().ok() == except => {}
                Ok(entry) => self.file(entry.path())?,
                Err(error) => self.fail(&path.display().to_string(), error.to_string()),
            }
        }
        Ok(())
    }

    fn file(&mut self, path: &Path) -> Progress {
        let (from, mut bytes) = (path.display().to_string(), Vec::new());
        let read = match path.to_str() {
            Some("-") => io::stdin().take(MOST_UNPACKED + 1).read_to_end(&mut bytes),
            _ => File::open(path).and_then(|it| it.take(MOST_UNPACKED + 1).read_to_end(&mut bytes)),
        };
        match read {
            Ok(size) if size as u64 <= MOST_UNPACKED => return self.open(&from, &bytes, 0),
            Ok(_) => self
                .fail(&from, format!("it is too large; the limit is {} MiB", MOST_UNPACKED >> 20)),
            Err(error) => self.fail(&from, format!("cannot read it: {error}")),
        }
        Ok(())
    }

    /// Opens one file, inside `depth` zips and messages. Its bytes say what it is, not its name.
    fn open(&mut self, from: &str, bytes: &[u8], depth: usize) -> Progress {
        self.files += 1;
        self.check_limits()?;
        let (found, passed_over) = (self.found.len(), self.passed_over.len());
        if depth > MOST_DEPTH {
            self.fail(from, format!("zips and mail are nested past the limit of {MOST_DEPTH}"));
        } else if let Some(messages) = mail::mailbox(bytes) {
            for (number, message) in (1..).zip(messages) {
                self.open(&format!("{from}, message {number}"), &message, depth + 1)?;
            }
            return Ok(());
        } else if let Some(parts) = mail::parts(bytes) {
            for mail::Part { name, bytes } in parts {
                let from = name.map_or_else(|| from.to_owned(), |name| format!("{from}/{name}"));
                self.open(&from, &bytes, depth + 1)?;
            }
            // Greetings and logos are expected in a message that has work in it.
            self.passed_over.truncate(passed_over);
            self.merge_copies(found);
        } else if bytes.starts_with(b"PK\x03\x04") || bytes.starts_with(b"PK\x05\x06") {
            self.zip(from, bytes, depth)?;
        } else if bytes.len() <= Document::MOST_BYTES {
            self.text(from, &phasecast::decode(bytes))?;
        }
        if self.found.len() == found && self.passed_over.len() == passed_over {
            self.passed_over
                .push(format!("{from} is passed over: no lesson's file or link was found in it"));
        }
        Ok(())
    }

    fn zip(&mut self, from: &str, bytes: &[u8], depth: usize) -> Progress {
        let mut zip = match ZipArchive::new(Cursor::new(bytes)) {
            Ok(zip) => zip,
            Err(error) => {
                self.fail(from, format!("the zip is cut off or damaged: {error}"));
                return Ok(());
            }
        };
        // A document of Word or LibreOffice is a zip too, but it is one student's one file.
        let is_document =
            ["[Content_Types].xml", "mimetype"].iter().any(|it| zip.index_for_name(it).is_some());
        let (found, passed_over) = (self.found.len(), self.passed_over.len());
        for index in 0..zip.len() {
            let stated =
                zip.name_for_index(index).and_then(Result::ok).unwrap_or_default().into_owned();
            if stated.ends_with(['/', '\\']) || stated.split(['/', '\\']).any(is_hidden) {
                continue;
            }
            let (mut name, mut bytes) = (stated, Vec::new());
            let read = zip.by_index(index).map_err(io::Error::from).and_then(|entry| {
                // Some systems write names in UTF-8 without saying so.
                if let Ok(unicode) = str::from_utf8(entry.name_raw()) {
                    name = unicode.into();
                }
                // The stated size gives a quick refusal. It may be false, so reading is bounded too.
                let left = MOST_UNPACKED.saturating_sub(self.unpacked);
                if entry.size() > left {
                    return Ok(left + 1);
                }
                entry.take(left + 1).read_to_end(&mut bytes).map(|size| size as u64)
            });
            self.unpacked += *read.as_ref().unwrap_or(&(bytes.len() as u64));
            let from = if is_document { from.to_owned() } else { format!("{from}/{name}") };
            match read {
                Ok(_) => self.open(&from, &bytes, depth + 1)?,
                Err(error) => self.fail(&from, format!("it cannot be unpacked: {error}")),
            }
            self.check_limits()?;
        }
        if is_document {
            self.passed_over.truncate(passed_over);
            self.merge_copies(found);
        }
        Ok(())
    }

    /// The JSON of one lesson, or any number of links among other words.
    fn text(&mut self, from: &str, text: &str) -> Progress {
        let links = links::find(text);
        let start = text.trim_start();
        if start.starts_with('{') && !start.starts_with("{\\rtf") {
            let lesson = match serde_json::from_str(text) {
                Ok(json)
                    if Lesson::is_claimed_by(&json)
                        || json["attempts"].is_array()
                        || json["pages"].is_array() =>
                {
                    Some(Lesson::read(json))
                }
                Err(why) if links.is_empty() => Some(Err(format!("it is not valid JSON: {why}"))),
                _ => None,
            };
            if let Some(lesson) = lesson {
                self.found.push(Found { from: from.into(), lesson, link: None });
                return Ok(());
            }
        }
        let first = self.found.len();
        for link in links {
            let lesson = link.unpack(&mut self.unpacked).and_then(|json| match json.is_null() {
                true => Err("the link holds a protocol, and no lesson".into()),
                false => Lesson::read(json),
            });
            self.found.push(Found { from: from.into(), lesson, link: Some(link) });
            self.files += 1;
            self.check_limits()?;
        }
        // In a plain list of links, a shortened address may be a student's.
        let addresses = text.lines().filter(|line| line.contains("://")).count();
        let others = addresses.saturating_sub(self.found.len() - first);
        if others > 0 && self.found.len() > first && !text.contains("</") {
            let what = if others == 1 { "address is" } else { "addresses are" };
            self.passed_over.push(format!(
                "{from}: {others} {what} passed over, with no lesson in the address itself"
            ));
        }
        self.merge_copies(first);
        if self.found.len() > first + 1 {
            for (number, found) in (1..).zip(&mut self.found[first..]) {
                found.from += &format!(", link {number}");
            }
        }
        Ok(())
    }

    /// One text or message may hold the same work several times: as a link's address and its
    /// words, in plain text and HTML, and as an attachment. A reply may also quote the teacher's
    /// own link. This keeps one of each, among those found from `first` on.
    fn merge_copies(&mut self, first: usize) {
        let all = self.found.split_off(first);
        let has_work = all.iter().flat_map(|it| &it.lesson).any(|it| it.attempts.is_some());
        let is_needless = |(at, found): (usize, &Found)| match (&found.lesson, &found.link) {
            (Ok(lesson), _) => {
                has_work && lesson.attempts.is_none()
                    || all[..at].iter().any(|earlier| earlier.lesson == found.lesson)
            }
            (Err(_), Some(link)) => all.iter().enumerate().any(|(other_at, other)| {
                (other.lesson.is_ok() || other_at < at)
                    && other.link.as_ref().is_some_and(|whole| link.abbreviates(whole))
            }),
            (Err(_), None) => false,
        };
        let needless: Vec<bool> = all.iter().enumerate().map(is_needless).collect();
        self.found.extend(all.into_iter().zip(needless).filter(|it| !it.1).map(|it| it.0));
    }
}
