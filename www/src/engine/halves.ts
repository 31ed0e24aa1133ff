/**
 * The wasm module travels in two halves. The first is a module that runs, in which each function that a first verdict
 * seldom needs is a stub that traps. The second has the bodies of those. Joined, they are the module of `pkg/` again.
 */

export type Bytes = Uint8Array<ArrayBuffer>;

/** A module, cut around the functions of its code section. */
export interface Parts {
  before: Bytes;
  bodies: Bytes[];
  after: Bytes;
}

export const HEADER_BYTES = 8;
const CODE_SECTION = 10;

/** The unsigned LEB128 number at `at`, and the place after it. */
export function readNumber(bytes: Bytes, at: number): [number, number] {
  for (let value = 0, length = 0; ; length++) {
    const byte = bytes[at + length];
    if (byte === undefined) throw new Error("the module is cut off");
    value += (byte & 0x7f) * 2 ** (7 * length);
    if (byte < 0x80) return [value, at + length + 1];
  }
}

export const writeNumber = (n: number): number[] => (n < 0x80 ? [n] : [(n & 0x7f) | 0x80, ...writeNumber(n >>> 7)]);

export function concat(pieces: ArrayLike<number>[]): Bytes {
  const whole = new Uint8Array(pieces.reduce((sum, piece) => sum + piece.length, 0));
  let at = 0;
  for (const piece of pieces) {
    whole.set(piece, at);
    at += piece.length;
  }
  return whole;
}

/** What follows its own length at `at`, and the place after it. */
function readSized(bytes: Bytes, at: number): [Bytes, number] {
  const [size, start] = readNumber(bytes, at);
  if (start + size > bytes.length) throw new Error("the module is cut off");
  return [bytes.subarray(start, start + size), start + size];
}

export function cut(module: Bytes): Parts {
  let start = HEADER_BYTES;
  while (module[start] !== CODE_SECTION) start = readSized(module, start + 1)[1];
  const [code, end] = readSized(module, start + 1);
  let [count, at] = readNumber(code, 0);
  const bodies = Array.from({ length: count }, () => {
    const [body, next] = readSized(code, at);
    at = next;
    return body;
  });
  return { before: module.subarray(0, start), bodies, after: module.subarray(end) };
}

export function assemble({ before, bodies, after }: Parts): Bytes {
  const code = concat([writeNumber(bodies.length), ...bodies.flatMap((body) => [writeNumber(body.length), body])]);
  return concat([before, [CODE_SECTION], writeNumber(code.length), code, after]);
}

/** In the second half, a function that the first has is empty. */
export function join(first: Bytes, second: Bytes): Bytes {
  const [parts, { bodies: late }] = [cut(first), cut(second)];
  return assemble({ ...parts, bodies: parts.bodies.map((body, index) => (late[index]?.length ? late[index] : body)) });
}
