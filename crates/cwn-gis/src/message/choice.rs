//! Choices that a user makes by name.

/// One of a fixed list of named things.
pub trait Choice: Copy + PartialEq + Send + Sync + 'static {
    /// Each with its name, and a line about it that may be empty.
    const ALL: &'static [(Self, &'static str, &'static str)];

    /// As a user types it.
    fn name(self) -> &'static str {
        Self::ALL.iter().find(|it| it.0 == self).map_or("", |it| it.1)
    }
}

/// Defines an enum that is a [`Choice`]. A variant's comment is the line about it.
macro_rules! choice {
    ($(#[$meta:meta])* $type:ident { $($(#[doc = $about:literal])? $variant:ident = $name:literal,)* }) => {
        $(#[$meta])*
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum $type { $($(#[doc = $about])? $variant,)* }

        impl $crate::message::choice::Choice for $type {
            const ALL: &'static [(Self, &'static str, &'static str)] =
                &[$((Self::$variant, $name, concat!($($about)?).trim_ascii()),)*];
        }
    };
}
pub(crate) use choice;
