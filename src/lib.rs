//! Gaussian elimination written once and generated many times.
