//! A progress bar, shown only on a terminal and only once the work has proved to be long.

use std::io::{self, IsTerminal, Read};
use std::sync::Once;
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

use crate::input::Input;

/// How long the work goes on before the bar appears.
const DELAY: Duration = Duration::from_secs(1);

pub struct Progress {
    bar: Option<ProgressBar>,
    shown: Once,
}

/// A source whose bytes are counted.
pub struct Watched<'p, R> {
    source: R,
    progress: &'p Progress,
}

impl Progress {
    pub fn new(inputs: &[Input]) -> Self {
        let is_typed_in = inputs.contains(&Input::Stdin) && io::stdin().is_terminal();
        let wants_bar = io::stderr().is_terminal() && !is_typed_in;
        Self {
            bar: wants_bar.then(|| hidden_bar(inputs)),
            shown: Once::new(),
        }
    }

    pub fn watch<R: Read>(&self, source: R) -> Watched<'_, R> {
        Watched {
            source,
            progress: self,
        }
    }

    /// Takes the bar out of the way while `print` runs.
    pub fn suspend<T>(&self, print: impl FnOnce() -> T) -> T {
        match &self.bar {
            Some(bar) => bar.suspend(print),
            None => print(),
        }
    }

    pub fn finish(&self) {
        if let Some(bar) = &self.bar {
            bar.finish_and_clear();
        }
    }

    fn advance(&self, bytes: usize) {
        let Some(bar) = &self.bar else { return };
        if bar.elapsed() >= DELAY {
            self.shown
                .call_once(|| bar.set_draw_target(ProgressDrawTarget::stderr()));
        }
        bar.inc(bytes as u64);
    }
}

fn hidden_bar(inputs: &[Input]) -> ProgressBar {
    let total: Option<u64> = inputs.iter().map(Input::size).sum();
    let template = match total {
        Some(_) => "{wide_bar} {bytes} of {total_bytes}, {bytes_per_sec}, {eta} left",
        None => "{spinner} {bytes}, {bytes_per_sec}",
    };
    let style =
        ProgressStyle::with_template(template).unwrap_or_else(|_| ProgressStyle::default_bar());
    ProgressBar::with_draw_target(total, ProgressDrawTarget::hidden()).with_style(style)
}

impl<R: Read> Read for Watched<'_, R> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let count = self.source.read(buffer)?;
        self.progress.advance(count);
        Ok(count)
    }
}
