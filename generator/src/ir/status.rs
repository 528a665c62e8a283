//! The result codes of kernels. The numbers are part of the ABI.

/// What a kernel reports. A negative code `-k` is not listed: it blames the `k`-th argument.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[allow(missing_docs, reason = "`text` describes each")]
pub enum Status {
    Ok = 0,
    Singular = 1,
    Overflow = 2,
    Underflow = 3,
    NeedsPivoting = 4,
    NotFinite = 5,
    NoMemory = 6,
    Inconsistent = 7,
    Uncertain = 8,
    Internal = 9,
    Cancelled = 10,
    NotDefinite = 11,
    OutOfRange = 12,
    Raised = 13,
}

impl Status {
    /// Every status, in the order of their codes.
    pub const ALL: [Status; 14] = [
        Status::Ok,
        Status::Singular,
        Status::Overflow,
        Status::Underflow,
        Status::NeedsPivoting,
        Status::NotFinite,
        Status::NoMemory,
        Status::Inconsistent,
        Status::Uncertain,
        Status::Internal,
        Status::Cancelled,
        Status::NotDefinite,
        Status::OutOfRange,
        Status::Raised,
    ];

    /// The name of the constant, without the `GEF_` that C and Fortran put before it.
    pub fn name(self) -> &'static str {
        self.wording().0
    }

    /// What the status means, as `gef_status_text` gives it.
    pub fn text(self) -> &'static str {
        self.wording().1
    }

    fn wording(self) -> (&'static str, &'static str) {
        match self {
            Status::Ok => ("OK", "success"),
            Status::Singular => ("SINGULAR", "the matrix is singular"),
            Status::Overflow => ("OVERFLOW", "a value overflows the number type"),
            Status::Underflow => ("UNDERFLOW", "a non-zero result underflows to zero"),
            Status::NeedsPivoting => {
                ("NEEDS_PIVOTING", "the matrix cannot be factored in this order without pivoting")
            }
            Status::NotFinite => ("NOT_FINITE", "the matrix holds or produces an infinity or NaN"),
            Status::Inconsistent => ("INCONSISTENT", "the system has no solution"),
            Status::Uncertain => {
                ("UNCERTAIN", "the results are written, but rest on a probabilistic zero test")
            }
            Status::Internal => ("INTERNAL", "a fault in the library stopped the call"),
            Status::Cancelled => ("CANCELLED", "the progress callback cancelled the work"),
            Status::NotDefinite => ("NOT_DEFINITE", "the matrix is not positive definite"),
            Status::OutOfRange => ("OUT_OF_RANGE", "an index, a size or a divisor is out of range"),
            Status::Raised => ("RAISED", "the procedure stopped with an error"),
            Status::NoMemory => ("NO_MEMORY", "the workspace could not be allocated"),
        }
    }
}
