// What the build provides: wasm-bindgen's glue for the two modules, and two bundled texts.

declare module "wasm:page" {
  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function mountPage(root: Element, services: import("./runtime").Services): void;
}

declare module "wasm:worker" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function respond(request: unknown): unknown;
}

declare const WORKER_SCRIPT: string;
declare const STYLES: string;
