//! The CPU time and peak memory of a process and its children.

use super::Result;
use std::io::Read;
use std::path::Path;
use std::process::{Child, Command, Stdio};

pub const RUNS: usize = 5;

pub struct Measured {
    pub output: String,
    pub seconds: f64,
    pub megabytes: f64,
}

pub fn forlan(code: &str) -> Command {
    let mut command = Command::new(env!("CARGO_BIN_EXE_forlan"));
    command.args(["run", "-e", code]);
    command
}

pub fn shell(script: &str) -> Command {
    let mut command = Command::new("sh");
    command.args(["-c", script]);
    command
}

pub fn is_installed(program: &str) -> bool {
    shell(&format!("command -v {program}")).output().is_ok_and(|found| found.status.success())
}

/// The run of median CPU time.
pub fn measure(mut command: Command, folder: &Path, runs: usize) -> Result<Measured> {
    command.current_dir(folder).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::null());
    let mut all = (0..runs).map(|_| run_once(&mut command)).collect::<Result<Vec<_>>>()?;
    all.sort_by(|a, b| a.seconds.total_cmp(&b.seconds));
    Ok(all.swap_remove(runs / 2))
}

/// [`measure`] for ML that must print exactly `answer`.
pub fn measure_answer(code: &str, answer: &str, folder: &Path) -> Result<Measured> {
    let measured = measure(forlan(code), folder, RUNS)?;
    if measured.output != answer {
        return Err(format!("{code} printed {:?}, not {answer:?}", measured.output).into());
    }
    Ok(measured)
}

fn run_once(command: &mut Command) -> Result<Measured> {
    let (mut child, mut output) = (command.spawn()?, String::new());
    child.stdout.take().ok_or("no output")?.read_to_string(&mut output)?;
    let (seconds, megabytes) = wait(child)?;
    Ok(Measured { output, seconds, megabytes })
}

#[cfg(unix)]
fn wait(child: Child) -> Result<(f64, f64)> {
    // SAFETY: all zeros is a valid `rusage`, and both pointers are to live values.
    let mut usage: libc::rusage = unsafe { std::mem::zeroed() };
    if unsafe { libc::wait4(child.id().try_into()?, &mut 0, 0, &mut usage) } < 0 {
        return Err(std::io::Error::last_os_error().into());
    }
    let seconds = |time: libc::timeval| time.tv_sec as f64 + time.tv_usec as f64 / 1e6;
    let per_megabyte = if cfg!(target_os = "macos") { 1048576.0 } else { 1024.0 };
    Ok((seconds(usage.ru_utime) + seconds(usage.ru_stime), usage.ru_maxrss as f64 / per_megabyte))
}

#[cfg(not(unix))]
fn wait(_: Child) -> Result<(f64, f64)> {
    Err("the benchmark needs a Unix".into())
}
