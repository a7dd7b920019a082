//! A map whose latest entries can be taken back, for names in nested scopes.

use rustc_hash::FxHashMap;
use std::borrow::Borrow;
use std::hash::Hash;

pub struct Scoped<K, V> {
    /// Each entry, with the index of the one that it hides.
    entries: Vec<(K, V, Option<usize>)>,
    latest: FxHashMap<K, usize>,
}

impl<K, V> Default for Scoped<K, V> {
    fn default() -> Self {
        Scoped { entries: Vec::new(), latest: FxHashMap::default() }
    }
}

impl<K: Clone + Eq + Hash, V> Scoped<K, V> {
    pub fn get<Q: Eq + Hash + ?Sized>(&self, key: &Q) -> Option<&V>
    where
        K: Borrow<Q>,
    {
        self.latest.get(key).map(|&index| &self.entries[index].1)
    }

    /// The entries made since `mark`, oldest first, hidden ones included.
    pub fn since(&self, mark: usize) -> impl Iterator<Item = (&K, &V)> {
        self.entries[mark..].iter().map(|(key, value, _)| (key, value))
    }

    pub fn insert(&mut self, key: K, value: V) {
        let hidden = self.latest.insert(key.clone(), self.entries.len());
        self.entries.push((key, value, hidden));
    }

    pub fn mark(&self) -> usize {
        self.entries.len()
    }

    /// Removes the entries made since `mark`, and returns them oldest first.
    pub fn take_since(&mut self, mark: usize) -> Vec<(K, V)> {
        for (key, _, hidden) in self.entries[mark..].iter().rev() {
            match hidden {
                Some(index) => self.latest.insert(key.clone(), *index),
                None => self.latest.remove(key),
            };
        }
        self.entries.drain(mark..).map(|(key, value, _)| (key, value)).collect()
    }

    /// Removes the entries made between two marks, as the end of a `local` does.
    pub fn remove_between(&mut self, start: usize, end: usize) {
        let kept = self.take_since(end);
        self.take_since(start);
        for (key, value) in kept {
            self.insert(key, value);
        }
    }
}
