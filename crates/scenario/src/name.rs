//! The names that an author gives to laws and parameters.

use arrayvec::ArrayString;

use crate::spelling::trim;

pub const LONGEST_NAME: usize = 24;

/// A name with the start of its key, such as `param.k`, in lower case. It is stored in place, so keys can be copied.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Name(ArrayString<{ LONGEST_NAME + "param.".len() }>);

impl Name {
    pub(crate) fn law(name: &str) -> Option<Self> {
        Self::new("law.", name)
    }

    pub(crate) fn parameter(name: &str) -> Option<Self> {
        Self::new("param.", name)
    }

    fn new(start: &str, name: &str) -> Option<Self> {
        let name = trim(name);
        let is_valid = name.len() <= LONGEST_NAME
            && name.starts_with(|c: char| c.is_ascii_alphabetic())
            && name.chars().all(|c| c.is_ascii_alphanumeric());
        let mut key = ArrayString::from(start).ok().filter(|_| is_valid)?;
        key.push_str(name);
        key.make_ascii_lowercase();
        Some(Self(key))
    }

    /// `param.k`
    pub(crate) fn key(&self) -> &str {
        &self.0
    }

    /// `k`
    pub fn as_str(&self) -> &str {
        self.0.split_once('.').map_or("", |(_, name)| name)
    }
}
