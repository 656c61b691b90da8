//! `validate_reader` on documents far larger than the address space of its process.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, ensure};
use harness::{Rows, Table};
use json_shadow::{Error, Shadow};
use peers::Shape;

use crate::ours::{canada, citm, twitter};

const CAP: usize = 64 << 20;
const DOCUMENT_BYTES: usize = 1_000_000_000;

pub fn run() -> anyhow::Result<()> {
    let script = format!(r#"ulimit -v {} && exec "$0" capped"#, CAP >> 10);
    let status = Command::new("sh")
        .args(["-c", &script])
        .arg(env::current_exe()?)
        .status()
        .context("cannot run sh")?;
    ensure!(status.success(), "the capped process failed ({status})");
    Ok(())
}

pub fn run_capped() -> anyhow::Result<()> {
    ensure!(
        black_box(&mut Vec::<u8>::new()).try_reserve(CAP).is_err(),
        "the cap is not in force"
    );
    let mut table = Table::new(["validate_reader", "MB", "seconds"]);
    let mut stream = |name: &str, shape, validate: fn(Rows) -> Result<(), Error>| {
        let rows = Rows::new(shape, DOCUMENT_BYTES);
        let (megabytes, start) = (rows.length() / 1_000_000, Instant::now());
        validate(rows).with_context(|| format!("rows of {name} are refused"))?;
        table.row([
            name.to_owned(),
            megabytes.to_string(),
            format!("{:.2}", start.elapsed().as_secs_f64()),
        ]);
        anyhow::Ok(())
    };
    stream(
        "twitter",
        Shape::Twitter,
        twitter::Document::validate_reader,
    )?;
    stream("citm", Shape::Citm, citm::Document::validate_reader)?;
    stream("canada", Shape::Canada, canada::Document::validate_reader)?;

    let status =
        fs::read_to_string("/proc/self/status").context("cannot read the process's peak size")?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmPeak:"))
        .context("no peak size is reported")?;
    println!(
        "{table}\nCapped at {} kB of address space; the peak, with the generator, is {}.",
        CAP >> 10,
        peak.trim()
    );
    Ok(())
}
