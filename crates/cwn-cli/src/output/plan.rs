//! The files that `solve` and `cover` are asked for.

use std::path::PathBuf;

use super::Format::{Csv, GeoJson, Html, Json, Svg};
use super::{Answer, Format, Target, assignments, centers, picture, summary, web};
use crate::args::{ExtraFiles, SearchArgs};
use crate::dataset::Dataset;
use crate::failure::Failure;
use crate::input::Keep;
use crate::report::write_json;

pub(crate) struct Plan<'a> {
    args: &'a SearchArgs,
    results: Vec<Target>,
    assignments: Option<Target>,
    circles: Option<Target>,
    service_areas: Option<Target>,
}

impl<'a> Plan<'a> {
    /// Finds out now whether all can be written.
    pub(crate) fn new(args: &'a SearchArgs, extras: &ExtraFiles) -> Result<Self, Failure> {
        let layer = |name: &Option<PathBuf>| {
            Target::prepare_all(name.as_slice(), &[Csv, GeoJson, Json], &args.inputs())
                .map(|mut it| it.pop())
        };
        let plan = Self {
            args,
            results: Target::prepare_all(
                &args.output,
                &[Json, GeoJson, Csv, Svg, Html],
                &args.inputs(),
            )?,
            assignments: layer(&extras.assignments)?,
            circles: layer(&extras.circles)?,
            service_areas: layer(&extras.service_areas)?,
        };
        let mut earlier: Vec<&Target> = plan.results.iter().collect();
        for target in plan.assignments.iter().chain(plan.areas()) {
            if earlier.iter().any(|it| it.is_same_file(target)) {
                return Err(target.refusal("two options write this file; give each its own"));
            }
            earlier.push(target);
        }
        Ok(plan)
    }

    fn areas(&self) -> impl Iterator<Item = &Target> {
        self.circles.iter().chain(&self.service_areas)
    }

    pub(crate) fn keep(&self) -> Keep {
        let shows_records =
            self.assignments.is_some() || self.results.iter().any(|it| it.format == Html);
        if shows_records { Keep::Everything } else { Keep::Geometry }
    }

    /// Intervals and balls have no place on a map.
    pub(crate) fn check(&self, dataset: &Dataset) -> Result<(), Failure> {
        if dataset.plane().is_some() {
            return Ok(());
        }
        self.results.iter().try_for_each(|it| it.restrict(&[Json, Csv, Svg, Html]))?;
        self.assignments.iter().try_for_each(|it| it.restrict(&[Csv]))?;
        let cure = "circles and service areas need objects in the plane; leave the option out";
        self.areas().next().map_or(Ok(()), |target| Err(target.refusal(cure)))
    }

    pub(crate) fn deliver(&self, answer: &Answer<'_>) -> Result<(), Failure> {
        let extras: [Option<Result<(), Failure>>; 3] = [
            self.assignments
                .as_ref()
                .map(|it| it.write(|format, out| assignments::write(answer, format, out))),
            self.circles
                .as_ref()
                .map(|it| it.write(|format, out| centers::write_circles(answer, format, out))),
            self.service_areas.as_ref().map(|it| {
                it.write(|format, out| centers::write_service_areas(answer, format, out))
            }),
        ];
        super::publish(
            answer.report,
            &self.results,
            self.args.printing(),
            |format: Format, out| match format {
                GeoJson | Csv => centers::write_points(answer, format, out),
                Svg => picture::write(answer, out),
                Html => web::write(answer, &answer.dataset.account(&self.args.input), out),
                _ => write_json(answer.report, out),
            },
            |out| summary::write(answer, &self.args.input, out),
        )?;
        extras.into_iter().flatten().collect()
    }
}
