// libcontact: exact local algebra, on contact towers.  SPDX-License-Identifier: MIT OR Apache-2.0
//
// This header is the reference manual. It is valid C99 and C++17, and is generated from src/ffi by `make header`.
// These conventions hold for every function, and are not repeated.
//
// Arguments   The context comes first, then the inputs, then the outputs. Inputs are copied or borrowed for the call,
//             never consumed. Outputs are written on success only. Texts are UTF-8 and end in a zero byte. No pointer
//             may be NULL, unless the function says so or it is an array of length 0.
//
// Failure     A call returns a status. On failure it leaves one line in the context (contact_ctx_message), frees what
//             it had made, and leaves the context and its handles usable. Each function lists the failures that are
//             its own. Any may also return CONTACT_NULL_ARGUMENT or CONTACT_BAD_HANDLE; and any that computes,
//             CONTACT_LIMIT, CONTACT_TIMEOUT, CONTACT_NO_MEMORY, CONTACT_INTERRUPTED or CONTACT_INTERNAL. The library
//             never prints, exits, jumps or throws, and installs no signal handler.
//
// Handles     The context owns every handle made in it. Free one (contact_free), those made since a mark
//             (contact_ctx_release) unless they are kept (contact_keep), or all (contact_ctx_free), in any order: an
//             object keeps alive what it depends on. The value of an object never changes. A handle is a checked
//             number, not an address: one that is freed, of another context or of another type gets
//             CONTACT_BAD_HANDLE.
//
// Views       A text or an array that a function gives out is a read-only view, which the caller never frees. It lives
//             until the handle that it was taken from is freed, or until a release to a mark older than the view.
//
// Threads     One thread uses a context at a time, and contexts are independent. Only contact_ctx_cancel may be called
//             from anywhere. The library starts no thread, unless contact_ctx_set_threads allows it.
//
// Callbacks   A callback runs on the calling thread, and must return normally: no longjmp and no exception. It may use
//             other contexts. A call on its own context, other than contact_ctx_cancel, gets CONTACT_INVALID.
//
// Rounding    The host may use any floating-point rounding mode. A call computes in the default mode, and restores the
//             host's on return. A callback runs in the host's mode; one that it sets is the host's from then on, and
//             does not reach the library's arithmetic.
//
// Numbers     Counts and indices of arrays are size_t. Degrees and other numbers of the mathematics have 64 bits.
//             A value of an enum is passed as an int.
//
// Versions    While the SONAME stays, functions and constants are only added, and no struct or number changes.
