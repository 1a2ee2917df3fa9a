//! Reading the constants that a caller may replace.

use crate::{Config, Error, Weight};

/// The name and the meaning of a constant.
pub(crate) type Constant = (&'static str, &'static str);

impl Config {
    /// The same, for an algorithm that reads `constants`. Those it builds on let them pass.
    pub(crate) fn declaring(&self, constants: &[Constant]) -> Self {
        let mut config = self.clone();
        let new = constants.iter().map(|constant| constant.0);
        config.declared.extend(new.filter(|name| !self.declared.contains(name)));
        config
    }

    /// Refuses a constant that nobody has declared, which would be ignored.
    pub(crate) fn check_constants(&self) -> Result<(), Error> {
        let unknown = self.constants.keys().find(|name| !self.declared.contains(&name.as_str()));
        unknown.map_or(Ok(()), |name| {
            let known =
                if self.declared.is_empty() { "none".into() } else { self.declared.join(", ") };
            Err(Error::UnknownConstant { name: name.as_str().into(), known: known.into() })
        })
    }

    fn constant_that(
        &self,
        name: &'static str,
        wanted: &'static str,
        holds: impl Fn(f64) -> bool,
    ) -> Result<Option<f64>, Error> {
        match self.constants.get(name) {
            Some(&value) if !holds(value) => Err(Error::BadConstant { name, value, wanted }),
            value => Ok(value.copied()),
        }
    }

    /// The constant `name`, above 0 and at most 1, or `default`.
    pub(crate) fn fraction(&self, name: &'static str, default: f64) -> Result<f64, Error> {
        let holds = |value| value > 0.0 && value <= 1.0;
        Ok(self.constant_that(name, "above 0 and at most 1", holds)?.unwrap_or(default))
    }

    /// The constant `name`, at least 1, or `default`.
    pub(crate) fn at_least_one(&self, name: &'static str, default: f64) -> Result<f64, Error> {
        let holds = |value: f64| value >= 1.0 && value.is_finite();
        Ok(self.constant_that(name, "at least 1", holds)?.unwrap_or(default))
    }

    /// Whether the constant `name`, 0 or 1, is set to 1.
    pub(crate) fn switch(&self, name: &'static str) -> Result<bool, Error> {
        Ok(self.constant_that(name, "0 or 1", |value| value == 0.0 || value == 1.0)? == Some(1.0))
    }
}

/// `weight` in whole units, at least one.
pub(crate) fn positive_units(weight: f64) -> u64 {
    ((weight * Weight::UNITS_IN_ONE as f64) as u64).max(1)
}
