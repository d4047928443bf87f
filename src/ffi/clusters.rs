//! The cluster picture of the roots of a polynomial over a local field.

use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::local_factors::contact_factors;
use super::rational::contact_rational;
use super::status::contact_status;

/// An orbit of conjugate clusters of roots.
#[repr(C)]
pub struct contact_cluster_orbit {
    /// The number of roots in each cluster.
    pub size: usize,
    /// The least valuation of the difference of two of its roots. It is infinite for a single root.
    pub depth: contact_rational,
    /// The number of the clusters of the orbit that one parent holds.
    pub copies: usize,
    /// The indices of the orbits of its largest proper subclusters.
    pub children: *const usize,
    pub child_count: usize,
}

// SAFETY: the pointer leads to a view that never changes, and the library reads nothing through it.
unsafe impl Send for contact_cluster_orbit {}

/// The orbits of the clusters of the roots, as a view. The first is the cluster of all roots.
/// CONTACT_INVALID: the polynomial is inexact or inseparable, or has a repeated factor.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_factors_clusters(
    ctx: *mut contact_ctx,
    factors: *const contact_factors,
    orbits: *mut *const contact_cluster_orbit,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (orbits, count), |arena| {
            let orbits = convert(&arena.get(factors, "factors")?.clusters()?, |orbit| {
                Ok(contact_cluster_orbit {
                    size: orbit.size,
                    depth: orbit.depth.into(),
                    copies: orbit.copies,
                    children: arena.add_view(factors, orbit.children.clone())?,
                    child_count: orbit.children.len(),
                })
            })?;
            arena.add_array(factors, orbits)
        })
    }
}
