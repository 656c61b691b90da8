//! Works on several threads, and hands the results on in the order of the jobs.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, Builder};

/// How many jobs for each thread may be ahead of the one whose result is due. This is what bounds memory.
const AHEAD: usize = 4;

/// Stops at the first error of `consume`. Without two `workers` that start, the present thread does it all.
pub fn in_order<J, R: Send, E>(
    workers: impl ExactSizeIterator<Item = Builder>,
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let jobs = Mutex::new(jobs.fuse());
    if workers.len() > 1 {
        thread::scope(|scope| {
            let (queue, places) = mpsc::sync_channel(AHEAD * workers.len());
            for worker in workers {
                let (jobs, work, queue) = (&jobs, &work, queue.clone());
                // What a thread that cannot start would have done is left to the others.
                _ = worker.spawn_scoped(
                    scope,
                    move || while take_turn(jobs, work, &queue).is_some() {},
                );
            }
            drop(queue);
            places
                .into_iter()
                .map_while(|place| place.recv().ok())
                .try_for_each(&mut consume)
        })?;
    }
    jobs.into_inner()
        .into_iter()
        .flatten()
        .map(work)
        .try_for_each(consume)
}

/// Takes a job and its place in the queue under one lock, and then fills that place.
fn take_turn<J, R>(
    jobs: &Mutex<impl Iterator<Item = J>>,
    work: impl Fn(J) -> R,
    queue: &SyncSender<Receiver<R>>,
) -> Option<()> {
    let (result, place) = mpsc::sync_channel(1);
    let job = {
        let mut jobs = jobs.lock().ok()?;
        let job = jobs.next()?;
        queue.send(place).ok()?;
        job
    };
    result.send(work(job)).ok()
}
