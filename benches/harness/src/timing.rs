//! The clock: one thread, contenders in turn, the best time of each.

use std::hint::black_box;
use std::time::Instant;

use anyhow::ensure;
use peers::Contender;

/// The least time in seconds that each contender takes to accept `json`. A measurement covers as
/// many copies of it as make `batch_bytes`.
///
/// The contenders take turns, so that a busy moment on the machine falls on all alike. Each round
/// has another order, so that none always inherits the same heap and caches.
pub fn best_times(
    contenders: &[Contender],
    json: &[u8],
    batch_bytes: usize,
    rounds: u32,
) -> anyhow::Result<Vec<f64>> {
    let calls = batch_bytes.div_ceil(json.len());
    let batch = json.repeat(calls);
    let mut copy = batch.clone();
    let mut best = vec![f64::INFINITY; contenders.len()];
    let mut turns: Vec<_> = contenders.iter().zip(&mut best).collect();
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..rounds {
        random.shuffle(&mut turns);
        for (contender, best) in &mut turns {
            copy.copy_from_slice(&batch);
            let start = Instant::now();
            let accepted = copy
                .chunks_exact_mut(json.len())
                .all(|json| (contender.accepts)(black_box(json)));
            let seconds = start.elapsed().as_secs_f64();
            ensure!(accepted, "{} refuses a valid document", contender.name);
            **best = best.min(seconds / calls as f64);
        }
    }
    Ok(best)
}
