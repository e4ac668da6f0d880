//! Measures a result again, and proves its bound again from its witness.

mod again;
mod audit;
mod export;
mod holes;
mod independent;
mod network;
mod whole;

use std::fmt;
use std::path::{Path, PathBuf};

use crate::answer::{Answer, FORMATS};
use crate::dataset::Dataset;
use crate::demand::Demand;
use crate::input::{self, Matrix, Reading, SizeColumn, TOLERANCES};
use crate::message::flag::{EXPORT, INDEPENDENT, OUTPUT};
use crate::message::{Error, ErrorKind};
use crate::output::{Format, Target};
use crate::problem::{Problem, ProblemBuilder};
use crate::report::Report;
use crate::search::Search;
use crate::source::Source;
use crate::space::Coordinates;
use audit::{Audit, Proof};

/// A result file of any release: one answer, or those of a sweep. Nothing in it is trusted.
#[derive(Clone, Debug)]
pub struct Saved {
    name: PathBuf,
    /// Never empty.
    answers: Vec<Answer>,
}

/// A result that holds. Its text says what was measured and proven.
#[derive(Clone, Debug, PartialEq)]
pub struct Verified(String);

impl fmt::Display for Verified {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&self.0)
    }
}

impl Report {
    /// Measures the answer again by plain loops, and proves its bound again within the limits of
    /// `search`. If either fails, the error is [`ErrorKind::Rejected`].
    pub fn verify(&self, search: &Search) -> Result<Verified, Error> {
        self.audit(Proof::Engine, search)
    }

    /// The same, but the bound is proven to a relative 10⁻⁵ by a second method, which trusts neither the
    /// engine's candidates nor its search. It takes longer.
    pub fn verify_independently(&self, search: &Search) -> Result<Verified, Error> {
        self.audit(Proof::Independent, search)
    }

    fn audit(&self, proof: Proof, search: &Search) -> Result<Verified, Error> {
        audit(&self.problem, &self.answer, proof, search, |cause| self.problem.dataset.error(cause))
            .map(Verified)
    }
}

/// `error` says where a cause lies.
fn audit(
    problem: &Problem,
    answer: &Answer,
    proof: Proof,
    search: &Search,
    error: impl Fn(String) -> Error,
) -> Result<String, Error> {
    let audit = Audit::new(problem, answer);
    match (proof == Proof::Independent).then(|| audit.obstacle(INDEPENDENT)).flatten() {
        Some(cause) => Err(error(cause)),
        None => audit.run(proof, search).map_err(|cause| error(cause).of_kind(ErrorKind::Rejected)),
    }
}

impl Saved {
    /// Reads a result file.
    pub fn read(path: impl AsRef<Path>) -> Result<Self, Error> {
        Self::parse(path.as_ref(), input::read_text(path.as_ref())?)
    }

    pub(crate) fn parse(name: &Path, text: String) -> Result<Self, Error> {
        let mut answers: Vec<Answer> = parse_answers(name, text)?;
        for answer in answers.iter_mut().filter(|it| it.centers.is_empty()) {
            answer.centers = vec![Vec::new(); answer.sites.as_ref().map_or(0, Vec::len)];
        }
        Ok(Self { name: name.to_owned(), answers })
    }

    /// What the file claims.
    pub fn answers(&self) -> &[Answer] {
        &self.answers
    }

    /// Reads the objects as they were read for the result, where `source` does not say otherwise.
    pub fn dataset(&self, source: impl Into<Source>) -> Result<Dataset, Error> {
        let (mut source, answer): (Source, &Answer) = (source.into(), &self.answers[0]);
        let forced = answer.coordinates.filter(|_| answer.coordinates_forced == Some(true));
        let size = |name: &Option<String>, is_diameter: bool| {
            name.clone().map(|name| SizeColumn { name, is_diameter })
        };
        source.reading = source.reading.or(Reading {
            planar: forced == Some(Coordinates::Planar),
            lonlat: forced == Some(Coordinates::Lonlat),
            coords: answer.columns.clone().unwrap_or_default(),
            crs: answer.crs.clone(),
            ground: answer.ground == Some(true),
            size: size(&answer.radius_column, false).or(size(&answer.diameter_column, true)),
            weight: answer.weight_column.clone(),
            matrix: answer
                .matrix
                .clone()
                .map(|it| it.try_into().map_or(Matrix::Wide, Matrix::Long)),
            layer: answer.layer.clone(),
            encoding: answer.encoding.clone(),
            tolerance: answer.tolerance.map(|it| it.clamp(*TOLERANCES.start(), *TOLERANCES.end())),
        });
        // Release 0.1.0 took any system that it did not know for a plane.
        let was_plane = answer.version.is_none() && answer.coordinates == Some(Coordinates::Planar);
        let is_told =
            source.reading.crs.is_some() || source.reading.lonlat || source.name == Path::new("-");
        let as_plane = (was_plane && !is_told).then(|| source.clone().planar());
        Dataset::read(source)
            .or_else(|error| as_plane.and_then(|it| Dataset::read(it).ok()).ok_or(error))
    }

