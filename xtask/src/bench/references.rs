//! A table of known answers, and how an answer of ours compares.

use std::path::Path;

use anyhow::{Context, Result};
use serde::Deserialize;

/// Radii agree if they differ by at most this share.
const TOLERANCE: f64 = 1e-5;

#[derive(Debug, Deserialize)]
pub(crate) struct Reference {
    pub(crate) file: String,
    pub(crate) given: Given,
    pub(crate) value: String,
    pub(crate) answer: f64,
    pub(crate) status: Standing,
    pub(crate) prototype_seconds: Option<f64>,
    pub(crate) tier: String,
    /// Whether centers go only on the file's own points. Such radii are published to 0.01.
    #[serde(skip)]
    pub(crate) on_own_points: bool,
}

/// A published radius for centers on the input's points.
#[derive(Deserialize)]
struct Published {
    file: String,
    k: String,
    radius: f64,
    status: Standing,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub(crate) enum Given {
    K,
    Radius,
}

#[derive(Clone, Copy, Debug, PartialEq, Deserialize)]
#[serde(rename_all = "kebab-case")]
pub(crate) enum Standing {
    Proven,
    BestKnown,
}

/// A radius, a number of centers, a weight or a total distance, and the bound on it.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Bracket {
    pub(crate) answer: f64,
    pub(crate) bound: f64,
    pub(crate) is_optimal: bool,
}

impl Bracket {
    pub(super) fn gap(self) -> f64 {
        let Self { answer, bound, .. } = self;
        if answer == bound { 0.0 } else { (answer - bound).abs() / answer.max(bound) }
    }

    /// That of the total distance, if a result has `--then mean`.
    pub(super) fn of_then(json: &[u8]) -> Result<Option<Self>> {
        let then = &serde_json::from_slice::<serde_json::Value>(json)?["then"];
        let both = then["value"].as_f64().zip(then["bound"].as_f64());
        Ok(both.map(|(answer, bound)| Self {
            answer,
            bound,
            is_optimal: answer - bound <= 1e-6 * answer,
        }))
    }

    /// Of a result.
    pub(crate) fn of(json: &[u8]) -> Result<Self> {
        let result: serde_json::Value = serde_json::from_slice(json)?;
        let centers = result["centers"].as_array().map(|centers| centers.len() as f64);
        let of_radius = result["radius"].as_f64().zip(result["lower_bound"].as_f64());
        let of_weight = result["covered"].as_f64().zip(result["covered_upper_bound"].as_f64());
        let of_objective =
            result["objective"]["value"].as_f64().zip(result["objective"]["bound"].as_f64());
        // The release of format 2, which may run beside this one, has no objective.
        let bracket = of_objective
            .or(of_radius)
            .or(of_weight)
            .or(centers.zip(result["centers_lower_bound"].as_f64()));
        let (answer, bound) = bracket.context("the result has no bracket")?;
        Ok(Self { answer, bound, is_optimal: result["status"] == "optimal" })
    }
}

#[derive(Clone, Copy, Debug, PartialEq)]
pub(crate) enum Agreement {
    Matched,
    Beaten,
    /// A true bracket, but a poorer answer.
    Above,
    FalseBound,
    WrongAnswer,
}

impl Agreement {
    pub(crate) fn is_fault(self) -> bool {
        matches!(self, Self::FalseBound | Self::WrongAnswer)
    }

    pub(crate) fn word(self) -> &'static str {
        match self {
            Self::Matched => "matched",
            Self::Beaten => "beaten",
            Self::Above => "above",
            Self::FalseBound => "FALSE BOUND",
            Self::WrongAnswer => "WRONG ANSWER",
        }
    }
}

pub(super) fn rows<T: serde::de::DeserializeOwned>(path: &Path) -> Result<Vec<T>> {
    let rows = csv::Reader::from_path(path).and_then(|mut table| table.deserialize().collect());
    rows.with_context(|| format!("cannot read the references in {}", path.display()))
}

pub(crate) fn read(path: &Path) -> Result<Vec<Reference>> {
    rows(path)
}

pub(crate) fn read_published(path: &Path) -> Result<Vec<Reference>> {
    let reference = |Published { file, k, radius, status }| Reference {
        file,
        given: Given::K,
        value: k,
        answer: radius,
        status,
        prototype_seconds: None,
        tier: String::new(),
        on_own_points: true,
    };
    Ok(rows(path)?.into_iter().map(reference).collect())
}

impl Reference {
    pub(crate) fn judge(&self, ours: Bracket) -> Agreement {
        let slack = match self.given {
            Given::K if self.on_own_points => 0.01,
            Given::K => TOLERANCE * self.answer,
            Given::Radius => 0.0,
        };
        let (is_below, is_above) =
            (ours.answer < self.answer - slack, ours.answer > self.answer + slack);
        if ours.bound > self.answer + slack || ours.bound > ours.answer {
            Agreement::FalseBound
        } else if is_below && self.status == Standing::Proven || is_above && ours.is_optimal {
            Agreement::WrongAnswer
        } else if is_below {
            Agreement::Beaten
        } else if is_above {
            Agreement::Above
        } else {
            Agreement::Matched
        }
    }
}

pub(super) fn geometric_mean(ratios: &[f64]) -> Option<f64> {
    let logs: f64 = ratios.iter().map(|ratio| ratio.ln()).sum();
    (!ratios.is_empty()).then(|| (logs / ratios.len() as f64).exp())
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn faults_are_told_from_honest_shortfalls() {
        let judge = |status, answer, bound, is_optimal| {
            let [file, value, tier] = Default::default();
            let known = Reference {
                file,
                given: Given::K,
                value,
                answer: 100.0,
                status,
                prototype_seconds: None,
                tier,
                on_own_points: false,
            };
            known.judge(Bracket { answer, bound, is_optimal })
        };
        assert_eq!(judge(Standing::Proven, 100.0005, 100.0004, true), Agreement::Matched);
        assert_eq!(judge(Standing::Proven, 103.0, 90.0, false), Agreement::Above);
        assert_eq!(judge(Standing::BestKnown, 99.0, 90.0, false), Agreement::Beaten);
        assert_eq!(judge(Standing::BestKnown, 103.0, 100.01, false), Agreement::FalseBound);
        assert_eq!(judge(Standing::Proven, 99.0, 90.0, false), Agreement::WrongAnswer);
        assert_eq!(judge(Standing::Proven, 103.0, 90.0, true), Agreement::WrongAnswer);
    }
}
