//! The dynamic set sampler (Algorithm 3).

mod sampler;
#[cfg(test)]
mod tests;

pub use sampler::SetSampler;
