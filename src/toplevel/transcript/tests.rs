use super::pattern::{line_matches, lines_match};
use super::*;
use crate::toplevel::terminal::Palette;

fn differing(expected: &str, actual: &str) -> usize {
    Comparison::new(&Transcript::parse(expected), &Transcript::parse(actual)).differing_steps()
}

fn updated(expected: &str, actual: &str) -> String {
    let (expected, actual) = (Transcript::parse(expected), Transcript::parse(actual));
    Comparison::new(&expected, &actual).updated().iter().flat_map(|&line| [line, "\n"]).collect()
}

fn written(steps: &[(Prompt, &str, &[u8])]) -> String {
    let mut writer = Writer::new(Vec::new(), Palette::Plain);
    for &(prompt, input, output) in steps {
        writer.input(prompt, input).unwrap();
        output.chunks(2).for_each(|piece| writer.output(piece).unwrap());
    }
    writer.end_line().unwrap();
    String::from_utf8(std::mem::take(writer.destination())).unwrap()
}

#[test]
fn lines_are_told_apart_by_their_marker() {
    let read = |text| {
        let line = Line::parse(text);
        (line.kind, line.text)
    };
    assert_eq!(read("-  x;  "), (Kind::Input(Prompt::Primary), " x;".into()));
    assert_eq!(read("="), (Kind::Input(Prompt::Continuation), "".into()));
    assert_eq!(read("@\u{a0}A,\u{a0}B"), (Kind::Input(Prompt::Data), "A, B".into()));
    assert_eq!(read("#\tnote"), (Kind::Note, "note".into()));
    assert_eq!(read("#[1,2]"), (Kind::Output, "#[1,2]".into()));
    assert_eq!(read("-> B"), (Kind::Output, "-> B".into()));
    assert_eq!(read("... "), (Kind::Ellipsis, "...".into()));
    assert_eq!(read("\\..."), (Kind::Output, "...".into()));
    assert_eq!(read("\\\\x"), (Kind::Output, "\\x".into()));
}

#[test]
fn output_that_looks_like_something_else_is_escaped() {
    let output = b"- a\n=\n@ \n# b\n...\n\\c\n-d\n....\r- e\r\nno line feed";
    let text =
        "- f ();\n\\- a\n\\=\n\\@ \n\\# b\n\\...\n\\\\c\n-d\n....\n\\- e\nno line feed\n@ x\n";
    assert_eq!(written(&[(Prompt::Primary, "f ();", output), (Prompt::Silent, "x", b"")]), text);
}

#[test]
fn wildcards_within_a_line() {
    assert!(line_matches("a[..]b[..]c", "a-b-b-c"));
    assert!(line_matches("Error: [..]", "Error:"));
    assert!(!line_matches("ab[..]ba", "aba"));
    assert!(!line_matches("a[..]", "ba"));
    assert!(!line_matches("Error: [..]", "Error:x"));
}

#[test]
fn many_wildcards_do_not_take_exponential_time() {
    assert!(!line_matches(&("[..]a".repeat(500) + "[..]b[..]"), &"a".repeat(5000)));
    let expected = format!("- x\n{}b\n", "...\na\n".repeat(200));
    assert_eq!(differing(&expected, &format!("- x\n{}", "a\n".repeat(1000))), 1);
}

#[test]
fn blank_lines_count_only_inside_a_step() {
    assert_eq!(differing("\n- a\nx\n\n# note\n\n- b\n", "- a\nx\n# note\n- b\n\n\n"), 0);
    assert_eq!(differing("- a\n\nx\n", "- a\nx\n"), 1);
    assert_eq!(differing("- a\n\n= b\n", "- a\n= b\n"), 1);
    assert_eq!(differing("- a\nx\n\n...\n", "- a\nx\n\n"), 0);
}

#[test]
fn an_ellipsis_stays_between_its_inputs() {
    assert_eq!(differing("- a\n...\n= b\n", "- a\n= b\nx\n"), 1);
    assert_eq!(differing("- a\n\\...\n", "- a\nx\n"), 1);
    assert_eq!(differing("- a\nx\n", "- a\n\\...\n"), 1);
}

#[test]
fn output_before_the_first_step_differs() {
    assert_eq!(updated("# title\nstray\n- a\n", "# title\n- a\n"), "# title\n- a\n");
}

#[test]
fn an_update_keeps_notes_spacing_and_wildcards_that_match() {
    let expected = "- a  \nv = [..]\nold\n# middle\n...\nend\n\n# next\n- b\n[..] \n";
    let actual = "- a\nv = 1\nnew\np\nq\nend\n- b\nsame\n";
    assert_eq!(updated(expected, actual), expected.replace("old", "new"));
}

#[test]
fn an_update_drops_the_wildcards_of_an_error_that_is_gone() {
    assert_eq!(updated("- a\nError: [..]\n...\n", "- a\nx\ny\nz\n"), "- a\nx\ny\nz\n");
}

#[test]
fn an_update_mends_prompts_and_puts_output_before_the_next_note() {
    assert_eq!(
        updated("- a\n= b\n# n\n- c\n", "- a\nx\n- b\ny\n- c\n"),
        "- a\nx\n- b\ny\n# n\n- c\n"
    );
}

