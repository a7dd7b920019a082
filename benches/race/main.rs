//! Times the `forlan` binary as whole processes, beside foma and OpenFst where they are installed,
//! and checks that the answers agree. `docs/performance.md` describes the workloads.
//!
//! `cargo bench` runs everything; `cargo bench -- peers scaling` runs the named sections.

mod inputs;
mod measure;
mod peers;
mod scaling;
mod toplevel;

use std::process::ExitCode;

type Result<T = ()> = std::result::Result<T, Box<dyn std::error::Error>>;
type Section = (&'static str, fn() -> Result);

const SECTIONS: [Section; 3] =
    [("peers", peers::run), ("scaling", scaling::run), ("toplevel", toplevel::run)];

fn run(arguments: &[String]) -> Result {
    if let [flag, workload, size] = arguments
        && flag == inputs::GENERATE
    {
        return inputs::write_files(workload, size.parse()?);
    }
    let wanted: Vec<&str> =
        arguments.iter().map(String::as_str).filter(|&a| a != "--bench").collect();
    if let Some(unknown) = wanted.iter().find(|&&name| SECTIONS.iter().all(|s| s.0 != name)) {
        return Err(format!("no section {unknown}; there are peers, scaling and toplevel").into());
    }
    let mut chosen = SECTIONS.iter().filter(|(name, _)| wanted.is_empty() || wanted.contains(name));
    chosen.try_for_each(|(_, section)| section())
}

fn main() -> ExitCode {
    match run(&std::env::args().skip(1).collect::<Vec<_>>()) {
        Ok(()) => ExitCode::SUCCESS,
        Err(error) => {
            eprintln!("{error}");
            ExitCode::FAILURE
        }
    }
}
