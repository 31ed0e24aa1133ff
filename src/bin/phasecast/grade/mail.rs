//! Saved mail: one message, or a mailbox of them.

use mail_parser::mailbox::mbox::MessageIterator;
use mail_parser::{MessageParser, MimeHeaders, PartType};

/// A body or an attachment, decoded from quoted-printable or base64.
pub struct Part {
    /// The file name of an attachment.
    pub name: Option<String>,
    pub bytes: Vec<u8>,
}

/// The messages of a mailbox in the mbox format, if `bytes` are one.
pub fn mailbox(bytes: &[u8]) -> Option<Vec<Vec<u8>>> {
    let second_line = bytes.strip_prefix(b"From ")?.splitn(2, |&byte| byte == b'\n').nth(1)?;
    let messages =
        || MessageIterator::new(bytes).flatten().map(|it| it.unwrap_contents()).collect();
    is_message(second_line).then(messages)
}

/// Whether `bytes` begin with the headers of a message. A list such as `Ada: https://…` does not.
fn is_message(bytes: &[u8]) -> bool {
    let head = String::from_utf8_lossy(&bytes[..bytes.len().min(1 << 16)]).to_lowercase();
    let headers = || head.lines().take_while(|line| !line.is_empty());
    let is_header = |line: &str| {
        let name = line.split_once(':').map(|(name, _)| name);
        line.starts_with([' ', '\t']) || name.is_some_and(|name| !name.contains(' '))
    };
    let of_mail = ["content-type:", "content-transfer-encoding:", "mime-version:", "message-id:"];
    headers().next().is_some_and(is_header)
        && headers().any(|line| of_mail.iter().any(|name| line.starts_with(name)))
}

/// The parts of a message, if `bytes` are one. A forwarded message is one part.
pub fn parts(bytes: &[u8]) -> Option<Vec<Part>> {
    let bytes = bytes.strip_prefix("\u{feff}".as_bytes()).unwrap_or(bytes).trim_ascii_start();
    let message = MessageParser::default().parse(Some(bytes).filter(|it| is_message(it))?)?;
    let leaves = message.parts.iter().filter(|part| !matches!(part.body, PartType::Multipart(_)));
    let parts = leaves.map(|part| Part {
        name: part.attachment_name().map(str::to_owned),
        bytes: part.contents().to_vec(),
    });
    let subject = message.subject().map(|subject| Part { name: None, bytes: subject.into() });
    Some(parts.chain(subject).collect())
}
