//! Whole files: read with a limit, and written atomically.

use anyhow::{Context, Result, ensure};
use std::fs::File;
use std::io::{Read, Write};
use std::path::{Path, PathBuf};

/// At most `limit + 1` bytes of a file, so that the caller can tell one that is too long.
pub fn read_capped(path: &Path, limit: usize) -> std::io::Result<Vec<u8>> {
    let mut bytes = Vec::new();
    File::open(path)?.take(limit as u64 + 1).read_to_end(&mut bytes)?;
    Ok(bytes)
}

/// A short text file in UTF-8, or in the encoding that its byte-order mark names.
pub fn read_text(path: &Path, limit: usize) -> Result<String> {
    let bytes = read_capped(path, limit)?;
    ensure!(bytes.len() <= limit, "the file is longer than the limit of {limit} bytes");
    let (text, _, malformed) = encoding_rs::UTF_8.decode(&bytes);
    ensure!(!malformed, "the file is not UTF-8 text; save it as UTF-8");
    Ok(text.into_owned())
}

/// Replaces `path` with `bytes` in one step, creating its folder: a reader sees the old file or
/// the new one, never a part.
pub fn write_atomically(path: &Path, bytes: &[u8]) -> Result<()> {
    let write = || -> Result<()> {
        let folder = path.parent().filter(|folder| !folder.as_os_str().is_empty()).unwrap_or(Path::new("."));
        std::fs::create_dir_all(folder)?;
        // Unlike the default for a temporary file, `create_new` gives the user's usual permissions.
        let mut file = tempfile::Builder::new().make_in(folder, |path| File::create_new(path))?;
        file.write_all(bytes)?;
        file.as_file().sync_all()?;
        file.persist(path)?;
        Ok(())
    };
    write().with_context(|| format!("cannot write {}", path.display()))
}

/// `path` with `suffix` added to its whole name.
pub fn beside(path: &Path, suffix: &str) -> PathBuf {
    let mut name = path.as_os_str().to_owned();
    name.push(suffix);
    name.into()
}
