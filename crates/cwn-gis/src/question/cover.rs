//! The fewest centers for a radius.

use super::rules::{Checked, Claim, Figures, Rules, ensure};

pub(super) struct Cover {
    pub(super) radius: f64,
}

impl Rules for Cover {
    fn reach(&self, for_quota: Option<f64>) -> Option<f64> {
        for_quota.map(|needed| needed.max(self.radius))
    }

    fn surely(&self, figures: &Figures, _: &dyn Fn() -> f64) -> f64 {
        figures.new as f64
    }

    fn headline(&self, figures: &Figures) -> String {
        let radius = figures.length(self.radius, self.radius);
        format!("{} for a radius of {radius}: {}", figures.centers(figures.new), figures.status())
    }

    fn proof(&self, figures: &Figures) -> String {
        match figures.new {
            0 => "The existing centers are enough.".to_owned(),
            1 if figures.gap.is_none() => "No fewer than one will do.".to_owned(),
            _ => {
                let least = figures.centers(figures.bound as usize);
                format!("Proven from {}: it takes at least {least}.", figures.basis)
            }
        }
    }

    fn audit(&self, figures: &Figures) -> Checked<Option<(Claim, String)>> {
        let (radius, bound) = (self.radius, figures.bound as usize);
        figures.check_within(radius)?;
        ensure!(bound <= figures.new, "its lower bound is above its number of centers");
        let length = figures.length(radius, figures.radius);
        let words = format!("a radius of {length} takes at least {}", figures.centers(bound));
        let claim = |k: usize| Claim { k, radius, is_strict: true, more_than: None };
        Ok(bound.checked_sub(1).map(|k| (claim(k), words)))
    }
}
