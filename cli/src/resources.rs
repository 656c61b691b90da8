//! How much memory, and how many threads, a command may take.

use std::num::NonZero;
use std::sync::LazyLock;
use std::{fs, thread};

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_runtime::private::MAX_DEPTH;

use crate::outcome::{Outcome, Stop};

/// The largest document that is read whole, which it must be for more than its first error to be found.
const WHOLE: usize = 64 << 20;

/// The address space that a thread needs besides its stack. Half is what glibc reserves to make it an arena.
const THREAD: usize = 256 << 20;

/// What `ulimit -v` allows, where the system tells.
static ADDRESS_SPACE: LazyLock<usize> = LazyLock::new(|| {
    let limits = fs::read_to_string("/proc/self/limits").unwrap_or_default();
    let values = limits
        .lines()
        .find_map(|line| line.strip_prefix("Max address space"));
    values
        .and_then(|values| values.split_whitespace().next()?.parse().ok())
        .unwrap_or(usize::MAX)
});

/// How many bytes of one document may be held in memory.
pub fn whole_size() -> usize {
    WHOLE.min(*ADDRESS_SPACE / 16)
}

/// How many threads may match documents at once. It may be none besides the present one.
pub fn threads(max_depth: usize) -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    cores.min(*ADDRESS_SPACE / Interpreter::stack_size(max_depth).saturating_add(THREAD))
}

pub fn thread(max_depth: usize) -> thread::Builder {
    thread::Builder::new().stack_size(Interpreter::stack_size(max_depth))
}

/// Runs `work` on a stack that is large enough for `max_depth`.
pub fn with_stack<T: Send>(
    max_depth: usize,
    work: impl FnOnce() -> Outcome<T> + Send,
) -> Outcome<T> {
    if max_depth <= MAX_DEPTH {
        return work();
    }
    thread::scope(|scope| {
        let worker = thread(max_depth).spawn_scoped(scope, work).map_err(|error| {
            let size = Interpreter::stack_size(max_depth) >> 20;
            Stop::error(format!("--max-depth {max_depth} needs a stack of {size} MiB, which is not to be had: {error}"))
        })?;
        worker
            .join()
            .unwrap_or_else(|panic| std::panic::resume_unwind(panic))
    })
}
