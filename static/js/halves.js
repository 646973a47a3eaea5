// The engines are one Wasm module, served in two halves. The first is the module with a trap in place of
// each function that the first example does not call, and zeros in place of some data. The rest has what it lacks.
// @ts-check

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

/** @typedef {{ before: Uint8Array, bodies: Uint8Array[], after: Uint8Array }} Parts */

/** @type {(module: Uint8Array) => Parts} */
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

/** @type {(parts: Parts) => Uint8Array<ArrayBuffer>} */
export function putTogether({ before, bodies, after }) {
  const code = concatenated([number(bodies.length), ...bodies.flatMap((body) => [number(body.length), body])]);
  return concatenated([before, [CODE_SECTION], number(code.length), code, after]);
}

/** @type {(module: Uint8Array, isFirst: (index: number) => boolean, isFirstData: (offset: number) => boolean) => [first: Uint8Array<ArrayBuffer>, rest: Uint8Array]} */
export function split(module, isFirst, isFirstData) {
  const parts = takeApart(module);
  // No locals, `unreachable`, `end`.
  const [trap, nothing] = [Uint8Array.of(0, 0, 0x0b), new Uint8Array()];
  const others = parts.bodies.map((body, index) => (isFirst(index) ? nothing : body));
  const start = module.length - parts.after.length;
  /** @type {(isOfFirst: boolean) => Uint8Array} */
  const data = (isOfFirst) => parts.after.map((byte, index) => (isFirstData(start + index) === isOfFirst ? byte : 0));
  return [
    putTogether({ ...parts, bodies: parts.bodies.map((body, index) => (isFirst(index) ? body : trap)), after: data(true) }),
    putTogether({ before: module.subarray(0, HEADER_BYTES), bodies: others, after: data(false) }),
  ];
}

/** @type {(first: Uint8Array, rest: Uint8Array) => Uint8Array<ArrayBuffer>} */
export function join(first, rest) {
  const [parts, { bodies, after }] = [takeApart(first), takeApart(rest)];
  return putTogether({
    before: parts.before,
    bodies: parts.bodies.map((body, index) => (bodies[index]?.length ? bodies[index] : body)),
    after: parts.after.map((byte, index) => byte | (after[index] ?? 0)),
  });
}
