/**
 * Preloaded into a command that runs on the twin, this writes down each call that reaches the avx512 kernel, with its
 * arguments and results. Each thread has an addon of its own, so each writes its own two files into the folder that
 * RNS_RECORDINGS names. One holds the calls, as guest/replay.c lays them out, and the other the contents of arrays.
 */
const { createHash, randomUUID } = require('node:crypto');
const { appendFileSync } = require('node:fs');
const { join } = require('node:path');

const NAME_BYTES = 32;
const CACHE_LINE = 64;
const ZEROS = Buffer.alloc(256);

const recording = join(process.env.RNS_RECORDINGS, randomUUID());
const positions = new Map();
let arraysLength = 0;

/**
 * Where these bytes lie in the file of arrays, which holds equal arrays only once. They start one element after a cache
 * line, so that an instruction that needs a better alignment than JavaScript promises will fault.
 */
function positionOf(bytes, elementBytes) {
  const key = `${elementBytes} ${createHash('sha256').update(bytes).digest('base64')}`;
  if (!positions.has(key)) {
    const padded = Buffer.alloc(Math.ceil((elementBytes + bytes.length) / CACHE_LINE) * CACHE_LINE);
    padded.set(bytes, elementBytes);
    appendFileSync(`${recording}.arrays`, padded);
    positions.set(key, arraysLength + elementBytes);
    arraysLength += padded.length;
  }
  return positions.get(key);
}

/** A length beyond which there are only zeros. A frame is as long as the longest run so far has needed. */
function usedLength(bytes) {
  let length = bytes.length;
  while (length >= ZEROS.length && ZEROS.compare(bytes, length - ZEROS.length, length) === 0) length -= ZEROS.length;
  return length;
}

const bytesOf = (array) => Buffer.from(array.buffer, array.byteOffset, array.byteLength);

/** The five numbers that describe an argument, given a copy of its bytes from before the call. */
function described(value, before) {
  if (!before) return [0, typeof value === 'number' ? value : Number.NaN, 0, 0, 0];
  const [after, elementBytes] = [bytesOf(value), value.BYTES_PER_ELEMENT];
  const stored = before.equals(after) ? after.length : Math.max(usedLength(before), usedLength(after));
  const places = [before, after].map((bytes) => positionOf(bytes.subarray(0, stored), elementBytes));
  return [elementBytes, value.length, ...places, stored];
}

/** The function `name` of `owner`, with each call recorded unless it throws, or says by `false` that it did nothing. */
function recorded(owner, name) {
  return (...values) => {
    const copies = values.map((value) => ArrayBuffer.isView(value) && Buffer.from(bytesOf(value)));
    const result = owner[name](...values);
    if (result === false) return result;
    const numbers = [Number(result ?? 0), values.length, ...values.flatMap((value, i) => described(value, copies[i]))];
    const call = [Buffer.from(name.padEnd(NAME_BYTES, '\0')), bytesOf(Float64Array.from(numbers))];
    appendFileSync(`${recording}.calls`, Buffer.concat(call));
    return result;
  };
}

const twinPath = require.resolve('../../packages/rns-core/build/twin.node');
const twin = require(twinPath);
const propertiesOf = (object, propertyNamed) =>
  Object.fromEntries(Object.getOwnPropertyNames(object).map((name) => [name, propertyNamed(name)]));

// The other kernels are hidden, so that no time is spent on them.
const avx512 = propertiesOf(twin.kernels.avx512, (name) => recorded(twin.kernels.avx512, name));
require.cache[twinPath].exports = {
  ...propertiesOf(twin, (name) => twin[name]),
  kernels: { avx512 },
  admit: recorded(twin, 'admit'),
};
