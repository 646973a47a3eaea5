// The worker's first message is the engines' compiled module. Every later one is a stepper's
// question, or a `request` from the JavaScript API.

import init, { ask, respond } from "wasm:worker";

let ready: Promise<unknown> | undefined;

self.onmessage = ({ data }: MessageEvent<{ request?: unknown }>): void => {
  if (ready === undefined) {
    ready = init({ module_or_path: data });
    // A failure to start is the answer to the first question, which may come later.
    ready.catch(() => undefined);
    return;
  }
  ready
    .then(() => { postMessage(data.request === undefined ? respond(data) : ask(data.request)); })
    // No answer is a string, so this tells the other side that the engines have failed.
    .catch((error: unknown) => { postMessage(String(error)); });
};
