//! The page's side of the conversation: one worker, one question at a time.
//!
//! The first worker has only the first part of the engines, and crashes on a question that needs more.
//! The next part is then downloaded, and a new worker gets the same question.

use super::services::{Services, to_js};
use super::worker::{Question, Subject, unpack};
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
    NotDownloaded,
}

impl Failure {
    pub fn key(self) -> &'static str {
        match self {
            Self::Crashed | Self::Abandoned => "engine-failed",
            Self::Stuck => "engine-stuck",
            Self::NotDownloaded => "engine-not-downloaded",
        }
    }
}

struct Job {
    question: Question,
    services: Services,
    reply: Callback<Result<JsValue, Failure>>,
    on_download: Callback<bool>,
}

#[derive(Default)]
struct Engine {
    worker: Option<(Worker, [EventListener; 2])>,
    has_whole_engines: bool,
    is_downloading: bool,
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
    /// Hears when its question starts and stops waiting for a download.
    on_download: Callback<bool>,
}

impl Client {
    pub fn new(services: Services, on_download: Callback<bool>) -> Self {
        let id = ENGINE.with_borrow_mut(|engine| {
            engine.clients += 1;
            engine.clients
        });
        Self { id, services, on_download }
    }

    pub fn ask<T: DeserializeOwned + 'static>(&self, subject: Subject, reply: Callback<Result<T, Failure>>) {
        let reply = reply.reform(|answer: Result<JsValue, Failure>| unpack(&answer?).ok_or(Failure::Crashed));
        ENGINE.with_borrow_mut(|engine| {
            let question =
                Question { client: self.id, subject, departed: std::mem::take(&mut engine.departed) };
            let (services, on_download) = (self.services.clone(), self.on_download.clone());
            engine.jobs.push_back(Job { question, services, reply, on_download });
            if engine.jobs.len() == 1 {
                engine.send_first();
            }
        });
    }

    /// Says that its question is about a text that has since changed.
    pub fn abandon(&self) {
        ENGINE.with_borrow_mut(|engine| {
            let is_own = engine.jobs.front().is_some_and(|job| job.question.client == self.id);
            if is_own && !engine.is_abandoned && !engine.is_downloading {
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
        if answer.is_err() {
            engine.terminate();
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

fn on_crash() {
    let waiting = ENGINE.with_borrow_mut(|engine| {
        let job = engine.jobs.front().filter(|_| !engine.has_whole_engines)?;
        let waiting = (job.services.clone(), job.on_download.clone());
        engine.terminate();
        (engine.watchdog, engine.is_downloading) = (None, true);
        Some(waiting)
    });
    let Some((services, on_download)) = waiting else { return finish(Err(Failure::Crashed)) };
    on_download.emit(true);
    yew::platform::spawn_local(async move {
        let outcome = services.load_more_engines().await;
        on_download.emit(false);
        ENGINE.with_borrow_mut(|engine| (engine.is_downloading, engine.is_abandoned) = (false, false));
        match outcome {
            Ok(_) => ENGINE.with_borrow_mut(Engine::send_first),
            Err(_) => finish(Err(Failure::NotDownloaded)),
        }
    });
}

impl Engine {
    fn terminate(&mut self) {
        if let Some((worker, _listeners)) = self.worker.take() {
            worker.terminate();
        }
    }

    fn send_first(&mut self) {
        let Some(job) = self.jobs.front() else { return };
        if self.worker.is_none() {
            self.has_whole_engines = job.services.has_whole_engines();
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
        let data = event.unchecked_ref::<MessageEvent>().data();
        if data.is_string() { on_crash() } else { finish(Ok(data)) }
    });
    let crashes = EventListener::new(&worker, "error", |_| on_crash());
    (worker, [answers, crashes])
}
