//! Another system, as one process that answers case after case. It is restarted after a case that is late.

use std::io::{BufRead, BufReader, Write};
use std::process::{Child, Command, Stdio};
use std::sync::Mutex;
use std::sync::mpsc::{Receiver, channel};
use std::time::{Duration, Instant};

use crate::case::{Case, Outcome, Stop};

/// The time for one case, and that for a start.
const CASE_LIMIT: Duration = Duration::from_millis(500);
const START_LIMIT: Duration = Duration::from_secs(60);

/// The line that a peer prints after each script.
const END: &str = "end of case";

pub struct Peer {
    command: &'static [&'static str],
    /// The script that a new process runs first.
    opening: &'static str,
    process: Mutex<Option<Process>>,
}

pub static PARI: Peer = Peer { command: &["gp", "-q", "-f", "-s", "256M"], opening: "", process: Mutex::new(None) };

pub static SINGULAR: Peer = Peer {
    command: &["Singular", "-q", "-t", "--no-rc", "--cpus=1", "--random=1"],
    opening: "LIB \"normal.lib\"; option(noredefine);",
    process: Mutex::new(None),
};

struct Process {
    child: Child,
    lines: Receiver<String>,
}

impl Process {
    fn start(peer: &Peer) -> Self {
        let mut command = Command::new(peer.command[0]);
        command.args(&peer.command[1..]).stdin(Stdio::piped()).stdout(Stdio::piped());
        let mut child = command.spawn().unwrap_or_else(|error| {
            eprintln!("{} does not start: {error}. --no-peers leaves it out", peer.command[0]);
            std::process::exit(2)
        });
        let output = BufReader::new(child.stdout.take().expect("the output is piped"));
        let (sender, lines) = channel();
        std::thread::spawn(move || output.lines().map_while(Result::ok).try_for_each(|line| sender.send(line)));
        let mut process = Self { child, lines };
        process.run(peer.opening, START_LIMIT).expect("the peer answers after its start");
        process
    }

    /// The lines that a script prints. `None` if the process is late, or has ended.
    fn run(&mut self, script: &str, limit: Duration) -> Option<Vec<String>> {
        let deadline = Instant::now() + limit;
        // Both languages print alike.
        self.child.stdin.as_mut()?.write_all(format!("{script}\nprint(\"{END}\");\n").as_bytes()).ok()?;
        let mut lines = Vec::new();
        loop {
            match self.lines.recv_timeout(deadline.saturating_duration_since(Instant::now())).ok()? {
                line if line == END => return Some(lines),
                line => lines.push(line),
            }
        }
    }
}

impl Drop for Process {
    fn drop(&mut self) {
        // It may have ended by itself.
        self.child.kill().ok();
        self.child.wait().ok();
    }
}

impl Peer {
    /// What a script of one line prints, without the comments of Singular. An error of the peer is a text like any other, and
    /// so becomes a disagreement.
    pub fn ask(&self, case: &mut Case, script: &str) -> Outcome<String> {
        case.note(script);
        let mut process = self.process.lock().expect("no earlier case has panicked in a peer");
        let Some(mut lines) = process.get_or_insert_with(|| Process::start(self)).run(script, CASE_LIMIT) else {
            *process = None;
            return Err(Stop::Limited);
        };
        lines.retain(|line| !line.starts_with("//"));
        Ok(lines.join("\n"))
    }
}

/// Ends the processes of the peers.
pub fn stop_all() {
    for peer in [&PARI, &SINGULAR] {
        *peer.process.lock().expect("no case has panicked in a peer") = None;
    }
}
