/** What a call leaves in memory for the garbage collector, seen by keeping hold of every array that it uses. */
import { vi } from 'vitest';

type Watched = Uint8Array | Uint32Array | BigUint64Array;

/** The whole buffer behind an array, as it is when the call ends. */
export interface Leftover {
  readonly type: string;
  readonly bytes: Buffer;
  /** The parts of `bytes` that are not all zeros. Most of a WebAssembly memory is, and need not be searched. */
  readonly parts: readonly Buffer[];
}

const TYPED_ARRAY = Object.getPrototypeOf(Uint8Array.prototype);

/** Long enough not to be met by chance. */
const PIECE_BYTES = 8;

const ZEROS = Buffer.alloc(4096);

/** The blocks that hold something, each with enough of its neighbours for a piece that crosses its ends. */
function partsOf(bytes: Buffer): Buffer[] {
  const spans: [number, number][] = [];
  for (let start = 0; start < bytes.length; start += ZEROS.length) {
    const end = Math.min(bytes.length, start + ZEROS.length);
    if (bytes.compare(ZEROS, 0, end - start, start, end) === 0) continue;
    if (spans.at(-1)?.[1] === start) spans.at(-1)[1] = end;
    else spans.push([start, end]);
  }
  return spans.map(([start, end]) => bytes.subarray(Math.max(0, start - PIECE_BYTES), end + PIECE_BYTES));
}

/** The arrays that `work` makes or writes into, but for those that it wipes. A WebAssembly memory is among them. */
export function leftoversOf(work: () => unknown): Leftover[] {
  const arrays = new Map<ArrayBufferLike, Watched>();
  const keep = (array: Watched) => arrays.has(array.buffer) || arrays.set(array.buffer, array);
  const undo: (() => void)[] = [];
  function replace(owner: object, name: string, handler: ProxyHandler<object>): void {
    const original = owner[name];
    owner[name] = new Proxy(original, handler);
    undo.push(() => Reflect.set(owner, name, original));
  }

  for (const name of ['Uint8Array', 'Uint32Array', 'BigUint64Array']) {
    replace(globalThis, name, {
      construct(Type, parameters) {
        const array = new Type(...parameters);
        keep(array);
        return array;
      },
    });
  }
  for (const name of ['set', 'fill', 'slice', 'map', 'with', 'toReversed']) {
    replace(TYPED_ARRAY, name, {
      apply(method, array, parameters) {
        const result = method.apply(array, parameters);
        keep(result ?? array);
        return result;
      },
    });
  }
  try {
    work();
  } finally {
    for (const restore of undo) restore();
  }
  return [...arrays.values()]
    .filter(({ buffer }) => buffer.byteLength > 0)
    .map((array) => ({ type: array[Symbol.toStringTag], bytes: Buffer.from(array.buffer.slice(0)) }))
    .map((leftover) => ({ ...leftover, parts: partsOf(leftover.bytes) }))
    .filter(({ parts }) => parts.length > 0);
}

/** How many leftovers hold a piece of `secret`. Pieces that are mostly zeros are not looked for. */
export function copiesOf(secret: Uint8Array, leftovers: readonly Leftover[]): number {
  const pieces = Array.from({ length: Math.floor(secret.length / PIECE_BYTES) }, (_, i) =>
    secret.subarray(i * PIECE_BYTES, (i + 1) * PIECE_BYTES),
  ).filter((piece) => piece.filter(Boolean).length > PIECE_BYTES / 2);
  if (pieces.length === 0) throw new Error('the secret is too short or too sparse to look for');
  return leftovers.filter(({ parts }) => parts.some((part) => pieces.some((piece) => part.includes(piece)))).length;
}

/** The addon's tables start on a cache line, wherever that falls in their buffer, so the zeros round them are cut off. */
function content({ type, bytes }: Leftover): Buffer {
  return type === 'BigUint64Array' ? bytes.subarray(bytes.findIndex(Boolean), bytes.findLastIndex(Boolean) + 1) : bytes;
}

/**
 * The leftovers of `work` with one secret that it does not leave with another. This finds a secret in any form, such
 * as residues or digits. Each is given as its type and length.
 */
export function leftoversThatShow<Secret>(work: (secret: Secret) => unknown, secrets: readonly Secret[]): string[] {
  // The first call also builds tables.
  work(secrets[0]);
  const [first, second] = secrets.map((secret) => leftoversOf(() => work(secret)));
  return first
    .filter((leftover) => !second.some((other) => content(other).equals(content(leftover))))
    .map(({ type, bytes }) => `${type} of ${bytes.length} bytes`);
}

/** The values that `work` turns into a bigint, or from a bigint into text, which is the way to bytes. */
export function bigintsOf(work: () => unknown): bigint[] {
  const printed = vi.spyOn(BigInt.prototype, 'toString');
  const [Original, made] = [BigInt, []];
  globalThis.BigInt = new Proxy(Original, {
    apply(convert, _, [value]) {
      made.push(convert(value));
      return made.at(-1);
    },
  });
  try {
    work();
    return [...made, ...printed.mock.contexts];
  } finally {
    globalThis.BigInt = Original;
    printed.mockRestore();
  }
}
