/**
 * `malformed.ts ENGINE ROUNDS` hands the addon damaged programs and buffers. Each call must return or throw; the
 * sanitizers catch the rest.
 */
import { ok } from 'node:assert';
import { type SeededRandom, seededRandom } from '@rns-toolkit/core/internal';
import { kernelArguments } from '#testing/kernel-arguments';
import { FRAME_JOBS, FRAME_LENGTHS, FRAME_WORDS, STREAMS } from '../../packages/rns-core/src/engines/frame';
import { type Addon, loadAddon } from '../../packages/rns-core/src/engines/native/addon';
import { encodeProgram } from '../../packages/rns-core/src/engines/native/encode';
import { OPCODES } from '../../packages/rns-core/src/engines/native/format';
import { oneOf, pick, randomJobCount, randomModulus } from './operands';
import { randomProgram } from './random-program';

const [engine, rounds] = process.argv.slice(2);
const addon = loadAddon() as Addon;
const kernel = addon.kernels[engine];
const ODD_WORDS = [0, 1, 2, 15, 17, 49, 1025, 2 ** 16, 2 ** 31 - 1, 2 ** 31, 2 ** 32 - 1];
const CALL = OPCODES.indexOf('call');

/** Positions among the arguments of `run`. `fold` takes those before the ticket. */
const [TICKET, FRAME] = [4, 6];

/** The frame without the spare room at its end, so that the sanitizer sees any access past its streams. */
function trimmed(frame: Uint8Array): Uint8Array {
  const header = new Uint32Array(frame.buffer, 0, FRAME_WORDS);
  const jobBytes = STREAMS.reduce((total, _, stream) => total + header[FRAME_LENGTHS + stream], 0);
  return frame.slice(0, header.byteLength + header[FRAME_JOBS] * jobBytes);
}

/** A program's words, and arguments of `run` that are right. */
function soundCall(random: SeededRandom): [Uint32Array, unknown[]] {
  const moduli = [randomModulus(random, 1 + pick(random, oneOf(random, [190, 400, 900, 3000])))];
  const { program, runOn } = randomProgram(random, moduli, randomJobCount(random));
  const values = kernelArguments(addon, engine, moduli, program.headroom, runOn);
  return [encodeProgram(program), values.with(FRAME, trimmed(values[FRAME]))];
}

/** A huge count of repetitions is valid, and would only make the run long. */
function damagedProgram(random: SeededRandom, words: Uint32Array): Uint32Array {
  if (pick(random, 10) === 0) return words.slice(0, oneOf(random, [0, 1, -1, words.length >> 1]));
  const index = pick(random, words.length);
  return words.with(
    index,
    words[index - 2] === CALL || pick(random, 2) === 0 ? pick(random, 40) : oneOf(random, ODD_WORDS),
  );
}

/** Changes a word of the header, or a digit, or all that follows the digits. */
function damagedFrame(random: SeededRandom, sound: Uint8Array): Uint8Array {
  const frame = sound.slice();
  const words = new Uint32Array(frame.buffer, 0, frame.length >> 2);
  const digits = (words[FRAME_JOBS] * words[FRAME_LENGTHS]) / 4;
  const index = pick(random, FRAME_WORDS);
  oneOf(random, [
    () => words.set([oneOf(random, ODD_WORDS)], index),
    () => words.set([words[index] + oneOf(random, [-4, -1, 1, 4])], index),
    () => digits > 0 && words.set([pick(random, 6)], FRAME_WORDS + pick(random, digits)),
    () => words.fill(-1, FRAME_WORDS + digits),
  ])();
  return frame;
}

function damaged(random: SeededRandom, values: unknown[], index: number): unknown {
  const value = values[index];
  if (pick(random, 6) === 0) {
    return oneOf(random, [undefined, null, 'text', 1n, {}, [1], new Float64Array(8), oneOf(random, values)]);
  }
  if (typeof value === 'number') return oneOf(random, [value - 1, value + 1, value + 8, 0.5, -1, Number.NaN, 2 ** 53]);
  const array = (value as Uint8Array).slice();
  if (pick(random, 3) === 0) return array.slice(0, oneOf(random, [0, -1, array.length >> 1]));
  if (index === FRAME) return damagedFrame(random, array);
  new Uint8Array(array.buffer).fill(255, pick(random, 64));
  return array;
}

function outcome(call: () => unknown): 'returned' | 'refused' {
  try {
    return call() === false ? 'refused' : 'returned';
  } catch {
    return 'refused';
  }
}

/** Whatever happens to the words after they were admitted, the addon runs what it checked. */
function admitAndSpoil(words: Uint32Array): number {
  const ticket = addon.admit(words);
  words.fill(-1);
  structuredClone(words.buffer, { transfer: [words.buffer] });
  return ticket;
}

const tally = { returned: 0, refused: 0 };
for (let round = 0; round < Number(rounds); round++) {
  const random = seededRandom(2, round);
  const [words, sound] = soundCall(random);
  const runWith = (index: number, value: unknown) => kernel.run(...sound.with(index, value));
  ok(runWith(TICKET, admitAndSpoil(words.slice())), `round ${round}: sound arguments were refused`);
  for (let attempt = 0; attempt < 50; attempt++) {
    tally[outcome(() => runWith(TICKET, admitAndSpoil(damagedProgram(random, words))))]++;
    const index = pick(random, 4) === 0 ? FRAME : pick(random, sound.length);
    const value = damaged(random, sound, index);
    tally[outcome(() => runWith(index, value))]++;
    if (index < TICKET) {
      const tables = sound
        .with(index, value)
        .slice(0, TICKET)
        .map((given) => (ArrayBuffer.isView(given) ? given.slice() : given));
      for (const call of [kernel.fold, kernel.jobsInStep, kernel.fewestInStep]) outcome(() => call(...tables));
    }
  }
  const tooFew = sound.slice(0, round % (FRAME + 1));
  ok(outcome(() => kernel.run(...tooFew)) === 'refused', 'missing arguments were accepted');
}
console.log(JSON.stringify(tally));
