//! The number types of gefamily.
