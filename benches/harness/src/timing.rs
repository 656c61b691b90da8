//! The clock: one thread, contenders in turn, the best time of each.

use std::hint::black_box;
use std::ops::Range;
use std::time::Instant;

use anyhow::ensure;
use peers::Contender;

/// The least time in seconds that each contender takes to accept all the `documents`. A measurement
/// covers as many copies of them as make `batch_bytes`.
///
/// The contenders take turns, so that a busy moment on the machine falls on all alike. Each round
/// has another order, so that none always inherits the same heap and caches.
pub fn best_times(
    contenders: &[Contender],
    documents: &[impl AsRef<str>],
    batch_bytes: usize,
    rounds: u32,
) -> anyhow::Result<Vec<f64>> {
    let documents: Vec<&str> = documents.iter().map(AsRef::as_ref).collect();
    let once = documents.concat();
    let passes = batch_bytes.div_ceil(once.len());
    let batch = once.repeat(passes);
    let ranges = ranges(&documents.repeat(passes));
    let mut copy = batch.clone().into_bytes();

    let mut best = vec![f64::INFINITY; contenders.len()];
    let mut turns: Vec<_> = contenders.iter().zip(&mut best).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        random.shuffle(&mut turns);
        for (contender, best) in &mut turns {
            copy.copy_from_slice(batch.as_bytes());
            let start = Instant::now();
            let accepted = ranges.iter().all(|range| {
                let text = &batch[range.clone()];
                (contender.accepts)(black_box(text), black_box(&mut copy[range.clone()]))
            });
            let seconds = start.elapsed().as_secs_f64();
            ensure!(accepted, "{} refuses a valid document", contender.name);
            **best = best.min(seconds / passes as f64);
        }
    }
    Ok(best)
}

/// Where each of the `documents` is when they are written one after the other.
fn ranges(documents: &[&str]) -> Vec<Range<usize>> {
    let mut ranges = Vec::new();
    let mut start = 0;
    for document in documents {
        ranges.push(start..start + document.len());
        start += document.len();
    }
    ranges
}
