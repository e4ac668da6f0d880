//! Each command: from its arguments to calls of the library, and from their results to the terminal.

use std::collections::BTreeMap;
use std::io::Write;
use std::ops::RangeInclusive;
use std::path::Path;
use std::sync::Arc;
use std::sync::atomic::AtomicBool;

use clap::CommandFactory;
use cwn_gis::program::{
    Canonical, Findings, HardInstance, Kind, Lengths, Plan, Sample, Target, Voronoi, counted,
    name_of, write_json,
};
use cwn_gis::{
    Answer, Dataset, Error, Format, Length, Output, Problem, Report, Saved, Search, Source, Sweep,
};
use signal_hook::consts::SIGINT;

use crate::args::{
    CanonicalArgs, Cli, Conditions, ExtraFiles, GadgetArgs, GenerateArgs, InspectArgs, RunArgs,
    SearchArgs, VerifyArgs, VoronoiArgs,
};
use crate::failure::{Failure, warn};
use crate::print::{Printing, print, save};
use crate::{progress, summary};

/// `solve`, `cover` and `maxcover`, which differ in what they `ask`.
pub(crate) fn place(
    extras: &ExtraFiles,
    args: &SearchArgs,
    ask: impl FnOnce(&Problem, Search) -> Result<Report, Error>,
) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let results = args.output.iter().map(|file| (Output::Result, file.as_path()));
    let files: Vec<(Output, &Path)> = results.chain(extras.files()).collect();
    let plan = Plan::new(&files, &args.inputs())?;
    let source = args.input.source();
    let source = if plan.shows_records() { source } else { source.geometry_only() };
    let problem = load(source, &args.conditions, &args.run)?;
    plan.check(&problem)?;
    let report = watch(&problem, args, |search| ask(&problem, search));
    if let Some(error) =
        report.as_ref().err().filter(|it| args.json && !it.unreachable().is_empty())
    {
        print(|out| write_json(&BTreeMap::from([("unreachable", error.unreachable())]), out))?;
    }
    let report = report?;
    warn(&report.warnings(), args.run.quiet);
    args.printing()
        .publish(plan.write(&report), report.answer(), |out| summary::of_report(&report, out))
}

pub(crate) fn sweep(
    ks: RangeInclusive<usize>,
    radius: Option<Length>,
    args: &SearchArgs,
) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let targets = Target::prepare_all(&args.output, Sweep::FORMATS, &args.inputs())?;
    let problem = load(args.input.source().geometry_only(), &args.conditions, &args.run)?;
    let sweep = watch(&problem, args, |search| match radius {
        Some(radius) => problem.sweep_maxcover(ks, radius, &search),
        None => problem.sweep(ks, &search),
    })?;
    warn(&sweep.reports()[0].warnings(), args.run.quiet);
    let answers: Vec<&Answer> = sweep.reports().iter().map(Report::answer).collect();
    let saved = save(&targets, |format, out| sweep.write(format, out));
    args.printing().publish(saved, &answers, |out| summary::of_sweep(&sweep, out))
}

pub(crate) fn verify(args: &VerifyArgs) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let saved = Saved::read(&args.result)?;
    let dataset = saved.dataset(args.conditions.weighed(args.input.source().geometry_only()))?;
    warn(dataset.warnings(), args.run.quiet);
    let problem = saved.problem(args.conditions.builder(dataset))?;
    warn(problem.warnings(), args.run.quiet);
    let search = Search::new().time_limit(args.time_limit);
    args.export.iter().try_for_each(|file| saved.export(&problem, file, &search))?;
    let verify = if args.independent { Saved::verify_independently } else { Saved::verify };
    let (description, verified) = (problem.description(), verify(&saved, &problem, &search)?);
    print(|out| if args.run.quiet { Ok(()) } else { write!(out, "{description}\n\n{verified}") })
}

pub(crate) fn inspect(args: &InspectArgs) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let problem =
        load(args.input.source().geometry_only(), &args.network.clone().into(), &args.run)?;
    let findings = Findings::of(&problem);
    Printing { json: args.json, quiet: false }.publish(Ok(()), &findings, |out| {
        writeln!(out, "{}\n", problem.description())?;
        summary::of_findings(&findings, out)
    })
}

pub(crate) fn canonical(args: &CanonicalArgs) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let targets = Target::prepare_all(&args.output, Canonical::FORMATS, &[&args.input.file])?;
    let problem = load(args.input.source().geometry_only(), &Conditions::default(), &args.run)?;
    let search = Search::new().time_limit(args.time_limit).cancel_on(interrupt_flag());
    let set = Canonical::new(&problem, &search)?;
    let saved = save(&targets, |format, out| set.write(format, out));
    Printing { json: args.json, quiet: args.run.quiet }.publish(saved, &set, |out| {
        writeln!(out, "{}\n\nThe canonical set has {}.", problem.description(), set.sizes())?;
        let least = set.radii.iter().copied().find(|&radius| radius > 0.0).unwrap_or(0.0);
        let least = Lengths::near(least, problem.dataset().unit()).show(least);
        writeln!(out, "For every k, optimal centers lie in P and the optimal radius in R.")?;
        writeln!(out, "The least radius above 0 is {least}. --json lists them all.")
    })
}

