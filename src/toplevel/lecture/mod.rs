//! Replaying a transcript on the screen, at once or a step at a time.

mod pager;

use super::live::{Leaving, Live};
use super::terminal::{Paint, Palette, Screen, catch_interrupts, progress};
use super::transcript::{Player, Transcript};
use crate::library::console::Input;
use pager::Pager;
use std::io::{self, IsTerminal, Write};
use std::path::PathBuf;

const CHOICES: &str = "[Enter: next step, p: live prompt, q: quit] ";
const LIVE: &str = "[live prompt: Ctrl-D goes back to the transcript]";

pub fn replay(transcript: &Transcript, folder: Option<PathBuf>) -> io::Result<()> {
    let mut player = Player::new(transcript, folder, Screen::open(), Palette::of(&io::stdout()));
    while player.play_step()? {
        start_paragraph(&mut player)?;
    }
    Ok(())
}

/// Waits after each step, the last one too, since questions come at the end.
pub fn replay_by_step(transcript: &Transcript, folder: Option<PathBuf>) -> io::Result<()> {
    catch_interrupts();
    progress::enable();
    let live = Live::new(None);
    let mut player =
        Player::new(transcript, folder, Pager::new(live.clone()), Palette::of(&io::stdout()));
    loop {
        let more = player.play_step()?;
        let question = if more { CHOICES } else { &CHOICES.replace("next step", "finish") };
        if !pause(&mut player, &live, question) || !more {
            return live.finish();
        }
        player.destination().start_step();
        start_paragraph(&mut player)?;
    }
}

/// Says whether to go on.
fn pause(player: &mut Player<Pager>, live: &Live, question: &str) -> bool {
    loop {
        let answer = match live.ask_aside(question) {
            Input::Line(line) => line.trim_ascii().to_ascii_lowercase(),
            // One Ctrl-D too many, on leaving the live prompt, must not end the lecture.
            Input::End => return true,
            Input::Interrupted => continue,
        };
        match &answer[..] {
            b"" => return true,
            b"q" | b"quit" | b"exit" => return false,
            b"p" | b"prompt" => match converse(player, live) {
                Leaving::EndOfInput => {}
                Leaving::Exit(_) => return false,
            },
            _ => {}
        }
    }
}

fn converse(player: &mut Player<Pager>, live: &Live) -> Leaving {
    let _ = writeln!(io::stderr(), "{}", Palette::of(&io::stderr()).paint(Paint::Faint, LIVE));
    player.lend(live.console(), |session| live.converse(session))
}

/// On a terminal an empty line sets off each note. It does not count in a transcript.
fn start_paragraph(player: &mut Player<impl Write + 'static>) -> io::Result<()> {
    if player.note_is_next() && io::stdout().is_terminal() {
        writeln!(player.destination())?;
    }
    Ok(())
}
