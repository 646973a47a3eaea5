//! What is kept of one stepper between two viewpoints, and how long each may take.

use crate::options::ASK_THE_ROOM;
use crate::{Language, Memo, Scene, Viewpoint};
use petitpas_core::timeline::{Machine, Timeline};
use std::cell::{Cell, Ref, RefCell};

#[derive(Default)]
pub struct Session(Memo);

impl Session {
    /// `None` if these languages cannot show it all.
    pub fn scene(&self, languages: &[&dyn Language], viewpoint: &Viewpoint, clock: Clock) -> Option<Scene> {
        let language = languages.iter().find(|language| language.name() == viewpoint.document.language)?;
        let mut scene = language.scene(viewpoint, &self.0.get(language.name(), Memo::default), &clock)?;
        if let Some(frame) = &mut scene.frame {
            frame.is_partial = clock.has_run_out.get();
            if viewpoint.document.options.is_on(ASK_THE_ROOM)
                && (frame.ending.is_none() || frame.step < frame.last_step || frame.hides_ending)
            {
                (frame.is_asking, frame.last_step, frame.ending) = (true, frame.step, None);
                frame.choices.retain(|choice| choice.picked.is_none());
            }
        }
        Some(scene)
    }
}

/// A run is explored a slice of time at once, so that an answer comes soon. The page then asks again.
pub struct Clock {
    now: fn() -> f64,
    slice: f64,
    has_run_out: Cell<bool>,
}

impl Clock {
    pub fn new(now: fn() -> f64, slice: f64) -> Self {
        Self { now, slice, has_run_out: false.into() }
    }

    pub fn unlimited() -> Self {
        Self::new(|| 0.0, f64::INFINITY)
    }

    /// `work` is told whether to go on, and says whether it has finished.
    pub fn spend(&self, work: impl FnOnce(&dyn Fn() -> bool) -> bool) {
        let deadline = (self.now)() + self.slice;
        if !work(&|| (self.now)() < deadline) {
            self.has_run_out.set(true);
        }
    }

    pub fn explore<'a, M: Machine>(&self, run: &'a RefCell<Timeline<M>>) -> Ref<'a, Timeline<M>> {
        self.spend(|goes_on| {
            run.borrow_mut().explore(goes_on);
            run.borrow().ending().is_some()
        });
        run.borrow()
    }
}
