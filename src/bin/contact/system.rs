//! What the command asks of the system: CPU time, the size of the memory, and large pages for the heap.

pub fn cpu_seconds(clock: libc::clockid_t) -> f64 {
    let mut time = libc::timespec { tv_sec: 0, tv_nsec: 0 };
    // SAFETY: the pointer is valid for the one write that the call makes.
    unsafe { libc::clock_gettime(clock, &mut time) };
    time.tv_sec as f64 + time.tv_nsec as f64 * 1e-9
}

/// In bytes.
pub fn machine_memory() -> Option<usize> {
    // SAFETY: it has no precondition.
    let [pages, size] = [libc::_SC_PHYS_PAGES, libc::_SC_PAGESIZE].map(|name| unsafe { libc::sysconf(name) });
    usize::try_from(pages).ok()?.checked_mul(usize::try_from(size).ok()?)
}

/// Page faults can take a fifth of a short run. So the heap keeps what is freed, and lies on huge pages once it has
/// outgrown a small job. The library leaves these choices to its host.
pub fn prepare_heap() {
    #[cfg(all(target_os = "linux", target_env = "gnu"))]
    {
        const HUGE_PAGE: usize = 2 << 20;
        const KEPT_PAGES: usize = 10;
        let room = |pages: usize| {
            let mut room = Vec::<u8>::new();
            room.try_reserve_exact(pages * HUGE_PAGE).ok().map(|()| std::hint::black_box(room))
        };
        let is_tight = |resource| {
            let mut limit = libc::rlimit { rlim_cur: 0, rlim_max: 0 };
            // SAFETY: the pointer is valid for the one write that the call makes.
            unsafe { libc::getrlimit(resource, &mut limit) };
            limit.rlim_cur < 1 << 30
        };
        // What the heap keeps counts against these limits.
        if is_tight(libc::RLIMIT_AS) || is_tight(libc::RLIMIT_DATA) {
            return;
        }
        // Once it has freed a block, glibc takes smaller ones from the heap, and keeps twice as much.
        drop(room(KEPT_PAGES + 3));
        let Some(mut heap) = room(KEPT_PAGES + 2) else { return };
        let small_job = HUGE_PAGE / 4;
        let padding = small_job + (heap.as_ptr().addr() + small_job).wrapping_neg() % HUGE_PAGE;
        // SAFETY: the pages lie inside the block, and this advice changes no contents. A refusal is harmless.
        unsafe { libc::madvise(heap.as_mut_ptr().add(padding).cast(), KEPT_PAGES * HUGE_PAGE, libc::MADV_HUGEPAGE) };
    }
}
