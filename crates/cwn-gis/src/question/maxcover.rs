//! The most weight that k centers reach within a radius.

use super::rules::{Checked, Claim, Figures, Rules, ensure};
use crate::message::words::share_of;

pub(super) struct Maxcover {
    pub(super) k: usize,
    pub(super) radius: f64,
}

impl Maxcover {
    fn bound(&self, figures: &Figures) -> String {
        let centers = figures.any_centers(self.k);
        format!("no {centers} can reach more than {}", figures.weight(figures.bound))
    }
}

impl Rules for Maxcover {
    fn reach(&self, _: Option<f64>) -> Option<f64> {
        Some(self.radius)
    }

    fn surely(&self, _: &Figures, surely_covered: &dyn Fn() -> f64) -> f64 {
        surely_covered()
    }

    fn headline(&self, figures: &Figures) -> String {
        format!(
            "{} {} {} within {}: {}",
            figures.centers(figures.new),
            if figures.new == 1 { "reaches" } else { "reach" },
            share_of(figures.covered, figures.total),
            figures.length(self.radius, self.radius),
            figures.status()
        )
    }

    fn proof(&self, figures: &Figures) -> String {
        match self.k {
            0 => "That is what the existing centers achieve.".to_owned(),
            _ => format!("Proven: {}{}.", self.bound(figures), figures.remaining_gap()),
        }
    }

    fn audit(&self, figures: &Figures) -> Checked<Option<(Claim, String)>> {
        let (&Self { k, radius }, bound) = (self, figures.bound);
        figures.check_within(radius)?;
        ensure!(bound >= figures.covered, "its upper bound is below the weight that it reaches");
        let claim = Claim { k, radius, is_strict: true, more_than: Some(bound) };
        Ok((bound < figures.total).then(|| (claim, self.bound(figures))))
    }
}
