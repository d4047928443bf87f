//! The option `--batch`: one input a line, and one line of JSON for each, in order.

use std::collections::BTreeMap;
use std::io::{self, Write};
use std::sync::{Condvar, Mutex};

use serde_json::json;

use crate::failure::{Outcome, invalid, no_batch_input, unwritten};
use crate::lines::Lines;
use crate::options::Options;
use crate::request::Request;
use crate::terminal::Terminal;
use crate::{input, report};

/// For each thread, the answers that may wait for an earlier one. It bounds the memory.
const WINDOW: usize = 256;

/// The answers on their way out.
#[derive(Default)]
struct Queue {
    waiting: BTreeMap<usize, Vec<u8>>,
    written: usize,
    failures: usize,
    /// Why the work has ended early, which is no error if the reader has left.
    ending: Option<Outcome<()>>,
}

/// The inputs on their way in.
struct Source {
    lines: Lines,
    lines_read: usize,
    /// Blank lines and comments do not count.
    inputs_read: usize,
}

/// One line that is an input.
struct Input {
    /// Its place among the inputs, from 0.
    index: usize,
    /// Its place among the lines, from 1.
    number: usize,
    line: String,
}

struct Batch<'a> {
    options: &'a Options,
    request: &'a Request,
    terminal: &'a Terminal,
    source: Mutex<Source>,
    queue: Mutex<Queue>,
    has_room: Condvar,
}

fn is_blank(line: &str) -> bool {
    let line = line.trim_start_matches(|letter: char| letter.is_whitespace() || letter == '\u{feff}');
    line.is_empty() || line.starts_with('#') || line.starts_with("//")
}

impl Batch<'_> {
    /// The next input, once the queue has room for its answer. `None` if the work has ended.
    fn next(&self) -> Option<Input> {
        let Source { lines, lines_read, inputs_read } = &mut *self.source.lock().ok()?;
        let line = loop {
            let line = lines.next()?;
            *lines_read += 1;
            if !line.as_ref().is_ok_and(|line| is_blank(line)) {
                break line;
            }
        };

        let index = *inputs_read;
        let limit = WINDOW * usize::from(self.options.threads);
        let is_full = |queue: &mut Queue| queue.ending.is_none() && index >= queue.written + limit;
        let mut queue = self.has_room.wait_while(self.queue.lock().ok()?, is_full).ok()?;
        match line {
            Ok(line) => {
                *inputs_read += 1;
                queue.ending.is_none().then_some(Input { index, number: *lines_read, line })
            }
            Err(error) => {
                queue.ending = Some(Err(invalid(format!("cannot read line {lines_read}: {error}"))));
                None
            }
        }
    }

    /// The line of JSON, and whether it tells of a failure.
    fn answer(&self, number: usize, line: &str) -> (Vec<u8>, bool) {
        let mut request = self.request.clone();
        *request.last_input().expect("a batch has an input") = input::literal(line.trim_end());
        match report::compute(self.options, &request, None, Some(number)) {
            Ok(report) => (report.into_bytes(), false),
            Err(failure) => {
                let cause = failure.message.lines().next();
                let report = json!({"line": number, "error": cause, "kind": failure.kind_name()});
                (format!("{report}\n").into_bytes(), true)
            }
        }
    }

    fn work(&self) -> Option<()> {
        loop {
            let Input { index, number, line } = self.next()?;
            let (text, has_failed) = self.answer(number, &line);
            let queue = &mut *self.queue.lock().ok()?;
            queue.failures += usize::from(has_failed);
            queue.waiting.insert(index, text);
            while let Some(text) = queue.waiting.remove(&queue.written) {
                queue.written += 1;
                if let Err(error) = self.terminal.aside(|| io::stdout().write_all(&text)) {
                    queue.ending = Some(unwritten(error));
                }
            }
            self.terminal.show(|| format!("{} lines done", queue.written));
            self.has_room.notify_all();
        }
    }
}

pub fn run(options: &Options, request: &Request, terminal: &Terminal) -> Outcome<()> {
    let lines = input::lines(request.clone().last_input().ok_or_else(no_batch_input)?)?;
    let source = Mutex::new(Source { lines, lines_read: 0, inputs_read: 0 });
    let batch = Batch { options, request, terminal, source, queue: Mutex::default(), has_room: Condvar::new() };
    std::thread::scope(|scope| {
        // A thread that cannot be started leaves its share to the others.
        (1..options.threads).for_each(|_| drop(std::thread::Builder::new().spawn_scoped(scope, || batch.work())));
        batch.work();
    });
    match batch.queue.into_inner().map_err(|error| invalid(error.to_string()))? {
        Queue { ending: Some(ending), .. } => ending,
        Queue { failures: 0, .. } => Ok(()),
        Queue { failures, written, .. } => Err(invalid(format!("{failures} of {written} inputs failed"))),
    }
}
