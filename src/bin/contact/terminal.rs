//! What a person at a terminal sees of long work, and Ctrl-C.

use std::io::{self, IsTerminal, Write};
use std::time::Duration;

use indicatif::{ProgressBar, ProgressDrawTarget, ProgressStyle};

/// Shorter work shows no progress.
const DELAY: Duration = Duration::from_millis(700);

/// It has a bar only if standard error is a terminal.
#[derive(Clone)]
pub struct Terminal(Option<ProgressBar>);

impl Terminal {
    pub fn new() -> Self {
        let terminal = Self(io::stderr().is_terminal().then(|| {
            let style = ProgressStyle::with_template("{spinner} {elapsed} {wide_msg}").expect("the template is right");
            ProgressBar::hidden().with_style(style)
        }));
        terminal.await_interrupt();
        terminal
    }

    pub fn is_watched(&self) -> bool {
        self.0.is_some()
    }

    pub fn show(&self, message: impl FnOnce() -> String) {
        if let Some(bar) = self.0.as_ref().filter(|bar| bar.elapsed() > DELAY && !bar.is_finished()) {
            if bar.is_hidden() {
                bar.set_draw_target(ProgressDrawTarget::stderr());
            }
            bar.set_message(message());
            bar.tick();
        }
    }

    /// Writes to standard output without the bar in the way.
    pub fn aside<T>(&self, write: impl FnOnce() -> T) -> T {
        match &self.0 {
            Some(bar) if io::stdout().is_terminal() => bar.suspend(write),
            _ => write(),
        }
    }

    pub fn clear(&self) {
        self.0.iter().for_each(ProgressBar::finish_and_clear);
    }

    /// A thread of its own takes the signal, so that it also ends a wait for input. It lets a line of output finish,
    /// and then dies of the signal, which is how a shell knows to leave its loop.
    fn await_interrupt(&self) {
        // SAFETY: both types are plain data, and each call gets valid pointers.
        let (signals, is_ignored) = unsafe {
            let (mut signals, mut action) = std::mem::zeroed::<(libc::sigset_t, libc::sigaction)>();
            libc::sigemptyset(&mut signals);
            libc::sigaddset(&mut signals, libc::SIGINT);
            libc::sigaction(libc::SIGINT, std::ptr::null(), &mut action);
            (signals, action.sa_sigaction == libc::SIG_IGN)
        };
        // SAFETY: the set is initialised.
        let mask = move |how| unsafe { libc::pthread_sigmask(how, &signals, std::ptr::null_mut()) };
        let terminal = self.clone();
        let wait = move || {
            // SAFETY: the same, and the signal is blocked in every thread.
            unsafe { libc::sigwait(&signals, &mut 0) };
            // A second Ctrl-C ends the process even if its output is stuck.
            mask(libc::SIG_UNBLOCK);
            terminal.clear();
            let _whole_lines = io::stdout().lock();
            let _ = writeln!(io::stderr(), "contact: interrupted");
            // SAFETY: it has no precondition.
            unsafe { libc::raise(libc::SIGINT) };
        };
        if !is_ignored && mask(libc::SIG_BLOCK) == 0 && std::thread::Builder::new().spawn(wait).is_err() {
            mask(libc::SIG_UNBLOCK);
        }
    }
}
