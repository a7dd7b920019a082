use crate::support::{FORLAN, Outcome, Sandbox};
use crate::{success, trouble};
use std::io::Read;
use std::process::Stdio;

fn evaluate(code: &str) -> Outcome {
    Sandbox::new().forlan(&["run", "-e", code], "")
}

#[test]
fn a_script_prints_only_its_own_output() {
    let sandbox = Sandbox::new();
    sandbox.write("lib.sml", "val x = 6;");
    let script = "use \"lib.sml\";\nval y = x * 7;\nprint (Int.toString y)";
    sandbox.write("main.sml", script);
    assert_eq!(sandbox.forlan(&["run", "main.sml"], ""), success("42"));
    assert_eq!(sandbox.forlan(&["run", "-"], script), success("42"));
    assert_eq!(sandbox.forlan(&["run", "-e", script], ""), success("42"));
}

#[test]
fn the_first_error_ends_a_script() {
    for (failure, report) in [
        ("missing;", "Error: "),
        ("(1 +", "Error: "),
        ("1 div 0;", "uncaught exception Div [divide by zero]\n"),
        ("use \"missing.sml\";", "file \"missing.sml\" not found\n"),
        ("use \"bad.sml\";", "Error: "),
    ] {
        let sandbox = Sandbox::new();
        let script = format!("print \"before\";\n{failure}\nprint \"after\";");
        sandbox.write("bad.sml", "1 + true;");
        for outcome in
            [sandbox.forlan(&["run", "-e", &script], ""), sandbox.forlan(&["run", "-"], &script)]
        {
            assert_eq!((outcome.status, &*outcome.stdout), (1, "before"), "{failure}");
            assert!(outcome.stderr.contains(report), "{outcome:?}");
        }
    }
}

#[test]
fn an_error_names_the_file_and_the_line() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sml", "1;\n2;\nmissing;\n");
    let outcome = sandbox.forlan(&["run", "a.sml"], "");
    assert!(outcome.stderr.contains("a.sml:3:1"), "{outcome:?}");
}

#[test]
fn a_warning_does_not_stop_a_script() {
    let outcome = evaluate("fun f 0 = \"zero\"; print (f 0)");
    assert_eq!((outcome.status, &*outcome.stdout), (0, "zero"));
    assert!(outcome.stderr.starts_with("Warning: "), "{outcome:?}");
}

#[test]
fn exit_flushes_and_sets_the_status() {
    let outcome = evaluate("print \"a\"; val () = OS.Process.exit OS.Process.failure; print \"b\"");
    assert_eq!(outcome, Outcome { status: 1, ..success("a") });
}

#[test]
fn input_comes_from_standard_input_without_prompts() {
    let (sandbox, code) = (Sandbox::new(), "Str.output (\"\", Str.input \"\");");
    assert_eq!(sandbox.forlan(&["run", "-e", code], "a b\r\n.\r\n"), success("ab\n"));
    assert_eq!(
        sandbox.forlan(&["run", "-"], format!("{code}\na b\n.\nprint \"c\"")),
        success("ab\nc")
    );
}

#[test]
fn scripts_as_people_save_them_run() {
    let script = "\u{feff}val\u{a0}x =\t\"ok\"; (* café *)\r\nprint x";
    let utf16 = script.encode_utf16().flat_map(u16::to_le_bytes).collect();
    for bytes in [Vec::from(script), utf16, b"(* caf\xe9 *) print \"ok\";\r\n".into()] {
        let sandbox = Sandbox::new();
        sandbox.write("a.sml", &bytes);
        assert_eq!(sandbox.forlan(&["run", "a.sml"], ""), success("ok"));
        assert_eq!(sandbox.forlan(&["run", "-"], &bytes), success("ok"));
    }
}

#[test]
fn usage_and_missing_files_are_trouble() {
    let sandbox = Sandbox::new();
    let missing = trouble("cannot read a.sml: No such file or directory");
    assert_eq!(sandbox.forlan(&["run", "a.sml"], ""), missing);
    assert_eq!(sandbox.forlan(&["run"], "").status, 2);
    assert_eq!(sandbox.forlan(&["run", "a.sml", "-e", "1"], "").status, 2);
}

#[test]
fn a_closed_pipe_ends_every_command_quietly() {
    let (sandbox, code) = (Sandbox::new(), "while true do (print \"y\\n\" handle _ => ());");
    sandbox.write("a.sml", code);
    sandbox.write("a.sess", format!("- {code}"));
    for arguments in [&["run", "a.sml"][..], &["a.sml"], &["replay", "a.sess"]] {
        let mut command = sandbox.command(FORLAN);
        command.args(arguments).stdin(Stdio::null()).stdout(Stdio::piped()).stderr(Stdio::piped());
        let mut child = command.spawn().unwrap();
        child.stdout.take().unwrap().read_exact(&mut [0; 100]).unwrap();
        let output = child.wait_with_output().unwrap();
        assert_eq!(
            (output.status.code(), &output.stderr[..]),
            (Some(0), &b""[..]),
            "{arguments:?}"
        );
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_full_disk_is_reported() {
    let full = std::fs::File::options().write(true).open("/dev/full").unwrap();
    let sandbox = Sandbox::new();
    let output =
        sandbox.command(FORLAN).args(["run", "-e", "print \"a\""]).stdout(full).output().unwrap();
    let message = "forlan: cannot write to standard output: No space left on device\n";
    assert_eq!((output.status.code(), &output.stderr[..]), (Some(2), message.as_bytes()));
}

#[cfg(target_os = "linux")]
#[test]
fn an_endless_file_stops_at_the_memory_limit() {
    for arguments in ["run /dev/zero", "check /dev/zero", "run - < /dev/zero"] {
        let script = format!("ulimit -v 600000; exec \"$0\" {arguments}");
        let outcome =
            crate::support::run(Sandbox::new().command("sh").args(["-c", &script, FORLAN]), b"");
        assert_eq!(outcome.status, 2, "{arguments}");
        assert!(outcome.stderr.contains("memory limit"), "{outcome:?}");
    }
}
