//! Reads the lines of a file in the encodings that editors save.

use std::fs::File;
use std::io::{self, BufRead, BufReader, Read};

/// The most bytes in a line, and in a whole input.
pub const MAX_BYTES: u64 = 1 << 30;

#[derive(Clone, Copy)]
enum Encoding {
    /// A line that is not UTF-8 is taken as Latin-1.
    Bytes,
    Utf16(fn([u8; 2]) -> u16),
}

/// Each line comes with its end, which is CR for CRLF.
pub struct Lines {
    reader: Box<dyn BufRead + Send>,
    encoding: Option<Encoding>,
    is_after_return: bool,
}

pub fn too_long() -> io::Error {
    io::Error::other("it is past the limit of 1 GiB")
}

impl Lines {
    /// Those of `@FILE`, of `-`, or else of the argument itself.
    pub fn open(argument: &str) -> io::Result<Self> {
        let reader: Box<dyn BufRead + Send> = match argument.strip_prefix('@') {
            Some(path) => Box::new(BufReader::new(File::open(path)?)),
            None if argument == "-" => Box::new(BufReader::new(io::stdin())),
            None => Box::new(io::Cursor::new(argument.to_owned())),
        };
        Ok(Self { reader, encoding: None, is_after_return: false })
    }

    fn encoding(&mut self) -> io::Result<Encoding> {
        if self.encoding.is_none() {
            let encoding = match self.reader.fill_buf()? {
                [0xff, 0xfe, ..] => Encoding::Utf16(u16::from_le_bytes),
                [0xfe, 0xff, ..] => Encoding::Utf16(u16::from_be_bytes),
                _ => Encoding::Bytes,
            };
            self.encoding = Some(encoding);
        }
        Ok(self.encoding.unwrap_or(Encoding::Bytes))
    }

    /// Empty at the end.
    fn line(&mut self) -> io::Result<String> {
        let (encoding, mut reader) = (self.encoding()?, self.reader.by_ref().take(MAX_BYTES));
        let line = match encoding {
            Encoding::Bytes => {
                let mut bytes = Vec::new();
                while !matches!(bytes.last(), Some(b'\n' | b'\r'))
                    && let buffer @ [_, ..] = reader.fill_buf()?
                {
                    let len =
                        buffer.iter().position(|byte| matches!(byte, b'\n' | b'\r')).map_or(buffer.len(), |at| at + 1);
                    bytes.extend_from_slice(&buffer[..len]);
                    reader.consume(len);
                }
                String::from_utf8(bytes)
                    .unwrap_or_else(|error| error.as_bytes().iter().map(|&byte| char::from(byte)).collect())
            }
            Encoding::Utf16(decode) => {
                let (mut units, mut pair) = (Vec::new(), [0; 2]);
                while !matches!(units.last(), Some(0x0a | 0x0d)) && !reader.fill_buf()?.is_empty() {
                    reader.read_exact(&mut pair)?;
                    units.push(decode(pair));
                }
                String::from_utf16_lossy(&units)
            }
        };
        if reader.limit() == 0 {
            return Err(too_long());
        }
        let is_rest = std::mem::replace(&mut self.is_after_return, line.ends_with('\r')) && line == "\n";
        if is_rest { self.line() } else { Ok(line) }
    }
}

impl Iterator for Lines {
    type Item = io::Result<String>;

    fn next(&mut self) -> Option<Self::Item> {
        Some(self.line()).filter(|line| !line.as_ref().is_ok_and(String::is_empty))
    }
}
