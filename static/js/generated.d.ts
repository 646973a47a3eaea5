// What the build provides: wasm-bindgen's glue for the three modules, and a few constants.

declare module "wasm:page" {
  type Services = import("./runtime").Services;
  type Attributes = Record<string, string>;

  export default function init(options: { module_or_path: BufferSource }): Promise<unknown>;
  export function learnLanguages(descriptions: Uint8Array): void;
  export function mountPage(root: Element, services: Services, link: string | undefined): void;
  export function whenIdle(callback: () => void): void;
  export class Stepper {
    constructor(root: Element, services: Services, source: string, attributes: Attributes, listener: (report: never) => void);
    load(source: string, attributes: Attributes): void;
    restyle(attributes: Attributes): void;
    seek(step: number): void;
    resized(): void;
    destroy(): void;
  }
}

declare module "wasm:light" {
  export default function init(options: { module_or_path: WebAssembly.Module }): Promise<unknown>;
  /** `undefined` asks for the full worker. */
  export function respond(letter: Uint8Array): Uint8Array | undefined;
}

declare module "wasm:full" {
  export { default, respond } from "wasm:light";
  export function learn(locale: string, messages: string): void;
  export function ask(request: string): string;
}

/** What the languages say of themselves, in Base64, and the options that are attributes. */
declare const DESCRIPTIONS: string;
declare const ATTRIBUTES: string[];
declare const WORKER_SCRIPT: string;
declare const STYLES: string;
/** Changes with the content of the assets, so that no cache can mix two releases. */
declare const RELEASE: string;
/** In the classic script, each asset gzipped and in Base64. The modules fetch theirs. */
declare const INLINE_ASSETS: Record<string, string> | undefined;
/** Of each asset, as `integrity` takes it. */
declare const HASHES: Record<string, string>;
/** In the build for bundlers, each asset is a module of its own, packed as in the classic script. */
declare const IS_FOR_BUNDLERS: boolean;
declare const ASSET_MODULES: Record<string, () => Promise<{ default: string }>>;
