//! The table of operations.

use std::ffi::c_char;

use super::arguments::{array, utf8};
use super::entry::{call, contact_ctx};
use super::status::contact_status;
use super::values::{Exporter, contact_result, contact_value};
use crate::operations::{Call, Operation};

/// ---- Operations by name --------------------------------------------------------------------------------------------
///
/// Runs an operation of the table, which has the names and the keys of the command: see docs/operations.md. Each of the
/// `count` arguments has the name of its parameter as its key, and may be a text. The operation "operations" describes
/// them all.
/// `value` is a record, as a view of `result`. Its polynomials and towers are new handles. A `selection` that is not NULL
/// asks for a part of it, as "factors.[e, f]" does, and spares the work that only the rest needs.
/// CONTACT_INVALID: there is no such operation, parameter or key, or an argument is missing or of a wrong kind. Also fails
/// as the functions for the same job do.
#[unsafe(no_mangle)]
#[must_use]
pub unsafe extern "C" fn contact_run(
    ctx: *mut contact_ctx,
    operation: *const c_char,
    arguments: *const contact_value,
    count: usize,
    selection: *const c_char,
    result: *mut *mut contact_result,
    value: *mut *const contact_value,
) -> contact_status {
    // SAFETY: the conventions of the header.
    unsafe {
        call(ctx, (result, value), |arena| {
            let mut request = Call::new(Operation::named(utf8(operation, "operation")?)?);
            for argument in array(arguments, count, "arguments")? {
                let name = utf8(argument.key, "key")?;
                request = request.with(name, argument.import(arena, name, 0)?);
            }
            if !selection.is_null() {
                request = request.select(utf8(selection, "selection")?);
            }
            Exporter::export(arena, &request.run()?)
        })
    }
}
