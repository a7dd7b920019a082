//! Tables: pairs in strictly ascending order of their keys.

use super::{Order, Sequence};

pub type Table<K, V> = Sequence<(K, V)>;

pub fn lookup<'a, K, V, E>(
    table: &'a Table<K, V>,
    key: &K,
    order: Order<K, E>,
) -> Result<Option<&'a V>, E> {
    let position = table.search(&|(other, _)| order(other, key))?;
    Ok(position.ok().and_then(|index| table.get(index)).map(|(_, value)| value))
}

/// The last value given for a key wins, and of two equal keys the older stays.
pub fn update<K: Clone, V: Clone, E>(
    table: Table<K, V>,
    entries: Vec<(K, V)>,
    order: Order<K, E>,
) -> Result<Table<K, V>, E> {
    entries.into_iter().try_fold(table, |table, (key, value)| {
        crate::limits::poll();
        let position = table.search(&|(other, _)| order(other, &key))?;
        let older = position.ok().and_then(|index| table.get(index));
        Ok(table.with(position, (older.map_or(key, |(older, _)| older.clone()), value)))
    })
}
