//! Word-size modular arithmetic and number-theoretic transforms.
