//! A protocol that tasks are about, with what the methods need to know of it.

use crate::budget::{Meter, Stop};
use crate::model::{Class, PlainProtocol, Protocol, phases};
use crate::solve::methods::saturation::Saturation;

pub(super) struct Subject {
    pub(super) protocol: Protocol,
    pub(super) plain: Option<PlainProtocol>,
    /// The behavioural bound of a plain protocol, if it has one.
    pub(super) phases: Option<usize>,
    /// Whether guards or handshakes were taken from the question's protocol to make it.
    pub(super) is_relaxed: bool,
}

impl Subject {
    pub(super) fn new(protocol: &Protocol) -> Self {
        let plain = protocol.plain().ok();
        let phases = plain.as_deref().and_then(phases::behavioural_bound);
        Self { protocol: protocol.clone(), plain, phases, is_relaxed: false }
    }

    /// A plain protocol with more runs, to which more methods apply, if there is one. Where the class
    /// has paths of any length, its roles are not counted.
    pub(super) fn weakened(&self, class: Class) -> Option<Self> {
        let roles = self.protocol.roles();
        let drops_counts = roles.has_counts() && !has_bounded_paths(class);
        let is_relaxed = self.plain.is_none();
        (drops_counts || is_relaxed).then(|| {
            let plain = self.plain.clone().unwrap_or_else(|| self.protocol.relaxed());
            let plain = if drops_counts { plain.with_roles(roles.uncounted()) } else { plain };
            Self { is_relaxed, ..Self::new(&plain) }
        })
    }

    /// Whether what graphs can do trees can, and runs on separate parts of a network can be joined.
    /// Neither holds with a counted role, a guard or a handshake.
    pub(super) fn can_be_copied(&self) -> bool {
        self.plain.is_some() && !self.protocol.roles().has_counts()
    }
}

/// Whether the backward search always ends on `class`. A clique has long paths, but no long induced ones.
pub(super) fn has_bounded_paths(class: Class) -> bool {
    matches!(class, Class::Stars | Class::Cliques | Class::Paths(_))
}

pub(super) fn has_stars(class: Class) -> bool {
    matches!(class, Class::Graphs | Class::Trees | Class::Paths(2..))
}

/// The saturations by which the backward searches on one subject prune their patterns.
#[derive(Default)]
pub(super) struct Saturations<'a> {
    pub(super) of_class: Option<Saturation<'a>>,
    /// It makes the search on stars much shorter.
    pub(super) of_stars: Option<Saturation<'a>>,
}

impl<'a> Saturations<'a> {
    pub(super) fn of_class(
        subject: &'a Subject,
        class: Class,
        meter: &'a Meter,
    ) -> Result<Self, Stop> {
        Ok(Self {
            of_class: Some(Saturation::new(&subject.protocol, class, meter)?),
            of_stars: None,
        })
    }
}
