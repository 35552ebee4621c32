/** Jobs on their way into a frame, and their results on the way out. */
import { asBytes, type ByteSource, type Bytes } from '../arguments';
import { RnsError } from '../errors';
import { writeNumber } from '../integer/bytes';
import { DIGITS, type Frame, HELD_IN, HELD_OUT, NUMBERS_IN, NUMBERS_OUT } from './frame';

/** Values in the form in which a machine's registers hold them. */
interface Held<Owner> {
  readonly machine: Owner;
  readonly bytes: Uint8Array;
}

/** The input of one job. */
export interface Job {
  readonly numbers?: readonly (bigint | ByteSource)[];
  readonly held?: readonly Held<unknown>[];
  readonly digits?: Uint32Array;
}

/** The output of one job. */
export interface Result<Owner> {
  readonly numbers: Bytes[];
  readonly held: Held<Owner>;
}

/** How many bytes each job of a program writes to its two output streams. */
export interface OutputLengths {
  readonly heldBytes: number;
  readonly storedBytes: number;
}

/** An empty list and empty bytes that all calls share, so that none has to allocate its own. */
export const NOTHING: readonly never[] = [];
export const NO_BYTES = /* @__PURE__ */ new Uint8Array(0);

/** Whether a length is fit to lay out a frame. With any other, the frame would not be wiped whole. */
export const isCount = (length: number): boolean => Number.isInteger(length) && length >= 0;

/** The bytes of all these values together. */
export function heldLength(held: readonly Held<unknown>[]): number {
  let length = 0;
  for (let i = 0; i < held.length; i++) length += held[i].bytes.length;
  return length;
}

/** Copies held values one after the other, and refuses those of another machine. */
export function placeHeld(target: Uint8Array, start: number, held: readonly Held<unknown>[], owner: object): void {
  for (let i = 0, offset = start; i < held.length; i++) {
    const { machine, bytes } = held[i];
    if (machine !== owner) throw new RnsError('INVALID_ARGUMENT', 'held values belong to the machine that wrote them');
    target.set(bytes, offset);
    offset += bytes.length;
  }
}

function placeNumber({ bytes, numberBytes }: Frame, start: number, number: bigint | ByteSource): void {
  if (typeof number === 'bigint') {
    writeNumber(bytes, number, start, start + numberBytes);
    return;
  }
  const given = asBytes(number, 'an input number that is no bigint');
  if (given.length > numberBytes) {
    throw new RnsError('INVALID_LENGTH', `an input number may have ${numberBytes} bytes, got ${given.length}`);
  }
  bytes.set(given, start + numberBytes - given.length);
}

/** Lays the frame out for the first job's lengths, which the others must share, and copies every job's input in. */
export function placeJobs(
  frame: Frame,
  jobs: readonly Job[],
  machine: { readonly numberBytes: number },
  { heldBytes, storedBytes }: OutputLengths,
): void {
  const { numberBytes } = machine;
  for (let job = 0; job < jobs.length; job++) {
    const { numbers = NOTHING, held = NOTHING, digits = NOTHING } = jobs[job];
    const lengths = [4 * digits.length, heldLength(held), numbers.length * numberBytes, heldBytes, storedBytes];
    if (!isCount(held.length) || !lengths.every(isCount)) {
      throw new RnsError('INVALID_TYPE', 'the numbers, held values and digits of a run must each be a list');
    }
    if (job === 0) frame.lay(jobs.length, numberBytes, lengths);
    else if (lengths.some((length, stream) => length !== frame.length(stream))) {
      throw new RnsError('INVALID_ARGUMENT', `job ${job} must have as many numbers, held values and digits as job 0`);
    }
    if (digits.length > 0) frame.words.set(digits, frame.start(DIGITS, job) / 4);
    placeHeld(frame.bytes, frame.start(HELD_IN, job), held, machine);
    const first = frame.start(NUMBERS_IN, job);
    for (let i = 0; i < numbers.length; i++) placeNumber(frame, first + i * numberBytes, numbers[i]);
  }
}

/** One job's output. `bytesAt` gives a part of the frame in a form that outlives it. */
function resultOf<Owner>(
  frame: Frame,
  job: number,
  machine: Owner,
  bytesAt: (frame: Frame, start: number, length: number) => Bytes,
): Result<Owner> {
  const { numberBytes } = frame;
  const numbers = new Array<Bytes>(frame.length(NUMBERS_OUT) / numberBytes);
  const first = frame.start(NUMBERS_OUT, job);
  for (let i = 0; i < numbers.length; i++) numbers[i] = bytesAt(frame, first + i * numberBytes, numberBytes);
  const heldBytes = frame.length(HELD_OUT);
  const bytes = heldBytes > 0 ? bytesAt(frame, frame.start(HELD_OUT, job), heldBytes) : NO_BYTES;
  return { numbers, held: { machine, bytes } };
}

const copyOf = ({ bytes }: Frame, start: number, length: number): Bytes => bytes.slice(start, start + length);

/** The output of a frame that has one job. Each array has memory of its own. */
export const soleResult = <Owner>(frame: Frame, machine: Owner): Result<Owner> => resultOf(frame, 0, machine, copyOf);

/** Every job's output, as views of one copy: V8 takes about a microsecond for each buffer of more than 64 bytes. */
export function allResults<Owner>(frame: Frame, machine: Owner): Result<Owner>[] {
  if (frame.jobs === 1) return [soleResult(frame, machine)];
  const origin = frame.start(HELD_OUT, 0);
  const { buffer } = frame.bytes.slice(origin, frame.start(NUMBERS_OUT, frame.jobs));
  const viewOf = (_: Frame, start: number, length: number): Bytes => new Uint8Array(buffer, start - origin, length);
  const results: Result<Owner>[] = [];
  for (let job = 0; job < frame.jobs; job++) results.push(resultOf(frame, job, machine, viewOf));
  return results;
}
