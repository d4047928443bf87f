//! The command `contact`: a front to the table of operations, which knows none of them.

mod batch;
mod failure;
mod formats;
mod help;
mod input;
mod json;
mod latex;
mod lines;
mod options;
mod readable;
mod regroup;
mod report;
mod request;
mod stopwatch;
mod system;
mod terminal;

use std::io::{self, Write};
use std::process::ExitCode;

use failure::{Outcome, no_batch_input, unwritten};
use options::{Options, Task};
use terminal::Terminal;

fn print(text: &[u8]) -> Outcome<()> {
    let mut out = io::stdout().lock();
    out.write_all(text).and_then(|()| out.flush()).or_else(unwritten)
}

fn run(options: &Options, task: &Task, terminal: &Terminal) -> Outcome<()> {
    match task {
        Task::Run(request) if options.batch => batch::run(options, request, terminal),
        Task::Run(request) => {
            let report = report::compute(options, request, Some(terminal), None)?;
            terminal.clear();
            print(report.as_bytes())
        }
        Task::Completions(_) if options.batch => Err(no_batch_input()),
        Task::Completions(shell) => {
            let mut script = Vec::new();
            clap_complete::generate(*shell, &mut options::command_line(), "contact", &mut script);
            print(&script)
        }
    }
}

fn main() -> ExitCode {
    system::prepare_heap();
    let (mut options, task) = options::parse();
    options.threads = options.threads.min(system::most_threads());
    let terminal = Terminal::new();
    // A panic in the library comes back as an error, which is reported once.
    std::panic::set_hook(Box::new(|_| {}));
    let outcome = run(&options, &task, &terminal);
    terminal.clear();
    match outcome {
        Ok(()) => ExitCode::SUCCESS,
        Err(failure) => {
            let _ = writeln!(io::stderr(), "contact: {}", failure.message);
            ExitCode::FAILURE
        }
    }
}
