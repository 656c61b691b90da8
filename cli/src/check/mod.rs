//! `json-shadow check`: files, or batches of lines, are checked on all cores and reported in their
//! order.

mod json;
mod pool;
mod printer;
mod progress;
mod verdicts;

use std::io::{self, Read};
use std::iter;

use clap::{Args, ValueEnum};
use json_shadow_runtime::private::printable;

use crate::catalog::Catalog;
use crate::document::{Document, Part};
use crate::input::Input;
use crate::lines::{Batch, Batches};
use crate::options::MatchOptions;
use crate::outcome::{Outcome, Status};
use crate::{console, resources};
use printer::VerdictPrinter;
use progress::Progress;
use verdicts::Verdicts;

const EXAMPLES: &str = "\
Examples:
  json-shadow check -d queues.concepts.json                  the definition alone
  json-shadow check -d queues.concepts.json a.json b.json    documents
  json-shadow check -d workflow.schema.json ci.yml           YAML, TOML or JSONC, by the suffix
  json-shadow check a.json                                   by its own \"$schema\" or \"@concepts\"
  zcat log.jsonl.gz | json-shadow check -d event.rules.json --lines --format json -";

/// How much is read at first of a file that is too large to hold, to find the name of its
/// definition in.
const HEAD_SIZE: u64 = 1 << 20;

/// Validate documents, or a definition alone
#[derive(Args)]
#[command(after_help = EXAMPLES)]
pub struct Arguments {
    /// The documents; "-" is standard input
    #[arg(value_name = "FILE", required_unless_present = "definition")]
    files: Vec<Input>,

    #[command(flatten)]
    matching: MatchOptions,

    /// Read JSON Lines: each line that is not blank is a document
    #[arg(long)]
    lines: bool,

    /// How verdicts are printed
    #[arg(long, value_enum, default_value_t = Format::Text)]
    format: Format,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
enum Format {
    /// A line for each file, and errors with their source on standard error
    Text,
    /// A line of JSON for each document, with its errors
    Json,
    /// An annotation for GitHub Actions for each error and warning, and nothing else
    Github,
}

pub fn run(arguments: &Arguments) -> Outcome {
    if arguments.format == Format::Github {
        console::switch_to_annotations();
    }
    let matching = &arguments.matching;
    Input::check_stdin_once(matching.definition.iter().chain(&arguments.files))?;
    matching.syntax.check_lines(arguments.lines)?;
    if let Some(definition) = &matching.definition
        && arguments.files.is_empty()
    {
        return check_definition(definition, arguments);
    }
    let check = Check {
        arguments,
        catalog: Catalog::new(matching)?,
        progress: Progress::new(&arguments.files),
    };
    resources::with_stack(matching.max_depth, || check.run())
}

fn check_definition(definition: &Input, arguments: &Arguments) -> Outcome {
    arguments.matching.loading.load(definition)?;
    if arguments.format == Format::Text {
        let name = printable(&definition.name());
        console::print(format_args!("{name}: a valid definition\n"))?;
    }
    Ok(Status::Success)
}

/// What one thread does at a time.
enum Job<'a> {
    File(&'a Input),
    /// A batch of an input's lines, or the reason that it could not be read.
    Lines(&'a Input, Outcome<Batch>),
}

/// What the threads of one run share.
struct Check<'a> {
    arguments: &'a Arguments,
    catalog: Catalog<'a>,
    progress: Progress,
}

impl<'a> Check<'a> {
    fn run(&self) -> Status {
        let files = &self.arguments.files;
        let max_depth = self.arguments.matching.max_depth;
        let mut threads = resources::max_threads(max_depth);
        if !self.arguments.lines {
            threads = threads.min(files.len());
        }
        let workers = (0..threads).map(|_| resources::thread_builder(max_depth));
        let jobs = files.iter().flat_map(|input| self.jobs(input));

        let mut printer = VerdictPrinter::new(self.arguments, &self.progress);
        let printed = pool::in_order(
            workers,
            jobs,
            |job| self.work(job),
            |verdicts| printer.print(verdicts),
        );
        self.progress.finish();
        match printed {
            Ok(()) => printer.status(),
            Err(stop) => stop.report(printer.status()),
        }
    }

    fn jobs(&self, input: &'a Input) -> Box<dyn Iterator<Item = Job<'a>> + Send + '_> {
        if !self.arguments.lines {
            return Box::new(iter::once(Job::File(input)));
        }
        let source = match input.open() {
            Ok(source) => self.progress.watch(source),
            Err(stop) => return Box::new(iter::once(Job::Lines(input, Err(stop)))),
        };
        let batches = Batches::new(source, self.arguments.matching.encodings());
        Box::new(batches.map(move |batch| {
            let batch = batch.map_err(|error| input.unreadable(&error));
            Job::Lines(input, batch)
        }))
    }

    fn work(&self, job: Job<'a>) -> Verdicts<'a> {
        let (Job::File(input) | Job::Lines(input, _)) = job;
        let mut verdicts = Verdicts::new(self.arguments, input);
        let outcome = match job {
            Job::File(_) => self.check_file(&mut verdicts),
            Job::Lines(_, batch) => batch.map(|batch| self.check_batch(&batch, &mut verdicts)),
        };
        if let Err(stop) = outcome {
            verdicts.add(Part::Whole, Err(stop.into()));
        }
        verdicts
    }

    fn check_batch(&self, batch: &Batch, verdicts: &mut Verdicts<'_>) {
        let encodings = self.arguments.matching.encodings();
        for (part, bytes) in batch.lines() {
            let line = Document::new(verdicts.input, part, bytes, encodings);
            self.check_document(&line, io::empty(), verdicts);
        }
        verdicts.ends_input = batch.is_last;
    }

    /// Reads a file whole if it is small enough, and else as a stream.
    fn check_file(&self, verdicts: &mut Verdicts<'_>) -> Outcome<()> {
        let input = verdicts.input;
        let mut source = self.progress.watch(input.open()?);

        let max_size = resources::max_document_size() as u64;
        let limit = match input.size() {
            Some(size) if size >= max_size => HEAD_SIZE,
            _ => max_size,
        };
        let mut bytes = Vec::new();
        let read = source.by_ref().take(limit).read_to_end(&mut bytes);
        read.map_err(|error| input.unreadable(&error))?;

        let has_ended = (bytes.len() as u64) < limit;
        let part = if has_ended { Part::Whole } else { Part::Head };
        let matching = &self.arguments.matching;
        let file = Document::new(input, part, &bytes, matching.encodings());
        match matching.syntax.read(&file, matching.max_depth) {
            Ok(contents) => {
                for document in contents.documents(file) {
                    self.check_document(&document, &mut source, verdicts);
                }
            }
            Err(refusal) => verdicts.add(part, Err(refusal)),
        }
        Ok(())
    }

    /// Adds the verdict on one document. Only a [`Part::Head`] goes on in `rest`.
    fn check_document(
        &self,
        document: &Document<'_>,
        rest: impl Read,
        verdicts: &mut Verdicts<'_>,
    ) {
        let max_errors = self.arguments.matching.max_errors;
        let pending = &mut verdicts.definition_reports;
        let verdict =
            self.catalog
                .with_validator(document, pending, |validator| match document.part {
                    Part::Head => document.check_stream(validator, rest),
                    _ => document.check(validator, max_errors),
                });
        verdicts.add(document.part, verdict);
    }
}
