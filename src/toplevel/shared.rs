//! A console that a session owns while its driver keeps a hand on it.

use crate::library::console::{Channel, Console, Input, Prompt};
use std::cell::{RefCell, RefMut};
use std::io;
use std::rc::Rc;

pub struct Shared<C>(Rc<RefCell<C>>);

impl<C> Shared<C> {
    pub fn new(console: C) -> Self {
        Shared(Rc::new(RefCell::new(console)))
    }

    /// The result must be dropped before the session runs again.
    pub fn get(&self) -> RefMut<'_, C> {
        self.0.borrow_mut()
    }
}

impl<C> Clone for Shared<C> {
    fn clone(&self) -> Self {
        Shared(Rc::clone(&self.0))
    }
}

impl<C: Console> Console for Shared<C> {
    fn read_line(&mut self, prompt: Prompt) -> Input {
        self.get().read_line(prompt)
    }

    fn write(&mut self, channel: Channel, bytes: &[u8]) -> io::Result<()> {
        self.get().write(channel, bytes)
    }

    fn flush(&mut self) {
        self.get().flush();
    }

    fn colour(&self) -> bool {
        self.get().colour()
    }
}
