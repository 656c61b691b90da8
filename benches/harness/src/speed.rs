//! The main command: races the contenders on each document, and reports.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};
use peers::{Contender, Role, Shape};

use crate::documents::{Document, spoilt};
use crate::results::{Group, Race, Score};
use crate::timing::best_times;
use crate::{chart, targets};

/// Shorter documents are read several times a measurement, so that the clock's own cost does not
/// show.
const BATCH_BYTES: usize = 32 * 1024;

#[derive(clap::Args)]
pub struct Speed {
    /// A folder with twitter.json, citm_catalog.json, citm_catalog.indented.json and canada.json
    /// [default: generated documents of the same shapes]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Measure only where GROUP/DOCUMENT/LAYOUT, such as parse/twitter/original, contains this.
    /// Repeat it to narrow further
    #[arg(long, value_name = "SUBSTRING")]
    only: Vec<String>,
    /// How many times each contender reads each document
    #[arg(long, value_name = "N", default_value_t = 40, value_parser = clap::value_parser!(u32).range(1..))]
    rounds: u32,
    /// Write a bar chart, as SVG
    #[arg(long, value_name = "FILE")]
    chart: Option<PathBuf>,
    /// Run one contender alone for all the rounds, for a profiler. Both are named as in the tables
    #[arg(long, num_args = 2, value_names = ["CONTENDER", "DOCUMENT"], conflicts_with_all = ["only", "chart"])]
    spin: Vec<String>,
}

/// Makes our contenders and the peers, for documents of one shape.
type MakeContenders = fn(Shape) -> Vec<Contender>;

impl Speed {
    pub fn run(&self, make_contenders: MakeContenders) -> anyhow::Result<()> {
        if let [contender, document] = &self.spin[..] {
            return self.spin(make_contenders, contender, document);
        }
        let races = self.race_all(make_contenders)?;
        ensure!(!races.is_empty(), "--only leaves nothing to measure");
        if let Some(path) = &self.chart {
            fs::write(path, chart::chart(&races))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(self.print(&races)?)
    }

    fn race_all(&self, make_contenders: MakeContenders) -> anyhow::Result<Vec<Race>> {
        let mut races = Vec::new();
        for document in Document::all() {
            let mut contenders = make_contenders(document.source.shape);
            contenders.retain(|contender| self.selects(contender, &document));
            if !contenders.is_empty() {
                let scores = self
                    .race(&contenders, &document)
                    .with_context(|| document.title())?;
                races.push(Race { document, scores });
            }
        }
        Ok(races)
    }

    fn selects(&self, contender: &Contender, document: &Document) -> bool {
        let path = format!("{}/{}", Group::of(contender.role).name(), document.path());
        self.only.iter().all(|part| path.contains(part))
    }

    fn race(&self, contenders: &[Contender], document: &Document) -> anyhow::Result<Vec<Score>> {
        let json = document.bytes(self.corpus.as_deref())?;
        check_refusals(contenders, &json)?;
        self.scores(contenders, &json)
    }

    fn spin(&self, make_contenders: MakeContenders, name: &str, title: &str) -> anyhow::Result<()> {
        let document = Document::all()
            .into_iter()
            .find(|document| document.title() == title || document.path() == title)
            .with_context(|| format!("no table has a row `{title}`"))?;
        let contender = make_contenders(document.source.shape)
            .into_iter()
            .find(|contender| contender.name == name)
            .with_context(|| format!("no table has a column `{name}`"))?;
        let json = document.bytes(self.corpus.as_deref())?;
        let scores = self.scores(&[contender], &json)?;
        println!("{name} on {title}: {:.0} MB/s", scores[0].speed);
        Ok(())
    }

    fn scores(&self, contenders: &[Contender], json: &[u8]) -> anyhow::Result<Vec<Score>> {
        let megabytes = json.len() as f64 / 1e6;
        let times = best_times(contenders, json, BATCH_BYTES, self.rounds)?;
        let mut scores = Vec::new();
        for (contender, seconds) in contenders.iter().zip(times) {
            scores.push(Score {
                name: contender.name,
                role: contender.role,
                speed: megabytes / seconds,
            });
        }
        Ok(scores)
    }

    fn print(&self, races: &[Race]) -> io::Result<()> {
        let mut out = io::stdout().lock();
        let data = match self.corpus {
            Some(_) => "The corpus",
            None => "Generated documents",
        };
        let rounds = self.rounds;
        writeln!(
            out,
            "{data}, in memory, on one thread; the best of {rounds} interleaved rounds.\n"
        )?;
        for group in Group::ALL {
            if let Some(table) = group.table(races) {
                writeln!(out, "{table}")?;
            }
        }
        write!(out, "{}", targets::table(races))
    }
}

/// Checks that each contender reads `json` to its end, by damaging it there.
fn check_refusals(contenders: &[Contender], json: &[u8]) -> anyhow::Result<()> {
    let unclosed = &json[..json.trim_ascii_end().len() - 1];
    let spoilt = spoilt(json)?;
    for contender in contenders {
        let name = contender.name;
        let accepts = |json: &[u8]| (contender.accepts)(&mut json.to_vec());
        ensure!(
            !accepts(unclosed),
            "{name} accepts a document that is cut short"
        );
        if contender.role != Role::Skip {
            ensure!(!accepts(&spoilt), "{name} accepts a string for a number");
        }
    }
    Ok(())
}
