// What the build provides: wasm-bindgen's glue for the two modules, and a few constants.

declare module "wasm:page" {
  type Services = import("./runtime").Services;
  type Attributes = Record<string, string>;

  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function mountPage(root: Element, services: Services, link: string | undefined): void;
  export function whenIdle(callback: () => void): void;
  export class Stepper {
    constructor(root: Element, services: Services, source: string, attributes: Attributes, listener: (report: never) => void);
    load(source: string, attributes: Attributes): void;
    restyle(attributes: Attributes): void;
    seek(step: number): void;
    destroy(): void;
  }
}

declare module "wasm:worker" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  export function respond(question: unknown): unknown;
  export function ask(request: unknown): unknown;
}

declare const WORKER_SCRIPT: string;
declare const STYLES: string;
/** Changes with the content of the assets, so that no cache can mix two releases. */
declare const RELEASE: string;
/** In the classic script, each asset gzipped and in Base64. The modules fetch theirs. */
declare const INLINE_ASSETS: Record<string, string> | undefined;
