//! The page's side of the conversation: one worker, one question at a time.

use super::services::{Services, to_js};
use super::worker::{Question, Subject};
use gloo::events::EventListener;
use gloo::timers::callback::Timeout;
use serde::de::DeserializeOwned;
use std::cell::RefCell;
use std::collections::VecDeque;
use wasm_bindgen::{JsCast, JsValue};
use web_sys::{MessageEvent, Worker};
use yew::Callback;

/// A worker that has been silent this long is taken to be stuck.
const PATIENCE_MS: u32 = 20_000;
/// An answer that is no longer wanted gets this long to arrive, since a new worker must redo every run.
const GRACE_MS: u32 = 1_000;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Failure {
    Crashed,
    Stuck,
    Abandoned,
}

struct Job {
    question: Question,
    services: Services,
    reply: Callback<Result<JsValue, Failure>>,
}

#[derive(Default)]
struct Engine {
    worker: Option<(Worker, [EventListener; 2])>,
    /// The first is in the worker's hands.
    jobs: VecDeque<Job>,
    watchdog: Option<Timeout>,
    is_abandoned: bool,
    clients: u32,
    departed: Vec<u32>,
}

thread_local! {
    static ENGINE: RefCell<Engine> = RefCell::default();
}

/// One stepper's line to the worker, which all the steppers of a page share.
pub struct Client {
    id: u32,
    services: Services,
}

impl Client {
    pub fn new(services: Services) -> Self {
        let id = ENGINE.with_borrow_mut(|engine| {
            engine.clients += 1;
            engine.clients
        });
        Self { id, services }
    }

    pub fn ask<T: DeserializeOwned + 'static>(&self, subject: Subject, reply: Callback<Result<T, Failure>>) {
        let reply = reply.reform(|answer: Result<JsValue, Failure>| {
            serde_wasm_bindgen::from_value(answer?).map_err(|_| Failure::Crashed)
        });
        ENGINE.with_borrow_mut(|engine| {
            let question =
                Question { client: self.id, subject, departed: std::mem::take(&mut engine.departed) };
            engine.jobs.push_back(Job { question, services: self.services.clone(), reply });
            if engine.jobs.len() == 1 {
                engine.send_first();
            }
        });
    }

    /// Says that its question is about a text that has since changed.
    pub fn abandon(&self) {
        ENGINE.with_borrow_mut(|engine| {
            if !engine.is_abandoned && engine.jobs.front().is_some_and(|job| job.question.client == self.id) {
                engine.is_abandoned = true;
                engine.fail_after(GRACE_MS, Failure::Abandoned);
            }
        });
    }
}

impl Drop for Client {
    fn drop(&mut self) {
        ENGINE.with_borrow_mut(|engine| engine.departed.push(self.id));
    }
}

fn finish(answer: Result<JsValue, Failure>) {
    let job = ENGINE.with_borrow_mut(|engine| {
        if answer.is_err()
            && let Some((worker, _listeners)) = engine.worker.take()
        {
            worker.terminate();
        }
        (engine.watchdog, engine.is_abandoned) = (None, false);
        let job = engine.jobs.pop_front();
        engine.send_first();
        job
    });
    if let Some(job) = job {
        job.reply.emit(answer);
    }
}

impl Engine {
    fn send_first(&mut self) {
        let Some(job) = self.jobs.front() else { return };
        if self.worker.is_none() {
            self.worker = job.services.spawn_worker().ok().map(listen);
        }
        match self.worker.as_ref().map(|(worker, _)| worker.post_message(&to_js(&job.question))) {
            Some(Ok(())) => self.fail_after(PATIENCE_MS, Failure::Stuck),
            _ => self.fail_after(0, Failure::Crashed),
        }
    }

    fn fail_after(&mut self, milliseconds: u32, failure: Failure) {
        self.watchdog = Some(Timeout::new(milliseconds, move || finish(Err(failure))));
    }
}

fn listen(worker: Worker) -> (Worker, [EventListener; 2]) {
    let answers = EventListener::new(&worker, "message", |event| {
        // A string is how the worker says that the engines have failed.
        finish(
            Some(event.unchecked_ref::<MessageEvent>().data())
                .filter(|data| !data.is_string())
                .ok_or(Failure::Crashed),
        );
    });
    let crashes = EventListener::new(&worker, "error", |_| finish(Err(Failure::Crashed)));
    (worker, [answers, crashes])
}