    /// Builds the problem with the files and the demand that the result names, where `builder` names no
    /// others.
    pub fn problem(&self, mut builder: ProblemBuilder) -> Result<Problem, Error> {
        let files = self.answers[0].siting.clone().unwrap_or_default();
        let source = |file: Option<PathBuf>, layer: Option<String>| {
            file.map(|file| layer.into_iter().fold(Source::from(file), Source::layer))
        };
        if builder.sites.is_none() && builder.within.is_none() {
            builder.sites = source(files.sites, files.sites_layer);
            builder.within = source(files.within, files.within_layer);
        }
        builder.existing = builder.existing.or(source(files.existing, files.existing_layer));
        builder.network = builder.network.or(source(files.network, files.network_layer));
        builder.network_cost = builder.network_cost.or(files.network_cost);
        if builder.demand == Demand::Every {
            builder.demand = self.answers[0].demand();
        }
        builder.build()
    }

    /// [Verifies](Report::verify) each answer.
    pub fn verify(&self, problem: &Problem, search: &Search) -> Result<Verified, Error> {
        self.audit(problem, Proof::Engine, search)
    }

    /// [Verifies each answer independently](Report::verify_independently).
    pub fn verify_independently(
        &self,
        problem: &Problem,
        search: &Search,
    ) -> Result<Verified, Error> {
        self.audit(problem, Proof::Independent, search)
    }

    fn audit(&self, problem: &Problem, proof: Proof, search: &Search) -> Result<Verified, Error> {
        let audit = |answer: &Answer| {
            let k = answer.k.filter(|_| self.answers.len() > 1);
            let which = k.map_or(String::new(), |k| format!("k = {k}: "));
            audit(problem, answer, proof, search, |cause| {
                Error::in_file(&self.name, format!("{which}{cause}"))
            })
        };
        let findings: Result<Vec<String>, Error> = self.answers.iter().map(audit).collect();
        findings.map(|it| Verified(it.join("\n")))
    }

    /// Saves the set-cover problem behind the bound as an `.lp` file, for another solver to check.
    pub fn export(
        &self,
        problem: &Problem,
        path: impl AsRef<Path>,
        search: &Search,
    ) -> Result<(), Error> {
        let inputs = [problem.inputs(), vec![&self.name]].concat();
        let target = Target::prepare(path.as_ref(), &[Format::Lp], &inputs)?;
        let [answer] = &self.answers[..] else {
            return Err(Error::in_file(
                &self.name,
                format!("{EXPORT} needs one result, not a sweep"),
            ));
        };
        let cover = export::problem(&Audit::new(problem, answer), search);
        let (cover, k) = cover.map_err(|cause| Error::in_file(&self.name, cause))?;
        target.write(|_, out| export::write(&cover, k, out))
    }
}

fn parse_answers(path: &Path, text: String) -> Result<Vec<Answer>, Error> {
    #[derive(serde::Deserialize)]
    struct Versioned {
        format: u32,
    }
    let text = if text.trim_start().starts_with('[') { text } else { format!("[{text}]") };
    let unreadable = |error: serde_json::Error| {
        let cure =
            format!("give a result saved by {OUTPUT} RESULT.json, after the file of objects");
        // Columns would be off by the bracket that makes a list of one result.
        let error = error.to_string().replace(&format!(" column {}", error.column()), "");
        Error::in_file(path, format!("this is not a result: {error}; {cure}"))
    };
    let versions: Vec<Versioned> = serde_json::from_str(&text).map_err(unreadable)?;
    match versions.iter().find(|version| !FORMATS.contains(&version.format)) {
        _ if versions.is_empty() => {
            Err(Error::in_file(path, "the list holds no result; solve again"))
        }
        None => serde_json::from_str(&text).map_err(unreadable),
        Some(Versioned { format }) => Err(Error::in_file(
            path,
            format!(
                "it has format {format}, but this cwn reads up to {}; install a newer cwn",
                FORMATS.end()
            ),
        )),
    }
}
