//! Whether a computation fits, asked beforehand: the system would otherwise just kill us.

use crate::failure::Failure;
use gefamily_formats::TextMatrix;
use std::fs;

/// Below this many bytes, asking the system costs more than the work.
const SMALL: u128 = 1 << 24;

/// Refuses work that would not fit in memory. It takes this many bytes for each entry of each shape,
/// which is blamed on a file.
pub fn check_room(shapes: &[(&TextMatrix, usize, usize)], each: usize) -> Result<(), Failure> {
    let mut bytes = 0;
    for &(file, rows, columns) in shapes {
        let (rows, columns) = (rows as u128, columns as u128);
        bytes += (rows * columns + rows + columns) * each as u128;
        if !has_room(bytes) {
            return Err(too_large(file, "dense", bytes));
        }
    }
    Ok(())
}

/// The refusal of a file for which a kind of elimination would need this many bytes.
pub fn too_large(file: &TextMatrix, kind: &str, bytes: u128) -> Failure {
    let (rows, columns) = (file.rows(), file.columns());
    let gibibytes = bytes as f64 / f64::from(1 << 30);
    let cause = format!(
        "this {rows} x {columns} matrix is too large: {kind} elimination would need \
         {gibibytes:.1} GiB of memory, which is more than is available"
    );
    file.error(cause).into()
}

/// Whether this many bytes can be allocated and written.
pub fn has_room(bytes: u128) -> bool {
    if bytes < SMALL {
        return true;
    }
    // Reserving finds a limit on address space. It succeeds beyond the memory that exists.
    let can_reserve = |bytes| {
        let mut probe = Vec::<u8>::new();
        let reserved = probe.try_reserve_exact(bytes).is_ok();
        std::hint::black_box(probe);
        reserved
    };
    [available(), container_limit()].into_iter().flatten().all(|limit| bytes <= limit)
        && usize::try_from(bytes).is_ok_and(can_reserve)
}

fn available() -> Option<u128> {
    let table = fs::read_to_string("/proc/meminfo").ok()?;
    let line = table.lines().find_map(|line| line.strip_prefix("MemAvailable:"))?;
    Some(line.trim().strip_suffix(" kB")?.parse::<u128>().ok()? * 1024)
}

fn container_limit() -> Option<u128> {
    let files = ["/sys/fs/cgroup/memory.max", "/sys/fs/cgroup/memory/memory.limit_in_bytes"];
    files.iter().find_map(|file| fs::read_to_string(file).ok()?.trim().parse().ok())
}
