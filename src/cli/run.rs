//! `forlan run FILE|-|-e CODE`.

use super::{read_bytes, trouble};
use crate::notation::files;
use crate::toplevel::script;
use crate::toplevel::terminal::{catch_interrupts, progress};
use std::path::PathBuf;
use std::process::ExitCode;

#[derive(clap::Args)]
#[group(required = true, multiple = false)]
pub struct Args {
    /// The script, or - for standard input
    #[arg(value_name = "FILE.sml")]
    file: Option<PathBuf>,
    /// Run this code instead of a file
    #[arg(short = 'e', long = "eval", value_name = "CODE", allow_hyphen_values = true)]
    code: Option<String>,
}

pub fn run(args: &Args) -> ExitCode {
    let source = match (&args.code, &args.file) {
        (Some(code), _) => Some(("-e".into(), code.clone().into_bytes())),
        (None, Some(file)) if file != "-" => match read_bytes(file) {
            Ok(bytes) => Some((file.to_string_lossy(), bytes)),
            Err(message) => return trouble(message),
        },
        _ => None,
    };
    catch_interrupts();
    progress::enable();
    ExitCode::from(match source {
        Some((name, bytes)) => script::run_text(&name, &files::decode(bytes)),
        None => script::run_standard_input(),
    })
}