pub(crate) fn voronoi(args: &VoronoiArgs) -> Result<(), Failure> {
    start_threads(&args.run)?;
    let targets = Target::prepare_all(&args.output, Voronoi::FORMATS, &[&args.input.file])?;
    let problem = load(args.input.source(), &Conditions::default(), &args.run)?;
    let diagram = Voronoi::new(problem.dataset())?;
    warn(&diagram.warnings(), args.run.quiet);
    let saved = save(&targets, |format, out| diagram.write(format, out));
    Printing { json: false, quiet: args.run.quiet }.publish(saved, &(), |out| {
        let hint = if targets.is_empty() { " -o writes the cells." } else { "" };
        writeln!(
            out,
            "{}\n\nThe diagram is built. {}{hint}",
            problem.description(),
            diagram.summary()
        )
    })
}

pub(crate) fn gadget(args: &GadgetArgs) -> Result<(), Failure> {
    let targets = Target::prepare_all(&args.output, HardInstance::FORMATS, &[&args.graph])?;
    let instance = HardInstance::new(args.construction, &args.graph, args.k, args.factor)?;
    let HardInstance { k, yes_radius, no_radius, title, .. } = &instance;
    let saved = save(&targets, |format, out| instance.write(format, out));
    Printing { json: args.json, quiet: args.quiet }.publish(saved, &instance, |out| {
        writeln!(out, "{title}.\n\nk           {k}")?;
        writeln!(out, "yes_radius  {yes_radius}\nno_radius   {no_radius}\n")?;
        writeln!(
            out,
            "With k centers, the optimum is at most yes_radius if the graph has a vertex cover"
        )?;
        writeln!(out, "of size {}, and at least no_radius if it has none.", args.k)
    })
}

pub(crate) fn generate(args: &GenerateArgs) -> Result<(), Failure> {
    let sample = Sample::new(args.kind, args.n, args.dimension as usize, args.seed)?;
    save(&Target::prepare_all(&args.output, &[Format::Csv], &[])?, |_, out| sample.write(out))?;
    print(|out| match args.output.first() {
        None => sample.write(out),
        Some(_) if args.quiet => Ok(()),
        Some(file) => {
            let coords = format!(" Read it with --coords {}.", sample.axes());
            let hint = if args.kind == Kind::Balls { coords.as_str() } else { "" };
            writeln!(out, "Wrote {} to {}.{hint}", counted(args.n, "object"), name_of(file))
        }
    })
}

pub(crate) fn completions(shell: clap_complete::Shell) -> Result<(), Failure> {
    // The generator panics on a closed pipe, so it does not get to see one.
    let mut script: Vec<u8> = Vec::new();
    clap_complete::generate(shell, &mut Cli::command(), "cwn", &mut script);
    print(|out| out.write_all(&script))
}

/// Sets the threads of reading, searching and measuring alike.
fn start_threads(args: &RunArgs) -> Result<(), Failure> {
    Ok(rayon::ThreadPoolBuilder::new().num_threads(args.threads.unwrap_or(0)).build_global()?)
}

fn load(source: Source, conditions: &Conditions, run: &RunArgs) -> Result<Problem, Failure> {
    let dataset = Dataset::read(conditions.weighed(source))?;
    warn(dataset.warnings(), run.quiet);
    let problem = conditions.builder(dataset).build()?;
    warn(problem.warnings(), run.quiet);
    Ok(problem)
}

fn watch<T>(problem: &Problem, args: &SearchArgs, run: impl FnOnce(Search) -> T) -> T {
    let search = Search::new().time_limit(args.time_limit).work_limit(args.work_limit);
    let search = search.gap(args.gap).seed(args.seed).cancel_on(interrupt_flag());
    progress::watch(problem.unit(), args.run.quiet, search, run)
}

/// The first Ctrl-C raises the flag. The second ends the program.
fn interrupt_flag() -> Arc<AtomicBool> {
    let flag = Arc::new(AtomicBool::new(false));
    // Without a handler, Ctrl-C just ends the program, which is no reason to refuse the search.
    let _ = signal_hook::flag::register_conditional_shutdown(SIGINT, 130, flag.clone())
        .and_then(|_| signal_hook::flag::register(SIGINT, flag.clone()));
    flag
}
