//! What the integration tests cannot reach: the shortcuts one at a time, and the primes that they try.

mod bad_primes;
mod shortcuts;
