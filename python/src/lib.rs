//! The native part of the Python package. It is private: `package/roundbench` turns a user's arrays
//! into coordinates, and documents what they get.

mod following;
#[cfg(target_os = "linux")]
mod huge_pages;
mod matrix;
mod refusal;

#[pyo3::pymodule]
mod _native {
    #[pymodule_export]
    use crate::following::{Follower, Trace};
    #[pymodule_export]
    use crate::matrix::Matrix;

    #[pymodule_export]
    const NOISE_TOLERANCE: f64 = rounders::NOISE_TOLERANCE;
    #[pymodule_export]
    const VERSION: &str = env!("CARGO_PKG_VERSION");
}
