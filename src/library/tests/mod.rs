//! Calls every built-in on generated arguments of its declared type. No call may be rejected by the
//! type checker, end in an internal error, or ignore Ctrl-C.
//!
//! `FORLAN_TEST_CALLS` sets how many calls each built-in gets, and `FORLAN_TEST_SEED` the seed.

mod generate;
mod types;

use super::Library;
use super::console::{Channel, Console, Input, Prompt};
use crate::limits;
use crate::toplevel::session::{Options, Session};
use generate::Generator;
use std::cell::RefCell;
use std::collections::HashSet;
use std::process::Command;
use std::rc::Rc;
use std::sync::mpsc::{self, RecvTimeoutError::Timeout};
use std::time::Duration;
use std::{env, io, thread};

/// Set in the process that makes the calls. It has its own folder, settings and interrupts.
const IN_SCRATCH_FOLDER: &str = "FORLAN_TEST_IN_SCRATCH_FOLDER";
const INTERRUPT_AFTER: Duration = Duration::from_millis(200);
const GIVE_UP_AFTER: Duration = Duration::from_secs(60);

#[test]
fn no_name_is_declared_twice() {
    let (library, mut seen) = (Library::standard(), HashSet::new());
    for structure in &library.structures {
        let members = structure.values.iter().map(|builtin| (structure.name, builtin.name));
        for name in members.chain(structure.aliases.iter().map(|alias| ("", alias.top_level))) {
            assert!(seen.insert(name), "{name:?}");
        }
    }
}

#[test]
fn generated_calls_do_no_harm() {
    if env::var_os(IN_SCRATCH_FOLDER).is_some() {
        return call_everything();
    }
    let folder = tempfile::tempdir().unwrap();
    let mut child = Command::new(env::current_exe().unwrap());
    child.args(["generated_calls_do_no_harm", "--nocapture"]);
    let output = child.env(IN_SCRATCH_FOLDER, "1").current_dir(&folder).output().unwrap();
    let report = String::from_utf8_lossy(&[output.stderr, output.stdout].concat()).into_owned();
    assert!(output.status.success() && report.contains("1 passed"), "{report}");
}

fn setting(name: &str, default: u64) -> u64 {
    env::var(name).map_or(default, |text| text.parse().expect("a number"))
}

fn call_everything() {
    let library = Library::standard();
    let mut generator = Generator::new(&library, setting("FORLAN_TEST_SEED", 1));
    let mut faults = Vec::new();
    for index in 0..generator.count() {
        let diagnostics = Rc::new(RefCell::new(Vec::new()));
        let mut session = Session::new(Box::new(Capture(diagnostics.clone())), Options::default());
        for _ in 0..setting("FORLAN_TEST_CALLS", 8) {
            let call = generator.call(index);
            limits::set_memory_limit(64 << 20);
            interrupting(&call, || _ = session.run_source("call", call.as_bytes()));
            let report = String::from_utf8_lossy(&diagnostics.take()).into_owned();
            // What `use` finds in a file may be anything.
            let fault = if call.contains("Use.use") { "Error: internal" } else { "Error: " };
            if report.lines().any(|line| line.starts_with(fault)) {
                faults.push(format!("{call}\n{report}"));
                break;
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

/// A call may rightly take for ever, but then Ctrl-C must end it.
fn interrupting(call: &str, work: impl FnOnce()) {
    let (running, ended) = mpsc::channel::<()>();
    thread::scope(|scope| {
        scope.spawn(move || {
            for _ in 0..GIVE_UP_AFTER.div_duration_f64(INTERRUPT_AFTER) as usize {
                if ended.recv_timeout(INTERRUPT_AFTER) != Err(Timeout) {
                    return;
                }
                limits::interrupt();
            }
            eprintln!("Ctrl-C does not stop {call}");
            std::process::exit(1);
        });
        work();
        drop(running);
    });
}

/// Has no input, and keeps only the diagnostics.
struct Capture(Rc<RefCell<Vec<u8>>>);

impl Console for Capture {
    fn read_line(&mut self, _: Prompt) -> Input {
        Input::End
    }

    fn write(&mut self, channel: Channel, bytes: &[u8]) -> io::Result<()> {
        if channel == Channel::Diagnostic {
            self.0.borrow_mut().extend(bytes);
        }
        Ok(())
    }
}
