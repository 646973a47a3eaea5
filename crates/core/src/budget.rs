/// An allowance of work. It counts operations, not time, so that answers are reproducible.
#[derive(Clone, Debug)]
pub struct Budget(usize);

#[derive(Debug)]
pub struct Exhausted;

impl Budget {
    pub fn new(units: usize) -> Self {
        Self(units)
    }

    /// Lends one of so many `parts` of what is left, and takes back what the work does not use.
    pub fn with_share<T>(&mut self, parts: usize, work: impl FnOnce(&mut Self) -> T) -> T {
        let mut share = Self(self.0 / parts);
        self.0 -= share.0;
        let result = work(&mut share);
        self.0 += share.0;
        result
    }

    pub fn left(&self) -> usize {
        self.0
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(units).ok_or(Exhausted)?;
        Ok(())
    }
}
