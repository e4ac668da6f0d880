//! What every reader produces.

use cwn_geom::{Objects, Shape, ShapeError};

use super::{ReadError, System};

/// Which records of a file have geometry, and so are objects.
#[derive(Debug, Default)]
pub(crate) struct Records {
    /// For each object, the position of its record.
    positions: Vec<usize>,
    count: usize,
}

impl Records {
    pub(crate) fn count(&self) -> usize {
        self.count
    }

    pub(crate) fn position_of(&self, object: usize) -> usize {
        self.positions[object]
    }

    pub(crate) fn object_at(&self, position: usize) -> Option<usize> {
        self.positions.binary_search(&position).ok()
    }

    /// Turns a value for each object into one for each record.
    pub(crate) fn spread<T: Copy>(&self, values: impl IntoIterator<Item = T>) -> Vec<Option<T>> {
        let mut by_record: Vec<Option<T>> = vec![None; self.count];
        self.positions.iter().zip(values).for_each(|(&at, value)| by_record[at] = Some(value));
        by_record
    }
}

#[derive(Debug, Default)]
pub(crate) struct Layer {
    pub(crate) objects: Objects,
    pub(crate) records: Records,
    pub(crate) system: System,
    pub(crate) warnings: Vec<String>,
}

impl Layer {
    /// Adds a record. An empty shape is one without geometry.
    pub(super) fn push(&mut self, shape: &Shape) -> Result<(), ShapeError> {
        if !shape.is_empty() {
            self.objects.push(shape)?;
            self.records.positions.push(self.records.count);
        }
        self.records.count += 1;
        Ok(())
    }

    /// Adds the records of `other` after these.
    pub(super) fn append(&mut self, other: Self) {
        if self.records.count == 0 {
            (self.objects, self.records) = (other.objects, other.records);
            return;
        }
        let Records { positions, count } = &mut self.records;
        self.objects.extend(other.objects.iter());
        positions.extend(other.records.positions.iter().map(|position| position + *count));
        *count += other.records.count;
    }

    pub(super) fn finish(mut self) -> Result<Self, ReadError> {
        let Records { positions, count } = &self.records;
        if positions.is_empty() {
            let cause = if *count == 0 { "it has no records" } else { "no record has geometry" };
            return Err(ReadError(format!("there are no objects, as {cause}; give at least one")));
        }
        let first = (0..*count).find(|&at| positions.get(at) != Some(&at));
        self.warnings.extend(first.map(|first| match count - positions.len() {
            1 => format!("record {} has no geometry, and is left out", first + 1),
            many => format!(
                "{many} records have no geometry, and are left out; the first is record {}",
                first + 1
            ),
        }));
        Ok(self)
    }
}
