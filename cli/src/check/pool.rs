//! Works on several threads, and hands the results on in the order of the jobs.
//!
//! Each job has a channel for its one result. A worker takes a job and queues that channel under
//! one lock, so the queue has the order of the jobs, however long each takes. The calling thread
//! waits on the queued channels in turn.

use std::sync::Mutex;
use std::sync::mpsc::{self, Receiver, SyncSender};
use std::thread::{self, Builder};

/// How many jobs for each thread may be ahead of the one whose result is due. This is what bounds
/// memory.
const JOBS_AHEAD: usize = 4;

/// Does the `jobs` on the `workers`, and passes each result to `consume`, up to its first error.
///
/// The calling thread does the jobs itself if there are fewer than two workers, or if none of them
/// starts.
pub fn in_order<J, R: Send, E>(
    workers: impl ExactSizeIterator<Item = Builder>,
    jobs: impl Iterator<Item = J> + Send,
    work: impl Fn(J) -> R + Sync,
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    let mut jobs = jobs.fuse();
    if workers.len() > 1 {
        in_parallel(workers, &Mutex::new(&mut jobs), &work, &mut consume)?;
    }
    for job in jobs {
        consume(work(job))?;
    }
    Ok(())
}

fn in_parallel<J, R: Send, E>(
    workers: impl ExactSizeIterator<Item = Builder>,
    jobs: &Mutex<impl Iterator<Item = J> + Send>,
    work: &(impl Fn(J) -> R + Sync),
    mut consume: impl FnMut(R) -> Result<(), E>,
) -> Result<(), E> {
    thread::scope(|scope| {
        let (queue, queued) = mpsc::sync_channel(JOBS_AHEAD * workers.len());
        for worker in workers {
            let queue = queue.clone();
            let run = move || while do_next_job(jobs, work, &queue).is_some() {};
            // If a thread cannot start, the others do its share.
            _ = worker.spawn_scoped(scope, run);
        }
        drop(queue);

        for channel in queued {
            // A result is missing only if its worker has panicked. The scope passes that panic on.
            let Ok(result) = channel.recv() else { break };
            consume(result)?;
        }
        Ok(())
    })
}

/// Returns `None` if there are no more jobs, or if nobody waits for their results.
fn do_next_job<J, R>(
    jobs: &Mutex<impl Iterator<Item = J>>,
    work: impl Fn(J) -> R,
    queue: &SyncSender<Receiver<R>>,
) -> Option<()> {
    let (sender, receiver) = mpsc::sync_channel(1);
    let job = {
        let mut jobs = jobs.lock().ok()?;
        let job = jobs.next()?;
        queue.send(receiver).ok()?;
        job
    };
    sender.send(work(job)).ok()
}
