//! `validate_reader` on documents far larger than the address space of its process.

use std::hint::black_box;
use std::process::Command;
use std::time::Instant;
use std::{env, fs};

use anyhow::{Context, ensure};
use harness::{Rows, Table};
use json_shadow::Shadow;
use peers::Shape;

use crate::ours::{canada, citm, twitter};

/// The bytes of address space that the measuring process gets.
const CAP: usize = 64 << 20;
const DOCUMENT_BYTES: usize = 1_000_000_000;

/// Starts this program again under the cap, with the command that calls [`run_capped`].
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
    let mut probe = Vec::<u8>::new();
    let is_capped = black_box(&mut probe).try_reserve(CAP).is_err();
    ensure!(is_capped, "the cap is not in force");

    let mut table = Table::new(["validate_reader", "MB", "seconds"]);
    table.row(stream::<twitter::Document>("twitter", Shape::Twitter)?);
    table.row(stream::<citm::Document>("citm", Shape::Citm)?);
    table.row(stream::<canada::Document>("canada", Shape::Canada)?);
    println!(
        "{table}\nCapped at {} kB of address space; the peak, with the generator, is {}.",
        CAP >> 10,
        peak_address_space()?
    );
    Ok(())
}

/// Streams one document through `T`, and returns its row of the table.
fn stream<T: Shadow>(name: &str, shape: Shape) -> anyhow::Result<[String; 3]> {
    let rows = Rows::new(shape, DOCUMENT_BYTES);
    let megabytes = rows.length() / 1_000_000;
    let start = Instant::now();
    T::validate_reader(rows).with_context(|| format!("rows of {name} are refused"))?;
    let seconds = start.elapsed().as_secs_f64();
    Ok([
        name.to_owned(),
        megabytes.to_string(),
        format!("{seconds:.2}"),
    ])
}

/// The most address space that this process has had, as Linux words it.
fn peak_address_space() -> anyhow::Result<String> {
    let status =
        fs::read_to_string("/proc/self/status").context("cannot read the process's peak size")?;
    let peak = status
        .lines()
        .find_map(|line| line.strip_prefix("VmPeak:"))
        .context("no peak size is reported")?;
    Ok(peak.trim().to_owned())
}
