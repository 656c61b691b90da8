//! `json-shadow check`: files, or batches of lines, are judged on all cores and reported in their order.

mod pool;
mod progress;
mod verdicts;

use std::io::Read;

use clap::Args;
use json_shadow_runtime::private::{Encodings, printable};

use crate::catalog::{Catalog, MatchOptions};
use crate::document::{Document, Part};
use crate::input::Input;
use crate::lines::{Batch, Batches};
use crate::outcome::{Outcome, Status, Stop};
use crate::{console, resources};
use progress::Progress;
use verdicts::{Format, Printer, Verdicts};

const EXAMPLES: &str = "\
Examples:
  json-shadow check -d queues.concepts.json                  the definition alone
  json-shadow check -d queues.concepts.json a.json b.json    documents
  json-shadow check a.json                                   by its own \"@concepts\"
  zcat log.jsonl.gz | json-shadow check -d event.rules.json --lines --format json -";

/// How much is read at first of a file that is too large to hold, to find its `@concepts` in.
const HEAD: u64 = 1 << 20;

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

/// What one thread does at a time.
enum Job<'a> {
    File(&'a Input),
    Lines(&'a Input, Outcome<Batch>),
}

struct Check<'a> {
    arguments: &'a Arguments,
    catalog: Catalog<'a>,
    progress: Progress,
}

pub fn run(arguments: &Arguments) -> Outcome {
    let Arguments {
        files,
        matching,
        format,
        ..
    } = arguments;
    Input::distinct(matching.definition.iter().chain(files))?;
    if let (Some(definition), []) = (&matching.definition, &files[..]) {
        matching.loading.load(definition)?;
        if *format == Format::Text {
            console::print(format_args!(
                "{}: a valid definition\n",
                printable(&definition.name())
            ))?;
        }
        return Ok(Status::Success);
    }
    let check = Check {
        arguments,
        catalog: Catalog::new(matching)?,
        progress: Progress::new(files),
    };
    resources::with_stack(matching.max_depth, || Ok(check.all()))
}

impl<'a> Check<'a> {
    fn all(&self) -> Status {
        let Arguments {
            files,
            matching,
            lines,
            ..
        } = self.arguments;
        let threads = resources::threads(matching.max_depth).min(if *lines {
            usize::MAX
        } else {
            files.len()
        });
        let workers = (0..threads).map(|_| resources::thread(matching.max_depth));
        let mut printer = Printer::new(self.arguments, &self.progress);
        let jobs = files.iter().flat_map(|input| self.jobs(input));
        let printed = pool::in_order(
            workers,
            jobs,
            |job| self.work(job),
            |verdicts| printer.print(verdicts),
        );
        self.progress.finish();
        printed.map_or_else(|stop| stop.report(printer.status()), |()| printer.status())
    }

    fn encodings(&self) -> Encodings {
        self.arguments.matching.encodings()
    }

    fn jobs(&self, input: &'a Input) -> Box<dyn Iterator<Item = Job<'a>> + Send + '_> {
        if !self.arguments.lines {
            return Box::new(std::iter::once(Job::File(input)));
        }
        match input.open() {
            Ok(source) => Box::new(
                Batches::new(self.progress.watch(source), self.encodings()).map(move |batch| {
                    Job::Lines(input, batch.map_err(|error| input.unreadable(&error)))
                }),
            ),
            Err(stop) => Box::new(std::iter::once(Job::Lines(input, Err(stop)))),
        }
    }

    fn work(&self, job: Job<'a>) -> Verdicts<'a> {
        let (Job::File(input) | Job::Lines(input, _)) = job;
        let mut verdicts = Verdicts::new(self.arguments, input);
        let done = match job {
            Job::File(_) => self.file(input, &mut verdicts),
            Job::Lines(_, batch) => batch.map(|batch| self.batch(input, &batch, &mut verdicts)),
        };
        done.unwrap_or_else(|stop: Stop| verdicts.add(Part::Whole, Err(stop.into())));
        verdicts
    }

    fn batch(&self, input: &Input, batch: &Batch, verdicts: &mut Verdicts<'_>) {
        for (part, bytes) in batch.lines() {
            self.judge(
                &Document {
                    input,
                    part,
                    bytes,
                    encodings: self.encodings(),
                },
                std::io::empty(),
                verdicts,
            );
        }
        verdicts.ends_input = batch.is_last;
    }

    /// Reads a file whole if it is small enough, and else as a stream.
    fn file(&self, input: &Input, verdicts: &mut Verdicts<'_>) -> Outcome<()> {
        let (mut source, mut bytes) = (self.progress.watch(input.open()?), Vec::new());
        let most = resources::whole_size() as u64;
        let wanted = input
            .size()
            .map_or(most, |size| if size < most { most } else { HEAD });
        source
            .by_ref()
            .take(wanted)
            .read_to_end(&mut bytes)
            .map_err(|error| input.unreadable(&error))?;
        let part = if (bytes.len() as u64) < wanted {
            Part::Whole
        } else {
            Part::Head
        };
        self.judge(
            &Document {
                input,
                part,
                bytes: &bytes,
                encodings: self.encodings(),
            },
            source,
            verdicts,
        );
        Ok(())
    }

    fn judge(&self, document: &Document<'_>, rest: impl Read, verdicts: &mut Verdicts<'_>) {
        let verdict = self
            .catalog
            .with_judge(document, &mut verdicts.remarks, |judge| {
                match document.part {
                    Part::Head => document.check_stream(judge, rest),
                    Part::Whole | Part::Line(..) => {
                        document.check(judge, self.arguments.matching.max_errors)
                    }
                }
            });
        verdicts.add(document.part, verdict);
    }
}
