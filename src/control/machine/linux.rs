//! The free memory as Linux states it, for the machine and for control groups.

use std::fs::read_to_string;
use std::path::Path;

/// Where one version of the control groups keeps its figures on memory.
struct Hierarchy {
    /// The controller that names it in `/proc/self/cgroup`.
    controller: &'static str,
    mount: &'static str,
    limit: &'static str,
    usage: &'static str,
    /// The keys in `memory.stat` of the cached files, which count as usage and give way to other needs.
    cache: [&'static str; 2],
}

const HIERARCHIES: [Hierarchy; 2] = [
    Hierarchy {
        controller: "memory",
        mount: "sys/fs/cgroup/memory",
        limit: "memory.limit_in_bytes",
        usage: "memory.usage_in_bytes",
        cache: ["total_active_file", "total_inactive_file"],
    },
    Hierarchy {
        controller: "",
        mount: "sys/fs/cgroup",
        limit: "memory.max",
        usage: "memory.current",
        cache: ["active_file", "inactive_file"],
    },
];

/// Version 1 writes "no limit" as a number past this one.
const LARGEST_LIMIT: u64 = 1 << 62;

/// The number that follows `key` at the start of a line.
fn entry(text: &str, key: &str) -> Option<u64> {
    let line = text.lines().find(|line| line.split_whitespace().next() == Some(key))?;
    line.split_whitespace().nth(1)?.parse().ok()
}

impl Hierarchy {
    /// The bytes left to the group in this directory. `None` if it has no limit.
    fn left_in_group(&self, directory: &Path) -> Option<u64> {
        let number = |file| read_to_string(directory.join(file)).ok()?.trim().parse::<u64>().ok();
        let limit = number(self.limit).filter(|&limit| limit <= LARGEST_LIMIT)?;
        let statistics = read_to_string(directory.join("memory.stat")).unwrap_or_default();
        let cache = self.cache.iter().filter_map(|key| entry(&statistics, key)).sum();
        Some(limit.saturating_sub(number(self.usage)?.saturating_sub(cache)))
    }

    /// The least that is left to the group of the process and to those above it. A container sees only the top one.
    fn left(&self, root: &Path, memberships: &str) -> Option<u64> {
        let group = memberships.lines().find_map(|line| {
            let (controllers, group) = line.split_once(':')?.1.split_once(":/")?;
            controllers.split(',').any(|name| name == self.controller).then_some(group)
        })?;
        let mount = root.join(self.mount);
        Path::new(group).ancestors().filter_map(|group| self.left_in_group(&mount.join(group))).min()
    }
}

fn left_in_machine(root: &Path) -> Option<u64> {
    let figures = read_to_string(root.join("proc/meminfo")).ok()?;
    let kilobytes = entry(&figures, "MemAvailable:")? + entry(&figures, "SwapFree:")?;
    Some(kilobytes << 10)
}

fn free_bytes_under(root: &Path) -> Option<u64> {
    let memberships = read_to_string(root.join("proc/self/cgroup")).unwrap_or_default();
    let in_groups = HIERARCHIES.iter().filter_map(|hierarchy| hierarchy.left(root, &memberships));
    in_groups.chain(left_in_machine(root)).min()
}

/// The bytes that the process can still fill. `None` on a system that does not say.
pub fn free_bytes() -> Option<u64> {
    free_bytes_under(Path::new("/"))
}

#[cfg(test)]
mod tests {
    use std::fs;

    use super::*;

    const MACHINE: (&str, &str) = ("proc/meminfo", "MemTotal:  900 kB\nMemAvailable:   80 kB\nSwapFree: 20 kB\n");

    fn free_bytes_with(files: &[(&str, &str)]) -> Option<u64> {
        let root = std::env::temp_dir().join(format!("contact-machine-{}", std::process::id()));
        for (path, text) in files {
            let path = root.join(path);
            fs::create_dir_all(path.parent().unwrap()).unwrap();
            fs::write(path, text).unwrap();
        }
        let free = free_bytes_under(&root);
        fs::remove_dir_all(root).unwrap();
        free
    }

    #[test]
    fn the_tightest_of_the_machine_and_the_groups_counts() {
        assert_eq!(free_bytes_with(&[("unrelated", "")]), None);
        assert_eq!(free_bytes_with(&[MACHINE]), Some(100 << 10));
        let version_2 = [
            MACHINE,
            ("proc/self/cgroup", "0::/jobs/one\n"),
            ("sys/fs/cgroup/jobs/one/memory.max", "max\n"),
            ("sys/fs/cgroup/jobs/one/memory.current", "100\n"),
            ("sys/fs/cgroup/jobs/memory.max", "5000\n"),
            ("sys/fs/cgroup/jobs/memory.current", "4000\n"),
            ("sys/fs/cgroup/jobs/memory.stat", "anon 3700\ninactive_file 200\nactive_file 100\n"),
        ];
        assert_eq!(free_bytes_with(&version_2), Some(1300));
        let version_1_in_a_container = |limit| {
            free_bytes_with(&[
                MACHINE,
                ("proc/self/cgroup", "5:cpu,cpuacct:/other\n4:memory:/docker/one\n0::/\n"),
                ("sys/fs/cgroup/memory/memory.limit_in_bytes", limit),
                ("sys/fs/cgroup/memory/memory.usage_in_bytes", "700\n"),
                ("sys/fs/cgroup/memory/memory.stat", "inactive_file 1\ntotal_inactive_file 50\n"),
            ])
        };
        assert_eq!(version_1_in_a_container("2000\n"), Some(1350));
        assert_eq!(version_1_in_a_container("600\n"), Some(0));
        assert_eq!(version_1_in_a_container("9223372036854771712\n"), Some(100 << 10));
    }
}
