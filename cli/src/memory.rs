//! Whether a computation fits, asked beforehand: the system would otherwise just kill us.

use std::fs;

/// Below this many bytes, asking the system costs more than the work.
const SMALL: u128 = 1 << 24;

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
