//! `help`, and the reference manual that it quotes.

use crate::success;
use crate::support::{Sandbox, repository};

fn help(topic: &str) -> String {
    let outcome = Sandbox::new().forlan(&["run", "-e", &format!("help {topic:?}")], "");
    assert_eq!((outcome.status, &*outcome.stderr), (0, ""));
    outcome.stdout
}

/// Writing the reference runs every example, and fails if one gives an error or a warning.
#[test]
fn every_example_runs_and_the_reference_is_current() {
    let sandbox = Sandbox::new();
    let outcome = sandbox.forlan(&["reference", "library.md"], "");
    assert!(outcome == success(""), "{}", outcome.stderr);
    let saved = std::fs::read_to_string(repository().join("docs/library.md")).unwrap();
    assert!(sandbox.read("library.md") == saved, "run `cargo run -- reference docs/library.md`");
}

#[test]
fn the_first_session_of_the_introduction_works() {
    let introduction = help("");
    let code = introduction.split("\n\n").nth(1).unwrap();
    let outcome = Sandbox::new().forlan(&[], code);
    assert!(outcome.stdout.contains("{states} A, B, C {start state} A"), "{outcome:?}");
    assert!(outcome.stdout.ends_with("val it = true : bool\n- \n"), "{outcome:?}");
}

#[test]
fn an_example_is_shown_with_what_it_really_prints() {
    for topic in ["DFA.minimize", "nfaToDFA", "FA.isomorphic", "List.map", "+", "TextIO.openOut"] {
        let text = help(topic);
        let (_, example) = text.split_once("Example:\n").unwrap();
        let indent = if example.starts_with("- ") { "" } else { "  " };
        let lines = example.lines().map(|line| line.strip_prefix(indent).unwrap_or(line));
        let session = lines.collect::<Vec<_>>().join("\n");
        let (code, output) = session.split_once(";\n").unwrap();
        let transcript = format!("{};\n{output}\n", code.replace("\n  ", "\n= "));
        assert!(transcript.contains("\nval it ="), "{text}");
        let outcome = Sandbox::new().forlan(&["check", "-"], transcript);
        assert_eq!(outcome, success("1 passed, 0 failed\n"));
    }
}

#[test]
fn examples_fit_a_terminal() {
    let reference = std::fs::read_to_string(repository().join("docs/library.md")).unwrap();
    let code = reference.lines().filter(|line| line.starts_with("- ") || line.starts_with("= "));
    assert_eq!(code.filter(|line| line.len() > 77).collect::<Vec<_>>(), [""; 0]);
    for topic in ["DFA.minimize", "FA.isomorphic", "Explain.minimize"] {
        assert!(help(topic).lines().all(|line| line.len() <= 80), "{topic}");
    }
}

#[test]
fn a_name_has_its_type_and_a_structure_its_members() {
    assert!(help("DFA.minimize").starts_with("DFA.minimize : dfa -> dfa\n"));
    assert!(help("nfaToDFA").starts_with("DFA.fromNFA : nfa -> dfa\n"));
    assert!(help("DFA").contains("\n  minimize : dfa -> dfa\n"));
    assert_eq!(help("dfa"), help("DFA"));
    assert!(help("toplevel").contains("\n  help : string -> unit (* extension *)\n"));
    assert!(help("OS").contains("\n  structure OS.Process\n"));
}

#[test]
fn an_unknown_topic_suggests_the_closest_first() {
    for topic in ["DFA.minimise", "minimize", "dfa.minimize", "NFA.minimize", "minimi"] {
        assert_eq!(help(topic).lines().nth(1), Some("  DFA.minimize : dfa -> dfa"), "{topic}");
    }
    assert!(help("xyzzy").starts_with("Nothing in the library is like \"xyzzy\"."));
}
