//! The main command: races the contenders on each document, and reports.

use std::fs;
use std::io::{self, Write};
use std::path::PathBuf;

use anyhow::{Context, ensure};
use peers::{Contender, Role, Shape};

use crate::corpus::{Document, spoilt};
use crate::results::{Group, Race, Score};
use crate::timing::best_times;
use crate::{chart, targets};

/// Shorter documents are read several times a measurement, so that the clock's own cost does not show.
const BATCH_BYTES: usize = 32 * 1024;

#[derive(clap::Args)]
pub struct Speed {
    /// A folder with twitter.json, citm_catalog.json, citm_catalog.indented.json and canada.json [default: generated
    /// documents of the same shapes]
    #[arg(long, value_name = "DIR")]
    corpus: Option<PathBuf>,
    /// Measure only where GROUP/DOCUMENT/LAYOUT, such as parse/twitter/original, contains this. Repeat it to narrow
    /// further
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
    /// `contenders` gives ours and the peers for a shape.
    pub fn run(&self, contenders: fn(Shape) -> Vec<Contender>) -> anyhow::Result<()> {
        if let [contender, document] = &self.spin[..] {
            return self.spin(contenders, contender, document);
        }
        let mut races = Vec::new();
        for document in Document::all() {
            let mut contenders = contenders(document.source.shape);
            contenders.retain(|contender| self.selects(contender, &document));
            if !contenders.is_empty() {
                let scores = self
                    .race(&contenders, &document)
                    .with_context(|| document.title())?;
                races.push(Race { document, scores });
            }
        }
        ensure!(!races.is_empty(), "--only leaves nothing to measure");

        if let Some(path) = &self.chart {
            fs::write(path, chart::chart(&races))
                .with_context(|| format!("cannot write {}", path.display()))?;
        }
        let mut out = io::stdout().lock();
        let data = if self.corpus.is_some() {
            "The corpus"
        } else {
            "Generated documents"
        };
        writeln!(
            out,
            "{data}, in memory, on one thread; the best of {} interleaved rounds.\n",
            self.rounds
        )?;
        Group::ALL
            .iter()
            .filter_map(|group| group.table(&races))
            .try_for_each(|table| writeln!(out, "{table}"))?;
        Ok(write!(out, "{}", targets::table(&races))?)
    }

    fn selects(&self, contender: &Contender, document: &Document) -> bool {
        let path = format!("{}/{}", Group::of(contender.role).name(), document.path());
        self.only.iter().all(|part| path.contains(part))
    }

    fn race(&self, contenders: &[Contender], document: &Document) -> anyhow::Result<Vec<Score>> {
        let json = document.bytes(self.corpus.as_deref())?;
        let (spoilt, unclosed) = (spoilt(&json)?, &json[..json.trim_ascii_end().len() - 1]);
        for Contender {
            name,
            role,
            accepts,
        } in contenders
        {
            ensure!(
                !accepts(&mut unclosed.to_vec()),
                "{name} accepts a document that is cut short"
            );
            ensure!(
                *role == Role::Skip || !accepts(&mut spoilt.clone()),
                "{name} accepts a string for a number"
            );
        }
        self.scores(contenders, &json)
    }

    fn spin(
        &self,
        contenders: fn(Shape) -> Vec<Contender>,
        name: &str,
        title: &str,
    ) -> anyhow::Result<()> {
        let document =
            Document::all().find(|document| document.title() == title || document.path() == title);
        let document = document.with_context(|| format!("no table has a row `{title}`"))?;
        let contender = contenders(document.source.shape)
            .into_iter()
            .find(|contender| contender.name == name);
        let contender = contender.with_context(|| format!("no table has a column `{name}`"))?;
        let scores = self.scores(&[contender], &document.bytes(self.corpus.as_deref())?)?;
        println!("{name} on {title}: {:.0} MB/s", scores[0].speed);
        Ok(())
    }

    fn scores(&self, contenders: &[Contender], json: &[u8]) -> anyhow::Result<Vec<Score>> {
        let megabytes = json.len() as f64 / 1e6;
        let times = contenders
            .iter()
            .zip(best_times(contenders, json, BATCH_BYTES, self.rounds)?);
        Ok(times
            .map(|(&Contender { name, role, .. }, seconds)| Score {
                name,
                role,
                speed: megabytes / seconds,
            })
            .collect())
    }
}
