// The worker's first message is its engines. Every later one is a stepper's letter, or a request from the JavaScript API.

import * as full from "wasm:full";
import * as light from "wasm:light";
import type { Engines } from "./assets";

export interface Request {
  json: string;
  /** Each locale that the worker has not had yet, with its messages. */
  catalogues: [string, string][];
}

let ready: Promise<typeof light> | undefined;

function answer(engines: typeof light, message: Uint8Array | Request): unknown {
  if (message instanceof Uint8Array) return engines.respond(message) ?? null;
  for (const catalogue of message.catalogues) full.learn(...catalogue);
  return { json: full.ask(message.json) };
}

self.onmessage = ({ data }: MessageEvent<Engines & (Uint8Array | Request)>): void => {
  if (ready === undefined) {
    const engines = data.isFull ? full : light;
    ready = engines.default({ module_or_path: data.module }).then(() => engines);
    // A failure to start is the answer to the first letter, which may come later.
    ready.catch(() => undefined);
    return;
  }
  ready
    .then((engines) => { postMessage(answer(engines, data)); })
    .catch((error: unknown) => {
      if (String(error).includes("panicked")) console.error(error);
      // No answer is a string, so this tells the other side that the engines have failed.
      postMessage(String(error));
    });
};
