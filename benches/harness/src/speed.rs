//! The main command: races the contenders on each document, and reports.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};
use peers::{Contender, Role};

use crate::documents::{DocumentSet, MakeContenders, Workload, spoilt};
use crate::results::{Group, Race, Score};
use crate::timing::best_times;
use crate::{ConfigSet, chart, targets};

/// Shorter documents are read several times a measurement, so that the clock's own cost does not
/// show.
const BATCH_BYTES: usize = 32 * 1024;

#[derive(clap::Args)]
pub struct Speed {
    /// A folder with twitter.json, citm_catalog.json, citm_catalog.indented.json and canada.json
    /// [default: generated documents of the same shapes]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Measure only where GROUP/ROW, such as parse/twitter/original, contains this.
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

impl Speed {
    pub fn run(&self, ours: MakeContenders, sets: &'static [ConfigSet]) -> anyhow::Result<()> {
        let workloads = Workload::all(sets);
        if let [contender, title] = &self.spin[..] {
            let is_meant =
                |workload: &Workload| [workload.title(), workload.path()].contains(title);
            let workload = workloads.into_iter().find(is_meant);
            let workload = workload.with_context(|| format!("no table has a row `{title}`"))?;
            return self.spin(ours, contender, workload);
        }
        let races = self.race_all(ours, &workloads)?;
        ensure!(!races.is_empty(), "--only leaves nothing to measure");
        if let Some(path) = &self.chart {
            fs::write(path, chart::chart(&races))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        Ok(self.print(&races)?)
    }

    fn race_all(&self, ours: MakeContenders, workloads: &[Workload]) -> anyhow::Result<Vec<Race>> {
        let mut races = Vec::new();
        for &workload in workloads {
            let mut contenders = workload.contenders(ours);
            contenders.retain(|contender| self.selects(contender, workload));
            if !contenders.is_empty() {
                let race = self.race(&contenders, workload);
                races.push(race.with_context(|| workload.title())?);
            }
        }
        Ok(races)
    }

    fn selects(&self, contender: &Contender, workload: Workload) -> bool {
        let path = format!("{}/{}", Group::of(contender.role).name(), workload.path());
        self.only.iter().all(|part| path.contains(part))
    }

    fn race(&self, contenders: &[Contender], workload: Workload) -> anyhow::Result<Race> {
        let documents = workload.documents(self.corpus.as_deref())?;
        for document in &documents {
            check_refusals(contenders, document, workload.set())?;
        }
        Ok(Race {
            title: workload.title(),
            set: workload.set(),
            scores: self.scores(contenders, &documents)?,
        })
    }

    fn spin(&self, ours: MakeContenders, name: &str, workload: Workload) -> anyhow::Result<()> {
        let mut contenders = workload.contenders(ours).into_iter();
        let contender = contenders.find(|contender| contender.name == name);
        let contender = contender.with_context(|| format!("no table has a column `{name}`"))?;
        let documents = workload.documents(self.corpus.as_deref())?;
        let scores = self.scores(&[contender], &documents)?;
        println!(
            "{name} on {}: {:.0} MB/s",
            workload.title(),
            scores[0].speed
        );
        Ok(())
    }

    fn scores(&self, contenders: &[Contender], documents: &[String]) -> anyhow::Result<Vec<Score>> {
        let megabytes = documents.iter().map(String::len).sum::<usize>() as f64 / 1e6;
        let times = best_times(contenders, documents, BATCH_BYTES, self.rounds)?;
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
        // The sets have other contenders, and so have tables of their own.
        let is_set = |race: &Race| race.set == DocumentSet::Configs;
        for alike in races.chunk_by(|a, b| is_set(a) == is_set(b)) {
            for table in Group::ALL.iter().filter_map(|group| group.table(alike)) {
                writeln!(out, "{table}")?;
            }
        }
        write!(out, "{}", targets::table(races))
    }
}

/// Checks that each contender reads `json` to its end, by damaging it there.
fn check_refusals(contenders: &[Contender], json: &str, set: DocumentSet) -> anyhow::Result<()> {
    let mut unclosed = json.trim_end().to_owned();
    unclosed.pop();
    // The schema of a set may allow a string wherever a number stands.
    let spoilt = (set != DocumentSet::Configs)
        .then(|| spoilt(json))
        .transpose()?;
    for contender in contenders {
        let name = contender.name;
        let accepts = |json: &str| (contender.accepts)(json, &mut json.as_bytes().to_vec());
        ensure!(
            !accepts(&unclosed),
            "{name} accepts a document that is cut short"
        );
        if let Some(spoilt) = &spoilt
            && contender.role != Role::Skip
        {
            ensure!(!accepts(spoilt), "{name} accepts a string for a number");
        }
    }
    Ok(())
}
