// The worker's first message is the engines' compiled module. Every later one is a request.

import init, { respond } from "wasm:worker";

let ready: Promise<unknown> | undefined;

self.onmessage = ({ data }: MessageEvent): void => {
  if (ready === undefined) {
    ready = init({ module_or_path: data as WebAssembly.Module });
    return;
  }
  // An answer that the page cannot read tells it that the engines have crashed.
  ready.then(() => { postMessage(respond(data)); }).catch(() => { postMessage(null); });
};
