//! How much memory, and how many threads, a command may take.

use std::num::NonZero;
use std::sync::LazyLock;
use std::{fs, io, panic, thread};

use json_shadow_codegen::interpret::Interpreter;
use json_shadow_codegen::source::transcript::Limits;
use json_shadow_runtime::private::MAX_DEPTH;

use crate::outcome::{Outcome, Stop};

/// The largest document that is read whole. In a larger one, only the first error can be found.
const MAX_DOCUMENT_SIZE: usize = 64 << 20;

/// The most keys and values in a file of YAML or TOML.
const MAX_TRANSCRIBED_VALUES: usize = 10_000_000;

/// The address space that a thread needs besides its stack. Half is what glibc reserves to make it
/// an arena.
const THREAD_ADDRESS_SPACE: usize = 256 << 20;

/// How many bytes of address space the process may use.
static ADDRESS_SPACE: LazyLock<usize> =
    LazyLock::new(|| address_space_limit().unwrap_or(usize::MAX));

/// The limit of `ulimit -v`. Returns `None` if there is none, or if the system does not tell.
fn address_space_limit() -> Option<usize> {
    let limits = fs::read_to_string("/proc/self/limits").ok()?;
    let columns = limits
        .lines()
        .find_map(|line| line.strip_prefix("Max address space"))?;
    let soft_limit = columns.split_whitespace().next()?;
    soft_limit.parse().ok()
}

/// How many bytes of one document may be held in memory.
pub fn max_document_size() -> usize {
    MAX_DOCUMENT_SIZE.min(*ADDRESS_SPACE / 16)
}

/// What a file in another syntax than JSON may take. Its parser keeps a tree, in which a value
/// takes over a hundred bytes.
pub fn transcript_limits(max_depth: usize) -> Limits {
    Limits {
        max_depth,
        max_values: MAX_TRANSCRIBED_VALUES.min(*ADDRESS_SPACE / 1024),
        max_repeated: Limits::MAX_REPEATED.min(*ADDRESS_SPACE / 64),
    }
}

/// How many threads may be started to match documents. Under a tight limit on memory, it is 0.
pub fn max_threads(max_depth: usize) -> usize {
    let cores = thread::available_parallelism().map_or(1, NonZero::get);
    let per_thread = Interpreter::stack_size(max_depth).saturating_add(THREAD_ADDRESS_SPACE);
    cores.min(*ADDRESS_SPACE / per_thread)
}

/// A builder for a thread whose stack is large enough for `max_depth`.
pub fn thread_builder(max_depth: usize) -> thread::Builder {
    thread::Builder::new().stack_size(Interpreter::stack_size(max_depth))
}

/// Runs `work` on a stack that is large enough for `max_depth`. Fails if no such stack can be made.
pub fn with_stack<T: Send>(max_depth: usize, work: impl FnOnce() -> T + Send) -> Outcome<T> {
    if max_depth <= MAX_DEPTH {
        return Ok(work());
    }
    thread::scope(|scope| {
        let spawned = thread_builder(max_depth).spawn_scoped(scope, work);
        let worker = spawned.map_err(|error| no_stack(max_depth, &error))?;
        match worker.join() {
            Ok(result) => Ok(result),
            Err(payload) => panic::resume_unwind(payload),
        }
    })
}

fn no_stack(max_depth: usize, error: &io::Error) -> Stop {
    let mebibytes = Interpreter::stack_size(max_depth) >> 20;
    Stop::error(format!(
        "--max-depth {max_depth} needs a stack of {mebibytes} MiB, which is not to be had: {error}"
    ))
}
