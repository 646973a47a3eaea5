// The engines are one Wasm module, served in parts. The first is the module with a trap in place of some
// functions, and zeros in place of some data. Each later part fills some of these gaps.
// @ts-check

/** What steps through the first example; what any other program of plain IMP needs; and the rest. */
export const PARTS = ["worker_first.wasm", "worker_imp.wasm", "worker_rest.wasm"];

const HEADER_BYTES = 8;
const CODE_SECTION = 10;

/** @type {(bytes: Uint8Array, at: number) => [value: number, next: number]} */
export function readNumber(bytes, at) {
  let value = 0;
  for (let weight = 1; ; weight *= 128) {
    const byte = bytes[at++] ?? 0;
    value += (byte % 128) * weight;
    if (byte < 128) return [value, at];
  }
}

/** @type {(value: number) => number[]} */
const number = (value) => (value < 128 ? [value] : [128 + (value % 128), ...number(Math.floor(value / 128))]);

/** @type {(parts: ArrayLike<number>[]) => Uint8Array<ArrayBuffer>} */
export function concatenated(parts) {
  const whole = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  parts.reduce((at, part) => (whole.set(part, at), at + part.length), 0);
  return whole;
}

/** @typedef {{ before: Uint8Array, bodies: Uint8Array[], after: Uint8Array }} Sections */

/** @type {(module: Uint8Array) => Sections} */
export function takeApart(module) {
  for (let section = HEADER_BYTES; section < module.length; ) {
    const [size, start] = readNumber(module, section + 1);
    if (module[section] === CODE_SECTION) {
      const bodies = [];
      for (let [, at] = readNumber(module, start); at < start + size; ) {
        const [length, body] = readNumber(module, at);
        bodies.push(module.subarray(body, (at = body + length)));
      }
      return { before: module.subarray(0, section), bodies, after: module.subarray(start + size) };
    }
    section = start + size;
  }
  throw new Error("not a Wasm module with code");
}

/** @type {(sections: Sections) => Uint8Array<ArrayBuffer>} */
export function putTogether({ before, bodies, after }) {
  const code = concatenated([number(bodies.length), ...bodies.flatMap((body) => [number(body.length), body])]);
  return concatenated([before, [CODE_SECTION], number(code.length), code, after]);
}

/**
 * A function is given by its index, and data by its offset in the module.
 * @type {(module: Uint8Array, partOf: (index: number) => number, partOfData: (offset: number) => number) => Uint8Array[]}
 */
export function split(module, partOf, partOfData) {
  const { before, bodies, after } = takeApart(module);
  // No locals, `unreachable`, `end`.
  const [trap, nothing] = [Uint8Array.of(0, 0, 0x0b), new Uint8Array()];
  const start = module.length - after.length;
  return PARTS.map((_, part) =>
    putTogether({
      before: part === 0 ? before : module.subarray(0, HEADER_BYTES),
      bodies: bodies.map((body, index) => (partOf(index) === part ? body : part === 0 ? trap : nothing)),
      after: after.map((byte, index) => (partOfData(start + index) === part ? byte : 0)),
    }),
  );
}

/** @type {(earlier: Uint8Array, next: Uint8Array) => Uint8Array<ArrayBuffer>} */
export function join(earlier, next) {
  const [sections, { bodies, after }] = [takeApart(earlier), takeApart(next)];
  return putTogether({
    before: sections.before,
    bodies: sections.bodies.map((body, index) => (bodies[index]?.length ? bodies[index] : body)),
    after: sections.after.map((byte, index) => byte | (after[index] ?? 0)),
  });
}
