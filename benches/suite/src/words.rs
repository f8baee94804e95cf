//! Files of little-endian `u32` words, in which inputs pass from xtask to the programs that
//! measure.

use std::path::Path;
use std::{fs, io};

/// Reads a whole file.
pub fn read(path: &Path) -> io::Result<Vec<u32>> {
    let bytes = fs::read(path)?;
    Ok(bytes
        .as_chunks()
        .0
        .iter()
        .copied()
        .map(u32::from_le_bytes)
        .collect())
}

/// Writes a whole file.
pub fn write(path: &Path, words: &[u32]) -> io::Result<()> {
    fs::write(
        path,
        words
            .iter()
            .flat_map(|word| word.to_le_bytes())
            .collect::<Vec<_>>(),
    )
}
