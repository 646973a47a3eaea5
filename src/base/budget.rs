/// An allowance of work. It counts operations, not time, so that answers are reproducible.
#[derive(Clone, Debug)]
pub struct Budget(usize);

#[derive(Debug)]
pub struct Exhausted;

impl Budget {
    pub fn new(units: usize) -> Self {
        Self(units)
    }

    pub fn spend(&mut self, units: usize) -> Result<(), Exhausted> {
        self.0 = self.0.checked_sub(units).ok_or(Exhausted)?;
        Ok(())
    }
}
