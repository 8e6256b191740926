//! Cuts a stream of JSON into options, without holding more than one.
//!
//! JSON Lines, one object, a list of objects, and objects that each take several lines all pass
//! through here. A broken option ends with its line, so that the next one is still read.

use pricer_core::error::Error;
use pricer_core::error::ErrorKind::{InvalidInput, Limit};
use std::io::{self, BufRead, BufReader, Read};

/// The most bytes in one option: room for 1,000 assets' correlation matrix at full precision.
const MAX_BYTES: usize = 32 << 20;

/// An option needs three levels: itself, a matrix, a row.
const MAX_DEPTH: usize = 16;

/// One option's JSON.
pub struct Frame {
    /// The line on which the option starts, from 1.
    pub line: usize,
    /// The option's bytes, unless they were refused unread.
    pub text: Result<Vec<u8>, Error>,
}

#[derive(Clone, Copy, PartialEq)]
enum Layout {
    /// No option has been read yet.
    Unknown,
    /// The first option took one line, so a line's end ends any other.
    Lines,
    /// Options may take several lines.
    Free,
    /// The stream is inside a list of options.
    List,
}

/// The options in a stream.
pub struct Frames<R> {
    input: BufReader<R>,
    line: usize,
    layout: Layout,
    /// Whether the last option was refused before its end.
    abandoned: bool,
}

impl<R: Read> Frames<R> {
    pub fn new(input: R) -> Self {
        Self {
            input: BufReader::with_capacity(1 << 18, input),
            line: 1,
            layout: Layout::Unknown,
            abandoned: false,
        }
    }

    /// Whether all that has arrived so far has been read.
    pub fn would_wait(&self) -> bool {
        self.input.buffer().iter().all(u8::is_ascii_whitespace)
    }

    pub fn next_frame(&mut self) -> io::Result<Option<Frame>> {
        if std::mem::take(&mut self.abandoned) {
            if matches!(self.layout, Layout::List | Layout::Free) {
                return Ok(None);
            }
            self.input.skip_until(b'\n')?;
            (self.line, self.layout) = (self.line + 1, Layout::Lines);
        }
        loop {
            match (self.peek()?, self.layout) {
                (None, Layout::List) => {
                    self.layout = Layout::Free;
                    return Ok(Some(Frame {
                        line: self.line,
                        text: Err(InvalidInput.at(
                            "file",
                            "the file ends before its list of options does",
                            "it may be cut short",
                        )),
                    }));
                }
                (None, _) => return Ok(None),
                (Some(b'['), Layout::Unknown | Layout::Free) => self.layout = Layout::List,
                (Some(b']'), Layout::List) => self.layout = Layout::Free,
                (Some(b'\n'), _) => self.line += 1,
                (Some(b' ' | b'\t' | b'\r' | b','), _) => {}
                (Some(_), _) => return self.frame().map(Some),
            }
            self.input.consume(1);
        }
    }

    fn peek(&mut self) -> io::Result<Option<u8>> {
        Ok(self.input.fill_buf()?.first().copied())
    }

    fn frame(&mut self) -> io::Result<Frame> {
        let (line, mut text, mut nesting) = (self.line, Vec::new(), Nesting::default());
        while let Some(byte) = self.peek()? {
            let outside = nesting.depth == 0 && !nesting.in_text;
            let ended = match byte {
                b'\n' => outside || nesting.in_text || self.layout == Layout::Lines,
                b',' | b']' => outside && self.layout == Layout::List,
                // An object within an option follows a field's name, so this starts the next option.
                b'{' => text.ends_with(b"\n") && !text.trim_ascii_end().ends_with(b":"),
                _ => false,
            };
            if ended {
                break;
            }
            self.input.consume(1);
            self.line += usize::from(byte == b'\n');
            text.push(byte);
            if nesting.is_closed_by(byte) {
                break;
            }
            if text.len() > MAX_BYTES || nesting.depth > MAX_DEPTH {
                return Ok(Frame { line, text: Err(self.abandon(nesting.depth > MAX_DEPTH)) });
            }
        }
        if self.layout == Layout::Unknown {
            self.layout = if text.trim_ascii_end().contains(&b'\n') { Layout::Free } else { Layout::Lines };
        }
        Ok(Frame { line, text: Ok(text) })
    }

    fn abandon(&mut self, too_deep: bool) -> Error {
        self.abandoned = true;
        let fault = match too_deep {
            true => format!("the option is nested past the limit of {MAX_DEPTH} levels"),
            false => format!("the option is longer than the limit of {} MiB", MAX_BYTES >> 20),
        };
        let rest = if matches!(self.layout, Layout::List | Layout::Free) { "file" } else { "line" };
        Limit.at("option", fault, format!("the rest of the {rest} is not read"))
    }
}

/// How far into brackets and quotes a scan has come.
#[derive(Default)]
struct Nesting {
    depth: usize,
    in_text: bool,
    escaped: bool,
}

impl Nesting {
    /// Steps over `byte`, and tells whether it closes the outermost bracket.
    fn is_closed_by(&mut self, byte: u8) -> bool {
        match byte {
            _ if self.escaped => self.escaped = false,
            b'"' => self.in_text = !self.in_text,
            _ if self.in_text => self.escaped = byte == b'\\',
            b'{' | b'[' => self.depth += 1,
            b'}' | b']' if self.depth > 0 => {
                self.depth -= 1;
                return self.depth == 0;
            }
            _ => {}
        }
        false
    }
}
