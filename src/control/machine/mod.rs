//! The physical memory that the process can still fill.
//!
//! An allocation past this bound succeeds, and the process is killed when it touches the pages. So the bound is read.

#[cfg(not(target_os = "macos"))]
mod linux;
#[cfg(target_os = "macos")]
mod macos;

#[cfg(not(target_os = "macos"))]
pub use linux::free_bytes;
#[cfg(target_os = "macos")]
pub use macos::free_bytes;
