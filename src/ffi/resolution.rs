//! The Tjurina number and the resolution of a point on a curve.

use super::arguments::convert;
use super::entry::{call, contact_ctx};
use super::polynomial::contact_poly;
use super::status::contact_status;

/// A vertex of the dual graph of a resolution. Divisors and branches are named by their indices, from 0.
#[repr(C)]
pub struct contact_exceptional_divisor {
    /// The multiplicity of the strict transform of the curve, at the point whose blow-up made the divisor.
    pub multiplicity: u64,
    /// The order of f along the divisor.
    pub order: u64,
    pub self_intersection: i64,
    /// The divisors that it meets.
    pub neighbours: *const usize,
    pub neighbour_count: usize,
    /// The branches that meet it, in the order of contact_poly_invariants.
    pub branches: *const usize,
    pub branch_count: usize,
}

// SAFETY: the pointers lead to views that never change, and the library reads nothing through them.
unsafe impl Send for contact_exceptional_divisor {}

/// The Tjurina number of the curve f = 0 at the origin: the dimension of its local ring modulo f and the two derivatives.
/// For another point, take contact_poly_germ first. Fails as contact_poly_invariants does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_tjurina(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    tjurina: *mut u64,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe { call(ctx, tjurina, |arena| Ok(arena.get(poly, "poly")?.tjurina()?)) }
}

/// The divisors of the minimal embedded resolution of the curve f = 0 at the origin, over the algebraic closure, as a view
/// of `poly`. They stand in an order in which blow-ups make them. A node has one, and a smooth point none.
/// CONTACT_LIMIT: there are more than 2^16. Also fails as contact_poly_invariants does.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_poly_resolution(
    ctx: *mut contact_ctx,
    poly: *const contact_poly,
    divisors: *mut *const contact_exceptional_divisor,
    count: *mut usize,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (divisors, count), |arena| {
            let resolution = arena.get(poly, "poly")?.invariants()?.resolution()?;
            let divisors = convert(&resolution, |divisor| {
                Ok(contact_exceptional_divisor {
                    multiplicity: divisor.multiplicity,
                    order: divisor.order,
                    self_intersection: divisor.self_intersection,
                    neighbours: arena.add_view(poly, divisor.neighbours.clone())?,
                    neighbour_count: divisor.neighbours.len(),
                    branches: arena.add_view(poly, divisor.branches.clone())?,
                    branch_count: divisor.branches.len(),
                })
            })?;
            arena.add_array(poly, divisors)
        })
    }
}
