/** Registers of the wasm engine, lane by lane, and programs that are made by hand to work on them. */
import { layoutFor } from './layout';

export const combine = (target, ...terms) => ({ op: 'combine', outputs: [{ target, field: 0, terms }] });
export const reduce = (target, ...products) => ({ op: 'reduce', outputs: [{ target, field: 0, products }] });
export const write = (registers) => ({ op: 'write', registers, count: 1 });

export function programOf(...routines) {
  const sizes = { registerCount: 8, fieldCount: 1, headroom: 1, storeCount: 0, writeCount: 1 };
  return { routines, constants: [], ...sizes };
}

/** The program that reads registers 0 and 1, runs the instructions, and writes register 7. */
export const onTwoRegisters = (...instructions) =>
  programOf([{ op: 'read', registers: 0, count: 2 }, ...instructions, write(7)]);

/** Runs such a program. A register is given, and returned, as the lanes of base A and those of base B. */
export function runOnLanes(machine, program, ...registers) {
  const channels = machine.bases.moduliA.length;
  const stride = 4 * Math.ceil(channels / 4);
  const lanes = new Uint32Array(4 * stride);
  for (const [i, values] of registers.flat().entries()) lanes.set(values.map(Number), i * stride);
  const { held } = machine.run(program, { held: [{ machine, bytes: new Uint8Array(lanes.buffer) }] });
  return [0, 1].map((base) => Array.from(new Uint32Array(held.bytes.buffer, 4 * base * stride, channels), BigInt));
}

/** How many times a machine's moduli go into 2^32, and the layout of channels with that limit. */
export function shapeOf({ bases: { moduliB } }) {
  const share = Math.floor(2 ** 32 / Number(moduliB[0]));
  return { share, layout: layoutFor(moduliB.length, Math.floor(2 ** 32 / share), false) };
}
