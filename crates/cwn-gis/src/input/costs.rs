//! The costs between sites and objects, both known only by name.

use super::{Properties, Value};

#[derive(Clone, Debug, Default)]
pub(crate) struct Costs {
    /// A record for each site.
    pub(crate) sites: Properties,
    pub(crate) site_count: usize,
    /// By object and then by site. None is infinite.
    pub(crate) pairs: Vec<Pair>,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Pair {
    pub(crate) object: u32,
    pub(crate) site: u32,
    pub(crate) cost: f64,
}

impl Costs {
    pub(super) fn between(names: &[String], pairs: Vec<Pair>) -> Self {
        let mut sites = Properties::with_columns(["name".to_owned()]);
        for name in names {
            sites.put(0, Value::Text(name));
            sites.end_record();
        }
        Self { sites, site_count: names.len(), pairs }
    }
}
