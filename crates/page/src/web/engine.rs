//! The page's side of the conversation: one worker, one question at a time.
//!
//! The first worker is the light one. When it answers `null`, the full one is downloaded and gets the same letter.

use crate::web::prelude::*;
use js_sys::Uint8Array;
use petitpas_protocol::conversation::Letter;
use petitpas_protocol::{Scene, Viewpoint};
use serde::de::DeserializeOwned;
use std::cell::RefCell;
use std::collections::VecDeque;
use web_sys::{MessageEvent, Worker};
use yew::Callback;
use yew::platform::pinned::oneshot;

/// A worker that has been silent this long is taken to be stuck.
const PATIENCE_MS: u32 = 20_000;
/// An answer that is no longer wanted gets this long to arrive, since a new worker must redo every run.
const GRACE_MS: u32 = 1_000;

struct Job {
    letter: Letter,
    services: Services,
    reply: Callback<Result<JsValue, Failure>>,
    on_download: Callback<bool>,
}

#[derive(Default)]
struct Engine {
    worker: Option<(Worker, [EventListener; 2])>,
    /// Whether the full worker has been downloaded, and whether it is the one that runs.
    has_full: bool,
    is_full: bool,
    /// Those that wait for it in the background, by their number. Each asks once.
    upgraded: Vec<u32>,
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
#[derive(PartialEq)]
pub struct Client {
    id: u32,
    pub services: Services,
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

    pub fn ask(&self, viewpoint: Viewpoint, reply: Callback<Result<Scene, Failure>>) {
        self.post(Subject::View(viewpoint.into()), reply.reform(read));
    }

    fn post(&self, subject: Subject, reply: Callback<Result<JsValue, Failure>>) {
        ENGINE.with_borrow_mut(|engine| {
            let letter = Letter { client: self.id, subject, departed: std::mem::take(&mut engine.departed) };
            let (services, on_download) = (self.services.clone(), self.on_download.clone());
            engine.jobs.push_back(Job { letter, services, reply, on_download });
            if engine.jobs.len() == 1 {
                engine.send_first();
            }
        });
    }

    /// It is sent at once, whether or not its answer is awaited.
    pub fn errand<T: DeserializeOwned + 'static>(
        &self,
        errand: Errand,
    ) -> impl Future<Output = Result<T, Failure>> + use<T> {
        let reply = self.post_errand(&errand);
        async { read(reply.await.unwrap_or(Err(Failure::Crashed))) }
    }

    fn post_errand(&self, errand: &Errand) -> oneshot::Receiver<Result<JsValue, Failure>> {
        let (sender, receiver) = oneshot::channel();
        let (sender, packed) =
            (RefCell::new(Some(sender)), postcard::to_allocvec(errand).expect("an errand is plain data"));
        self.post(
            Subject::Errand(packed),
            Callback::from(move |answer| _ = sender.take().map(|sender| sender.send(answer))),
        );
        receiver
    }

    /// Downloads the full worker while the light one goes on answering. A failure changes nothing.
    pub fn upgrade(&self, on_done: Callback<()>) {
        let is_first = ENGINE.with_borrow_mut(|engine| {
            let is_first = !engine.upgraded.contains(&self.id);
            engine.upgraded.extend(is_first.then_some(self.id));
            is_first
        });
        let services = self.services.clone();
        yew::platform::spawn_local(async move {
            if is_first && services.load_full_worker().await.is_ok() {
                ENGINE.with_borrow_mut(|engine| engine.has_full = true);
                on_done.emit(());
            }
        });
    }

    /// Says that its question is about a text that has since changed.
    pub fn abandon(&self) {
        ENGINE.with_borrow_mut(|engine| {
            let is_own = engine.jobs.front().is_some_and(|job| {
                job.letter.client == self.id && matches!(job.letter.subject, Subject::View(_))
            });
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

fn read<T: DeserializeOwned>(answer: Result<JsValue, Failure>) -> Result<T, Failure> {
    postcard::from_bytes(&Uint8Array::new(&answer?).to_vec()).map_err(|_| Failure::Crashed)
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

fn change_worker() {
    let waiting = ENGINE.with_borrow_mut(|engine| {
        let job = engine.jobs.front().filter(|_| !engine.is_full)?;
        let waiting = (job.services.clone(), job.on_download.clone());
        engine.terminate();
        (engine.watchdog, engine.is_downloading) = (None, true);
        Some(waiting)
    });
    let Some((services, on_download)) = waiting else { return finish(Err(Failure::Crashed)) };
    on_download.emit(true);
    yew::platform::spawn_local(async move {
        let outcome = services.load_full_worker().await;
        on_download.emit(false);
        ENGINE.with_borrow_mut(|engine| {
            (engine.has_full, engine.is_downloading, engine.is_abandoned) = (outcome.is_ok(), false, false)
        });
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
        if self.worker.is_none() || self.has_full != self.is_full {
            let services = job.services.clone();
            self.terminate();
            self.is_full = self.has_full;
            self.worker = services.spawn_worker().ok().map(listen);
        }
        let Some(job) = self.jobs.front() else { return };
        let letter =
            Uint8Array::from(&postcard::to_allocvec(&job.letter).expect("a letter is plain data")[..]);
        match self.worker.as_ref().map(|(worker, _)| worker.post_message(&letter)) {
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
        let data = event.unchecked_ref::<MessageEvent>().data();
        // A string is how the worker says that the engines have failed.
        match data.as_string() {
            Some(error) if error.contains("panicked") => finish(Err(Failure::Panicked)),
            Some(_) => finish(Err(Failure::Crashed)),
            None if data.is_null() => change_worker(),
            None => finish(Ok(data)),
        }
    });
    let crashes = EventListener::new(&worker, "error", |_| finish(Err(Failure::Crashed)));
    (worker, [answers, crashes])
}
