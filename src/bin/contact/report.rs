//! Runs a request under the limits of the options, and prints its answer: for people, as JSON, for another system, or in LaTeX.

use std::sync::Arc;

use contact::Control;
use contact::operations::{Key, Operation, Phase, Value};

use crate::failure::Outcome;
use crate::formats::{Format, Printer};
use crate::options::{FormatName, Options};
use crate::request::Request;
use crate::stopwatch::{Gaps, Stopwatch};
use crate::terminal::Terminal;
use crate::{json, latex, readable};

enum Style {
    Readable,
    Json,
    Other(Printer),
    /// With its lines so far.
    Latex(Vec<String>),
}

/// The text of an answer, which grows by one key at a time.
struct Report {
    operation: &'static Operation,
    style: Style,
    text: String,
}

impl Report {
    /// What stands before the keys, between two of them, and after them.
    fn punctuation(&self) -> [&'static str; 3] {
        match &self.style {
            Style::Readable | Style::Latex(_) => ["", "", ""],
            Style::Json => ["{", ",", "}"],
            Style::Other(printer) => printer.punctuation(),
        }
    }

    fn add(&mut self, key: &str, value: &Value) -> Outcome<()> {
        let [open, between, _] = self.punctuation();
        let out = &mut self.text;
        *out += if out.is_empty() { open } else { between };
        let parts = self.operation.key(key).map_or(&[][..], |key| key.parts);
        match &mut self.style {
            Style::Readable => readable::write_entry(out, key, value, parts)?,
            Style::Latex(lines) => latex::write_entry(lines, key, value, parts)?,
            Style::Json => json::write_entry(out, key, value)?,
            Style::Other(printer) => *out += &printer.entry(key, value)?,
        }
        // The report counts against the limit on memory too.
        Ok(Control::checkpoint(0, 0)?)
    }

    fn finish(mut self) -> String {
        let [.., close] = self.punctuation();
        match self.style {
            Style::Readable => {}
            Style::Latex(lines) => self.text = latex::joined(lines) + "\n",
            _ => self.text.extend([close, "\n"]),
        }
        self.text
    }

    /// Adds the answer to a request. Returns the method that has run.
    fn answer(&mut self, request: &Request, stopwatch: &mut Stopwatch) -> Outcome<Option<String>> {
        let texts = request.texts()?;
        if let Style::Other(printer) = &mut self.style {
            printer.note_indexed_names(texts.iter().map(|(_, text)| text.as_str()));
        }
        stopwatch.lap(Phase::Read);
        let call = request.call(texts);
        let call = match self.style {
            Style::Readable => call.for_people(),
            Style::Latex(_) => call.for_paper(),
            _ => call,
        };
        let mut answer = call.run_in_phases(&mut |phase| stopwatch.lap(phase))?;
        request.save_pictures(&mut answer)?;
        if let Style::Other(printer) = &mut self.style {
            printer.set_ring(answer.field.as_ref(), &answer.variables);
        }
        let Value::Record(entries) = &answer.value else { unreachable!("a whole result is a record") };
        // A formula stands for all of a result but its context.
        let has_formula = answer.value.get("formula").is_some();
        let is_shown = |key: &str| !has_formula || key == "formula" || Key::among(Key::CONTEXT, key).is_some();
        for (key, value) in entries.iter().filter(|(key, _)| is_shown(key)) {
            self.add(key, value)?;
        }
        stopwatch.lap(Phase::Print);
        Ok(answer.method)
    }
}

/// The limits of the options. Without a terminal the call is one of a batch, and has one thread.
fn control(options: &Options, terminal: Option<&Terminal>, gaps: Option<Arc<Gaps>>) -> Control {
    let mut control = Control::new();
    control.set_kernel(options.kernel.into());
    control.set_threads(terminal.map_or(1, |_| options.threads.into()));
    control.set_time_limit(options.timeout);
    control.set_memory_limit(options.max_memory.map(|megabytes| (megabytes as usize) << 20));
    let watched = terminal.filter(|terminal| terminal.is_watched()).cloned();
    control.set_progress(Some(Box::new(move |progress| {
        gaps.iter().for_each(|gaps| _ = gaps.mark());
        watched.iter().for_each(|terminal| terminal.show(|| progress.stage.into()));
    })));
    control
}

/// The text of the answer to a request. `line` is its number in a batch.
pub fn compute(
    options: &Options,
    request: &Request,
    terminal: Option<&Terminal>,
    line: Option<usize>,
) -> Outcome<String> {
    let style = match options.format {
        Some(FormatName::Gp) => Style::Other(Printer::new(Format::Gp)),
        Some(FormatName::Singular) => Style::Other(Printer::new(Format::Singular)),
        Some(FormatName::Sage) => Style::Other(Printer::new(Format::Sage)),
        Some(FormatName::Latex) => Style::Latex(Vec::new()),
        None if options.json || options.batch => Style::Json,
        None => Style::Readable,
    };
    let mut report = Report { operation: request.operation, style, text: String::new() };
    if let Some(line) = line {
        report.add("line", &line.into())?;
    }
    let mut stopwatch = Stopwatch::new(options.batch);
    let gaps = options.stats.then(|| Arc::new(Gaps::new()));
    let method = control(options, terminal, gaps.clone()).run(|| Ok(report.answer(request, &mut stopwatch)))??;
    if let Some(gaps) = gaps {
        let longest_gap = gaps.mark();
        if let Some(method) = method {
            report.add("method", &method.into())?;
        }
        report.add("seconds", &Value::Record(stopwatch.phases().map(|(name, time)| (name, time.into())).collect()))?;
        report.add("longest_gap", &longest_gap.into())?;
    }
    Ok(report.finish())
}
