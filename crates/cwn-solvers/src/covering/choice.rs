//! Which kind of probe suits a question.

use super::listing::Listing;
use super::priced::Priced;
use super::probe::{Basis, Probe};
use super::row_generation::RowGeneration;
use crate::metric::{Arrange, Scan};
use crate::model::Context;

/// With no more outliers of the mean weight, a working set stays small.
const FEW_OUTLIERS: f64 = 100.0;

impl<'a, M: Arrange> Context<'a, M> {
    /// Its local search starts from the `hints`.
    pub(super) fn probe(
        self,
        radius: f64,
        basis: &Basis<M::Center>,
        hints: &[M::Center],
    ) -> Box<dyn Probe<M> + 'a> {
        self.probe_with_margin(radius, self.margin(radius), basis, hints)
    }

    pub(super) fn probe_with_margin(
        self,
        radius: f64,
        margin: f64,
        basis: &Basis<M::Center>,
        hints: &[M::Center],
    ) -> Box<dyn Probe<M> + 'a> {
        let from =
            |objects: &[u32]| Box::new(RowGeneration::new(self, radius, margin, objects, hints));
        let Some(quota) = self.quota else { return from(&basis.working_set) };
        let outliers = self.len() as f64 * quota.allowance as f64 / quota.weights.total as f64;
        let listing = Listing::of(self, radius);
        if outliers <= FEW_OUTLIERS && !listing.is_trifling() {
            from(&basis.working_set)
        } else if listing.is_affordable(self.budget) {
            from(self.scan.objects())
        } else {
            Box::new(Priced::new(self, quota, listing, [radius, margin], basis, hints))
        }
    }
}
