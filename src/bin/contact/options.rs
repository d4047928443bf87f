//! The command line, with the options that every command takes. Doc comments here are its help.

use std::time::Duration;

use clap::{Arg, ArgMatches, Command, CommandFactory, FromArgMatches, Parser, ValueEnum, value_parser};
use clap_complete::Shell;
use contact::Kernel;
use contact::operations::{Operation, Parameter};

use crate::help::{COMPLETIONS, INPUTS};
use crate::request::{self, Request};

/// What a command line asks for.
pub enum Task {
    Run(Request),
    Completions(Shell),
}

/// Factors over K((x)) and Q_p, Puiseux series, integral bases, the genus, and exact arithmetic in contact towers
#[derive(Parser)]
#[command(name = "contact", version, after_help = INPUTS, subcommand_required = true, arg_required_else_help = true)]
pub struct Options {
    #[arg(long, global = true, display_order = 100, help = Parameter::FIELD.help)]
    field: Option<String>,
    /// Print one JSON object
    #[arg(long, global = true, display_order = 101)]
    pub json: bool,
    /// Print the same as one value of another system, or as a formula of LaTeX
    #[arg(long, global = true, display_order = 101, conflicts_with_all = ["json", "batch"])]
    pub format: Option<FormatName>,
    /// Take each line of the last input, or of standard input, as an input of its own, and print a line of JSON for each
    #[arg(long, global = true, display_order = 101)]
    pub batch: bool,
    /// Add the method chosen, the CPU seconds of each phase, and the most that passed between two polls of the limits
    #[arg(long, global = true, display_order = 102)]
    pub stats: bool,
    /// The widest vector instructions to use
    #[arg(long, global = true, default_value = "auto", display_order = 103)]
    pub kernel: KernelName,
    /// The most threads to compute on, for --batch and the commands on whole curves
    #[arg(long, global = true, value_name = "N", default_value = "1", display_order = 104, value_parser = clap::value_parser!(u16).range(1..=1024))]
    pub threads: u16,
    /// Give up after this many seconds, with the exit status 1. With --batch it holds for each line
    #[arg(long, global = true, value_name = "SECONDS", display_order = 105, value_parser = seconds)]
    pub timeout: Option<Duration>,
    /// Give up past this many megabytes. The default is half of what the system has left for the process
    #[arg(long, global = true, value_name = "MB", display_order = 106, value_parser = clap::value_parser!(u32).range(1..))]
    pub max_memory: Option<u32>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum FormatName {
    /// A Map
    Gp,
    /// A list of pairs of a key and a value
    Singular,
    /// A dict
    Sage,
    /// A formula, for math mode with amsmath and amssymb
    Latex,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum KernelName {
    Auto,
    Portable,
    Avx2,
}

impl From<KernelName> for Kernel {
    fn from(name: KernelName) -> Self {
        match name {
            KernelName::Auto => Self::Auto,
            KernelName::Portable => Self::Portable,
            KernelName::Avx2 => Self::Avx2,
        }
    }
}

fn seconds(argument: &str) -> Result<Duration, &'static str> {
    let positive = argument.parse().ok().filter(|&seconds: &f64| seconds > 0.0);
    positive.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()).ok_or("a positive number is needed")
}

/// The options, and a command for each operation.
pub fn command_line() -> Command {
    let completions = Command::new("completions")
        .about("Print a script that completes these commands in a shell")
        .arg(Arg::new("shell").value_name("SHELL").required(true).value_parser(value_parser!(Shell)))
        .after_help(COMPLETIONS);
    Options::command().subcommands(Operation::all().iter().copied().map(request::command)).subcommand(completions)
}

/// With `--batch`, a missing last input is standard input.
fn matches() -> ArgMatches {
    command_line().try_get_matches().unwrap_or_else(|error| {
        let with_stdin = command_line().try_get_matches_from(std::env::args_os().chain(["-".into()]));
        let is_missing = error.kind() == clap::error::ErrorKind::MissingRequiredArgument;
        with_stdin.ok().filter(|matches| is_missing && matches.get_flag("batch")).unwrap_or_else(|| error.exit())
    })
}

/// Reads the command line. Wrong usage ends the process.
pub fn parse() -> (Options, Task) {
    let matches = matches();
    let options = Options::from_arg_matches(&matches).unwrap_or_else(|error| error.exit());
    let (name, matches) = matches.subcommand().expect("a command is required");
    let task = match Operation::named(name) {
        Ok(operation) => Task::Run(Request::new(operation, options.field.as_deref(), matches)),
        Err(_) => Task::Completions(*matches.get_one("shell").expect("the shell is required")),
    };
    (options, task)
}