#[test]
fn an_update_keeps_wildcards_between_distant_changes() {
    let lines: String = (0..5000).map(|number| format!("<{number}>\n")).collect();
    let expected = format!("- a\n{}", lines.replace("<2500>", "<[..]00>"));
    let wrong = expected.replace("<3>\n", "").replace("<4990>", "x");
    assert_eq!(updated(&wrong, &format!("- a\n{lines}")), expected);
}

#[test]
fn a_report_has_the_place_and_only_nearby_lines() {
    let expected = Transcript::parse("# n\n- a\n1\n2\n3\n4\n5\n6\n7\nold\n\n# next\n- b\n");
    let actual = Transcript::parse("- a\n1\n2\n3\n4\n5\n6\n7\n\tnew\n- b\n");
    let report = "\
f.sess:2: this step differs (- expected, + actual)
      2 | - a
        :
      5 | 3
      6 | 4
      7 | 5
      8 | 6
      9 | 7
-    10 | old
+       | \\tnew

";
    assert_eq!(Comparison::new(&expected, &actual).report("f.sess", Palette::Plain), report);
}

#[test]
fn a_file_is_saved_again_in_its_own_style() {
    let utf16 = |to_bytes: fn(u16) -> [u8; 2]| -> Vec<u8> {
        "\u{feff}# é\r\n- 1;\r\n".encode_utf16().flat_map(to_bytes).collect()
    };
    let files = [
        "# é\n- 1;\n".into(),
        "\u{feff}# é\r\n- 1;\r\n".into(),
        b"# \xe9\r- 1;\r".to_vec(),
        utf16(u16::to_le_bytes),
        utf16(u16::to_be_bytes),
    ];
    for bytes in files {
        let transcript = Transcript::decode(bytes.clone());
        assert_eq!(transcript.first_note(), Some("é"));
        let lines = Comparison::new(&transcript, &transcript).updated();
        assert_eq!(SavedStyle::of(&bytes).encode(&lines), bytes);
    }
}

fn random_bytes(random: &mut fastrand::Rng, most: usize) -> Vec<u8> {
    const PIECES: &[&[u8]] = &[
        b"\n",
        b"\n",
        b"\n",
        b"\n- ",
        b"\n= ",
        b"\n@",
        b"\n# ",
        b"\n...\n",
        b"[..]",
        b"\\",
        b"a",
        b"b",
        b"\na\n",
        b" ",
        b"\t",
        b"\r",
        b"\r\n",
        b"-",
        b"...",
        b"Error: ",
        b"\xc2\xa0",
        b"\xef\xbb\xbf",
        b"\xe2\x80\x8b",
        b"\xe2\x80\xa8",
        b"\xff\xfe",
        b"\xe9",
        b"\0",
    ];
    (0..random.usize(..most)).flat_map(|_| PIECES[random.usize(..PIECES.len())]).copied().collect()
}

/// `FORLAN_FUZZ_ROUNDS` makes a long run of it.
#[test]
fn any_file_matches_any_output_once_it_is_updated() {
    let cases = std::env::var("FORLAN_FUZZ_ROUNDS").map_or(3000, |cases| cases.parse().unwrap());
    for seed in 0..cases {
        let mut random = fastrand::Rng::with_seed(seed);
        let expected = Transcript::decode(random_bytes(&mut random, 40));
        let mut writer = Writer::new(Vec::new(), Palette::Plain);
        for line in expected.lines.iter().filter(|line| line.prompt().is_some()) {
            let prompt = line.prompt().filter(|&p| p == Prompt::Primary || random.u8(..5) > 0);
            writer.input(prompt.unwrap_or(Prompt::Primary), &line.text).unwrap();
            writer.output(&random_bytes(&mut random, 10)).unwrap();
        }
        writer.end_line().unwrap();
        let actual = Transcript::parse(str::from_utf8(writer.destination()).unwrap());
        assert!(expected.inputs().eq(actual.inputs()), "seed {seed}");

        let comparison = Comparison::new(&expected, &actual);
        let report = comparison.report("f", Palette::Plain);
        assert_eq!(report.is_empty(), comparison.differing_steps() == 0, "seed {seed}");
        let mended = Transcript::parse(&(comparison.updated().join("\n") + "\n"));
        assert_eq!(Comparison::new(&mended, &actual).differing_steps(), 0, "seed {seed}");
        let kept = |transcript: &Transcript| -> Vec<String> {
            let lines = transcript.lines.iter().filter(|line| !line.is_output());
            lines.map(|line| line.text.clone()).collect()
        };
        assert_eq!(kept(&mended), kept(&expected), "seed {seed}");
    }
}

#[test]
fn ellipses_match_as_exhaustive_search_says() {
    fn search(expected: &[&Line], actual: &[&Line]) -> bool {
        match expected {
            [] => actual.is_empty(),
            [first, rest @ ..] if first.kind == Kind::Ellipsis => {
                (0..=actual.len()).any(|taken| search(rest, &actual[taken..]))
            }
            [first, rest @ ..] => {
                actual.first().is_some_and(|line| line.text == first.text)
                    && search(rest, &actual[1..])
            }
        }
    }
    let choices = ["a", "b", "..."].map(Line::parse);
    let mut random = fastrand::Rng::with_seed(1);
    for _ in 0..5000 {
        let mut lines = |kinds: usize| -> Vec<_> {
            (0..random.usize(..7)).map(|_| &choices[random.usize(..kinds)]).collect()
        };
        let (expected, actual) = (lines(3), lines(2));
        assert_eq!(lines_match(&expected, &actual), search(&expected, &actual));
    }
}
