//! Gathers a table of costs, and numbers its names.

use std::collections::HashMap;

use unicode_normalization::UnicodeNormalization;

use super::costs::{Costs, Pair};
use super::{Layer, Properties, Value};
use crate::message::Location::Line;
use crate::message::words::quoted;
use crate::message::{Fault, fault};

/// Numbers names in the order of their first use.
#[derive(Default)]
pub(super) struct Names {
    pub(super) all: Vec<String>,
    numbers: HashMap<String, u32>,
    latest: usize,
}

impl Names {
    pub(super) fn number(&mut self, name: &str) -> u32 {
        // A table mostly repeats a name, or goes through them in order.
        let expected = (self.latest..self.all.len()).take(2).find(|&at| self.all[at] == name);
        self.latest = expected
            .or_else(|| self.numbers.get(name).map(|&it| it as usize))
            .unwrap_or_else(|| {
                self.numbers.insert(name.to_owned(), self.all.len() as u32);
                self.all.push(name.to_owned());
                self.all.len() - 1
            });
        self.latest as u32
    }

    /// The first two that differ only in case, spacing, a last full stop or the way that Unicode spells them.
    fn lookalikes(&self) -> Option<[&str; 2]> {
        let mut seen: HashMap<String, &str> = HashMap::new();
        self.all.iter().find_map(|name| {
            let letters = name.trim_end_matches('.').nfkc().flat_map(char::to_lowercase);
            let plain: String =
                letters.filter(|it| !it.is_whitespace() && !it.is_control()).collect();
            seen.insert(plain, name).map(|earlier| [earlier, name])
        })
    }
}

/// A table of costs while it is read.
#[derive(Default)]
pub(super) struct Entries {
    pub(super) sites: Names,
    pub(super) objects: Names,
    /// Each with its line. A cost may be infinite.
    pub(super) pairs: Vec<(Pair, usize)>,
}

impl Entries {
    /// `columns` are those of the objects' names and of any weights, which `weight` gives. An error
    /// comes with its line.
    pub(super) fn into_layer(
        mut self,
        columns: Vec<String>,
        weight: impl Fn(usize) -> Option<f64>,
    ) -> Result<Layer<Costs>, (usize, Fault)> {
        let key = |it: &(Pair, usize)| (it.0.object, it.0.site);
        self.pairs.sort_by_key(key);
        let same = self.pairs.windows(2).filter(|two| key(&two[0]) == key(&two[1]));
        let clash = same.filter(|two| two[0].0.cost != two[1].0.cost).min_by_key(|two| two[1].1);
        if let Some(&[(Pair { site, object, .. }, first), (_, line)]) = clash {
            let site = quoted(&self.sites.all[site as usize]);
            let object = quoted(&self.objects.all[object as usize]);
            let cause = format!("the site {site} and the object {object} have another cost in ");
            return Err((line, fault![cause, Line(first), "; keep one"]));
        }
        self.pairs.dedup_by_key(|it| key(it));
        let pairs =
            self.pairs.into_iter().map(|it| it.0).filter(|it| it.cost.is_finite()).collect();
        let mut layer = Layer::holding(Costs::between(&self.sites.all, pairs));
        for (kind, names) in [("sites", &self.sites), ("objects", &self.objects)] {
            layer.warnings.extend(names.lookalikes().map(|two| {
                let [one, other] = two.map(quoted);
                fault!["{one} and {other} count as two {kind}; if they are one, spell them alike"]
            }));
        }
        layer.properties = Properties::with_columns(columns);
        for (object, name) in self.objects.all.iter().enumerate() {
            layer.properties.put(0, Value::Text(name));
            weight(object).into_iter().for_each(|it| layer.properties.put_number(1, it, it));
            layer.properties.end_record();
            layer.records.push(true);
        }
        Ok(layer)
    }
}
