//! Names that users typed, each with a place in a list.

use std::collections::HashMap;

/// Names that differ only in their spacing, or in the case of A to Z, are one name.
#[derive(Clone, Debug, Default)]
pub struct Names {
    list: Vec<String>,
    places: HashMap<String, usize>,
}

fn key(name: &str) -> String {
    name.split_whitespace().collect::<Vec<_>>().join(" ").to_ascii_lowercase()
}

impl Names {
    /// Whether two names are one.
    pub fn are_one(one: &str, other: &str) -> bool {
        key(one) == key(other)
    }

    /// The place of `name`, which is added at the end if it is new.
    pub fn place(&mut self, name: &str) -> usize {
        self.find(name).unwrap_or_else(|| {
            self.places.insert(key(name), self.list.len());
            self.add_unshared(name.into())
        })
    }

    /// Adds a name that no search finds, and returns its place.
    pub fn add_unshared(&mut self, name: String) -> usize {
        self.list.push(name);
        self.list.len() - 1
    }

    /// The place of `name`.
    pub fn find(&self, name: &str) -> Option<usize> {
        self.places.get(&key(name)).copied()
    }

    /// Each name as it was first spelled.
    pub fn list(&self) -> &[String] {
        &self.list
    }
}
