//! Dense numbers for states, messages and nodes, and the names behind them.

use hashbrown::HashMap;

macro_rules! id {
    ($(#[$doc:meta])* $name:ident) => {
        $(#[$doc])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
        pub(crate) struct $name(pub(crate) u32);

        impl $name {
            /// The size limits keep every count far below 2^32.
            #[inline]
            pub(crate) fn new(index: usize) -> Self {
                Self(index as u32)
            }

            #[inline]
            pub(crate) fn index(self) -> usize {
                self.0 as usize
            }
        }
    };
}

id!(
    /// A state of a protocol.
    State
);
id!(
    /// A message of a protocol.
    Message
);
id!(
    /// A node of a topology.
    Node
);

/// Distinct names, numbered in the order in which they first appear.
#[derive(Clone, Debug, Default)]
pub(crate) struct Names {
    names: Vec<Box<str>>,
    numbers: HashMap<Box<str>, usize>,
}

impl Names {
    pub(crate) fn intern(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.numbers.insert(name.into(), self.names.len());
            self.names.push(name.into());
            self.names.len() - 1
        })
    }

    /// Does nothing if the name is taken.
    pub(crate) fn rename(&mut self, index: usize, name: &str) {
        if self.find(name).is_none() {
            self.numbers.remove(&std::mem::replace(&mut self.names[index], name.into()));
            self.numbers.insert(name.into(), index);
        }
    }

    pub(crate) fn find(&self, name: &str) -> Option<usize> {
        self.numbers.get(name).copied()
    }

    pub(crate) fn name(&self, index: usize) -> &str {
        &self.names[index]
    }

    pub(crate) fn len(&self) -> usize {
        self.names.len()
    }
}
