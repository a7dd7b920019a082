//! The prompt, in a pseudo-terminal.

use crate::pty::Terminal;
use crate::success;
use crate::support::{FORLAN, Sandbox};

const UP: &str = "\x1b[A";
const CTRL_C: &str = "\x03";
const CTRL_D: &str = "\x04";
const CTRL_R: &str = "\x12";

const AUTOMATON: &str = "val dfa = DFA.input \"\";\n{states} A {start state} A\n\
    {accepting states} {transitions}\n.\nDFA.numStates dfa;\n";
const AUTOMATON_SHOWN: &str = "leave.\n- val dfa = DFA.input \"\";\n@ {states} A {start state} A\n\
    @ {accepting states} {transitions}\n@ .\nval dfa = - : dfa\n- DFA.numStates dfa;\nval it = 1 : int\n-";

fn prompt(sandbox: &Sandbox, arguments: &[&str]) -> Terminal {
    let mut terminal = Terminal::start(sandbox, arguments);
    terminal.expect("Type help \"\"; to get started, and Ctrl-D to leave.\n-");
    terminal
}

fn wait_for_progress(terminal: &mut Terminal) {
    terminal.wait_until("progress", |now| now.text().ends_with("Ctrl-C stops]"));
}

#[test]
fn history_recalls_a_declaration_whole_in_the_next_run() {
    let sandbox = Sandbox::new();
    let mut first = prompt(&sandbox, &[]);
    first.enter("val answer =\r", "=\n=");
    first.enter("  42;\r", "val answer = 42 : int\n-");
    first.enter("1;\r", "val it = 1 : int\n-");
    first.press(CTRL_D);
    assert_eq!(first.status(), Some(0));

    let mut second = prompt(&sandbox, &[]);
    second.enter(&UP.repeat(2), "- val answer =\n  42;");
    second.enter("\r", "leave.\n- val answer =\n=   42;\nval answer = 42 : int\n-");
    second.enter(&format!("{CTRL_R}1"), "(reverse-i-search)`1': 1;");
    second.enter("\r", "int\n- 1;\nval it = 1 : int\n-");
}

#[test]
fn the_history_file_can_be_chosen_or_refused() {
    let sandbox = Sandbox::new();
    for file in ["elsewhere/history", ""] {
        let mut terminal = Terminal::of(sandbox.command(FORLAN).env("FORLAN_HISTORY", file));
        terminal.expect("\n-");
        terminal.enter("7;\r", "int\n-");
    }
    assert!(sandbox.read("elsewhere/history").ends_with("\n7;\n"));
    assert!(!sandbox.path(".data").exists());
}

#[test]
fn a_paste_is_taken_as_if_typed() {
    let sandbox = Sandbox::new();
    let mut terminal = prompt(&sandbox, &[]);
    terminal.paste(AUTOMATON);
    terminal.enter("\r", AUTOMATON_SHOWN);
}

#[test]
fn a_paste_without_brackets_loses_no_line() {
    let sandbox = Sandbox::new();
    prompt(&sandbox, &[]).enter(&AUTOMATON.replace('\n', "\r"), AUTOMATON_SHOWN);
}

#[test]
fn a_pasted_transcript_is_run_without_its_prompts_and_output() {
    let sandbox = Sandbox::new();
    let mut terminal = prompt(&sandbox, &[]);
    terminal.paste("- 1 +\n= 2;\nval it = 4 : int\n");
    terminal.enter("\r", "leave.\n- 1 +\n= 2;\nval it = 3 : int\n-");
}

#[test]
fn tab_completes_names_members_and_files() {
    let sandbox = Sandbox::new();
    sandbox.write("homework.sml", "val zebra = 1");
    let mut terminal = prompt(&sandbox, &[]);
    terminal.enter("use \"hom\t\";\r", "val zebra = 1 : int\nval it = () : unit\n-");
    terminal.enter("zeb\t", "- zebra");
    terminal.enter(" + ListP\t", "- zebra + ListPair.");
    terminal.enter("zi\t", "zip    zipEq\n- zebra + ListPair.zip");
}

#[test]
fn code_is_coloured_unless_that_is_refused() {
    let sandbox = Sandbox::new();
    for (refusal, coloured) in [("", true), ("1", false)] {
        let mut terminal = Terminal::of(sandbox.command(FORLAN).env("NO_COLOR", refusal));
        terminal.expect("\n-");
        terminal.enter("fn x => (x)", "- fn x => (x)");
        let cell = |column| terminal.screen().cell(1, column).unwrap();
        assert_eq!(cell(2).fgcolor() != vt100::Color::Default, coloured);
        assert_eq!(
            [cell(10).inverse(), cell(11).inverse(), cell(12).inverse()],
            [coloured, false, coloured]
        );
        terminal.enter("\r", "(x)\n=");
        assert!(!terminal.screen().cell(1, 10).unwrap().inverse());
    }
}

