//! The frame around everything that is stored, and the only use of bincode.
//!
//! | bytes | content |
//! | --- | --- |
//! | 0 to 7 | the magic number |
//! | 8 to 11 | the format version, `u32`, little-endian like all that follows |
//! | 12 to 15 | the payload's length, `u32` |
//! | 16 to 19 | the payload's CRC-32 |
//! | 20 on | the payload, in bincode 2 with fixed-width integers |

use crate::error::{Error, ErrorKind::BadModel, Result};
use bincode::config::{Config, standard};
use crc::{CRC_32_ISO_HDLC, Crc, NoTable};
use serde::{Deserialize, Deserializer, Serialize};

/// The size of the largest model file.
pub const MAX_MODEL_BYTES: usize = 32 << 20;

const HEADER: usize = 20;

/// The CRC-32 of zip and PNG. A lookup table would add more to the download than it saves in time.
const CHECKSUM: Crc<u32, NoTable> = Crc::<u32, NoTable>::new(&CRC_32_ISO_HDLC);

fn encoding() -> impl Config {
    standard().with_fixed_int_encoding().with_limit::<{ 1 << 30 }>()
}

/// Reads a text that must be in the file. Decoding a `String` would first allocate whatever length
/// the file claims; lists grow only as their items arrive.
pub fn stored_text<'de, D: Deserializer<'de>>(decoder: D) -> std::result::Result<String, D::Error> {
    <&str>::deserialize(decoder).map(String::from)
}

/// A file's content, not yet decoded.
pub struct Payload<'a> {
    container: &'a Container,
    /// The format that the content follows: from 1 to the container's own.
    pub version: u32,
    bytes: &'a [u8],
}

impl<'a> Payload<'a> {
    /// The content. Each text in `T` must be read by [`stored_text`].
    pub fn decode<T: Deserialize<'a>>(&self) -> Result<T> {
        match bincode::serde::borrow_decode_from_slice(self.bytes, encoding()) {
            Ok((content, used)) if used == self.bytes.len() => Ok(content),
            _ => Err(self
                .container
                .fault("does not follow its format", "give one that `deep-basket train` wrote")),
        }
    }
}

/// One kind of file.
pub struct Container {
    /// The file's first bytes.
    pub magic: [u8; 8],
    /// The format that this release writes.
    pub version: u32,
    /// What messages call this kind of file.
    pub name: &'static str,
    /// The largest file that is read.
    pub max_bytes: usize,
}

impl Container {
    /// A file that holds `content`.
    pub fn write(&self, content: &impl Serialize) -> Result<Vec<u8>> {
        let payload = bincode::serde::encode_to_vec(content, encoding())
            .map_err(|_| self.fault("cannot be encoded", "train it again"))?;
        self.check_size(HEADER + payload.len())?;
        let words = [self.version, payload.len() as u32, CHECKSUM.checksum(&payload)];
        Ok([&self.magic, words.map(u32::to_le_bytes).as_flattened(), &payload].concat())
    }

    /// The payload of a file whose frame is sound.
    pub fn open<'a>(&'a self, bytes: &'a [u8]) -> Result<Payload<'a>> {
        self.check_size(bytes.len())?;
        if bytes.strip_prefix(b"\xEF\xBB\xBF").unwrap_or(bytes).trim_ascii_start().starts_with(b"<") {
            return Err(
                self.fault("is an HTML page, as a server sends for a missing file", "check its address")
            );
        }
        if !bytes.iter().zip(self.magic).all(|(&byte, expected)| byte == expected) {
            return Err(
                self.fault("does not begin with the magic number", "give one that `deep-basket train` wrote")
            );
        }
        let truncated = || self.fault(&format!("is truncated at {} bytes", bytes.len()), "copy it again");
        let (header, payload) = bytes.split_at_checked(HEADER).ok_or_else(truncated)?;
        let [version, length, checksum] =
            [2, 3, 4].map(|word| u32::from_le_bytes(header.as_chunks().0[word]));
        if version > self.version {
            let ours = self.version;
            return Err(self.fault(
                &format!("has format version {version}, newer than this release's {ours}"),
                "upgrade deep-basket",
            ));
        }
        if payload.len() < length as usize {
            return Err(truncated());
        }
        if version == 0 || payload.len() > length as usize || CHECKSUM.checksum(payload) != checksum {
            return Err(
                self.fault("has been altered: its header or checksum does not match", "copy it again")
            );
        }
        Ok(Payload { container: self, version, bytes: payload })
    }

    fn check_size(&self, bytes: usize) -> Result<()> {
        match bytes <= self.max_bytes {
            true => Ok(()),
            false => Err(self.fault("is oversized", &format!("the limit is {} MiB", self.max_bytes >> 20))),
        }
    }

    fn fault(&self, cause: &str, remedy: &str) -> Error {
        BadModel.at(self.name, format!("the {} file {cause}", self.name), remedy)
    }
}