#[test]
fn output_without_a_line_feed_stays_before_the_prompt() {
    let sandbox = Sandbox::new();
    let mut terminal = prompt(&sandbox, &[]);
    terminal.enter("val _ = print \"kept\";\r", "\nkept-");
    terminal.enter("(print \"Name? \"; TextIO.inputLine TextIO.stdIn);\r", ";\nName?");
    terminal.enter("Ada\r", "\nName? Ada\nval it = SOME \"Ada\\n\" : string option\n-");
    assert!(terminal.text().contains("\nkept- (print"));
}

#[test]
fn ctrl_c_drops_the_input_and_keeps_the_bindings() {
    let sandbox = Sandbox::new();
    let mut terminal = prompt(&sandbox, &[]);
    terminal.enter("val x = 5; val y =\r", "int\n=");
    terminal.enter(&format!("3{CTRL_C}"), "= 3\nInterrupt\n-");
    terminal.enter("Sym.input \"\";\r", "\n@");
    terminal.enter(CTRL_C, "\n@\nInterrupt\n-");
    terminal.enter("x;\r", "val it = 5 : int\n-");
}

#[test]
fn long_work_shows_progress_and_stops_at_ctrl_c() {
    let sandbox = Sandbox::new();
    let mut terminal = prompt(&sandbox, &["--record", "a.sess"]);
    terminal.paste("val x = 5;\n(print \"begun\"; while true do ()) handle _ => ();\nval x = 6;\n");
    terminal.press("\r");
    wait_for_progress(&mut terminal);
    terminal.enter(CTRL_C, "\nbegun^C\nInterrupt\n-");
    terminal.enter("x;\r", "val it = 5 : int\n-");
    terminal.press("quit\r");
    assert_eq!(terminal.status(), Some(0));
    assert!(sandbox.read("a.sess").contains("\n# Not finished: (print"));
    assert_eq!(sandbox.forlan(&["check", "a.sess"], ""), success("1 passed, 0 failed\n"));
}

#[test]
fn ctrl_c_ends_a_script() {
    let sandbox = Sandbox::new();
    let mut terminal = Terminal::start(&sandbox, &["run", "-e", "while true do ()"]);
    wait_for_progress(&mut terminal);
    terminal.press(CTRL_C);
    terminal.wait_until("Interrupt", |now| now.text() == "^C\nInterrupt");
    assert_eq!(terminal.status(), Some(130));
}

#[test]
fn a_lecture_can_drop_to_a_live_prompt_and_go_on() {
    let sandbox = Sandbox::new();
    sandbox.write("a.sess", "# First.\n- val x = 1;\n# Second.\n- x;\n");
    let mut terminal = Terminal::start(&sandbox, &["replay", "--step", "a.sess"]);
    terminal.expect(
        "# First.\n- val x = 1;\nval x = 1 : int\n[Enter: next step, p: live prompt, q: quit]",
    );
    terminal.enter("p\r", "int\n[live prompt: Ctrl-D goes back to the transcript]\n-");
    terminal.enter("val x = x + 1;\r", "val x = 2 : int\n-");
    terminal.enter(CTRL_D, "q: quit]");
    terminal.enter(
        "\r",
        "\n\n# Second.\n- x;\nval it = 2 : int\n[Enter: finish, p: live prompt, q: quit]",
    );
    terminal.press("\r");
    assert_eq!(terminal.status(), Some(0));
}

#[test]
fn a_tall_step_is_shown_a_screen_at_a_time() {
    let sandbox = Sandbox::new();
    let block = |line: &str, count| format!("{line}\\n").repeat(count) + "\\n";
    let text = [block("a", 30), block("b", 30), block("c", 70)].concat();
    sandbox.write("a.sess", format!("- print \"{text}\";"));
    let mut terminal = Terminal::start(&sandbox, &["replay", "--step", "a.sess"]);
    let more = "\n[Enter: more, q: the rest of this step]";
    terminal.expect(&format!("a\na\n{more}"));
    terminal.enter("\r", &format!("b\n\n{}c{more}", "c\n".repeat(27)));
    terminal.enter("\r", "c\n\nval it = () : unit\n[Enter: finish, p: live prompt, q: quit]");
}
