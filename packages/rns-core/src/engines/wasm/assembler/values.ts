/** WebAssembly instructions as typed expressions. Opcodes: WebAssembly Core Specification 2.0, section 5.4. */

/**
 * Bytes, as a string with one character for each. The runtime joins strings without copying them, and in its own native
 * code, which matters because the first call of a process waits for the assembler while that is still interpreted.
 */
export type Code = string;

/** The code that is these bytes. */
export const codeOf: (...bytes: number[]) => Code = String.fromCharCode;

export type ValueType = 'i32' | 'i64' | 'v128';

export interface Value<Type extends ValueType = ValueType> {
  readonly type: Type;
  readonly code: Code;
}

export type I32 = Value<'i32'>;
export type I64 = Value<'i64'>;
export type V128 = Value<'v128'>;

/** A place in memory. The offset is free: it becomes part of the load or store. */
export interface Address {
  readonly base: I32;
  readonly offset: number;
}

export function unsignedLeb(value: number): Code {
  return value < 0x80 ? codeOf(value) : codeOf((value & 0x7f) | 0x80) + unsignedLeb(value >>> 7);
}

function signedLeb(value: number): Code {
  const low = ((value % 0x80) + 0x80) % 0x80;
  return value >= -0x40 && value < 0x40 ? codeOf(low) : codeOf(low | 0x80) + signedLeb((value - low) / 0x80);
}

const simd = (opcode: number): Code => codeOf(0xfd) + unsignedLeb(opcode);

const unary =
  <In extends ValueType, Out extends ValueType>(_input: In, type: Out, opcode: Code) =>
  (x: Value<In>): Value<Out> => ({ type, code: x.code + opcode });

function lanewise(opcode: number): (x: V128, y: V128) => V128 {
  const instruction = simd(opcode);
  return (x, y) => ({ type: 'v128', code: x.code + y.code + instruction });
}

const constantCode = (type: 'i32' | 'i64', value: number): Code =>
  type === 'i32' ? codeOf(0x41) + signedLeb(value | 0) : codeOf(0x42) + signedLeb(value);

const constant =
  <Type extends 'i32' | 'i64'>(type: Type) =>
  (value: number): Value<Type> => ({ type, code: constantCode(type, value) });

/** A number as second operand stands for that constant. */
const scalar =
  <Type extends 'i32' | 'i64'>(type: Type, opcode: number) =>
  (x: Value<Type>, y: Value<Type> | number): Value<Type> => ({
    type,
    code: x.code + (typeof y === 'number' ? constantCode(type, y) : y.code) + codeOf(opcode),
  });

const NO_ALIGNMENT_HINT = '\0';

const load =
  <Type extends ValueType>(type: Type, opcode: Code) =>
  ({ base, offset }: Address): Value<Type> => ({
    type,
    code: base.code + opcode + NO_ALIGNMENT_HINT + unsignedLeb(offset),
  });

const store =
  <Type extends ValueType>(_type: Type, opcode: Code) =>
  ({ base, offset }: Address, value: Value<Type>): Code =>
    base.code + value.code + opcode + NO_ALIGNMENT_HINT + unsignedLeb(offset);

export const i32 = {
  const: constant('i32'),
  load: load('i32', codeOf(0x28)),
  load8: load('i32', codeOf(0x2d)),
  store: store('i32', codeOf(0x36)),
  store8: store('i32', codeOf(0x3a)),
  eq: scalar('i32', 0x46),
  ne: scalar('i32', 0x47),
  /** The comparisons and the shift take their operands as unsigned. */
  greater: scalar('i32', 0x4b),
  atLeast: scalar('i32', 0x4f),
  shiftRight: scalar('i32', 0x76),
  add: scalar('i32', 0x6a),
  sub: scalar('i32', 0x6b),
  mul: scalar('i32', 0x6c),
  wrap: unary('i64', 'i32', codeOf(0xa7)),
};

export const i64 = {
  const: constant('i64'),
  load: load('i64', codeOf(0x29)),
  extend: unary('i32', 'i64', codeOf(0xad)),
  load8: load('i64', codeOf(0x31)),
  load32Signed: load('i64', codeOf(0x34)),
  load32: load('i64', codeOf(0x35)),
  store: store('i64', codeOf(0x37)),
  store8: store('i64', codeOf(0x3c)),
  store32: store('i64', codeOf(0x3e)),
  add: scalar('i64', 0x7c),
  sub: scalar('i64', 0x7d),
  mul: scalar('i64', 0x7e),
  and: scalar('i64', 0x83),
  or: scalar('i64', 0x84),
  xor: scalar('i64', 0x85),
  shiftLeft: scalar('i64', 0x86),
  shiftRightSigned: scalar('i64', 0x87),
  shiftRight: scalar('i64', 0x88),
};

export const v128 = {
  zero: { type: 'v128', code: simd(0x0c) + codeOf(0).repeat(16) } as V128,
  load: load('v128', simd(0x00)),
  store: store('v128', simd(0x0b)),
  and: lanewise(0x4e),
  or: lanewise(0x50),
};

const bytesOfLane = (lane: number): Code => codeOf(4 * lane, 4 * lane + 1, 4 * lane + 2, 4 * lane + 3);

export const i32x4 = {
  loadSplat: load('v128', simd(0x09)),
  splat: unary('i32', 'v128', simd(0x11)),
  equal: lanewise(0x37),
  add: lanewise(0xae),
  sub: lanewise(0xb1),
  mul: lanewise(0xb5),
  greater: lanewise(0x3b),
  min: lanewise(0xb7),
  lane: (x: V128, lane: number): I32 => ({ type: 'i32', code: x.code + simd(0x1b) + codeOf(lane) }),
  /** Lanes 0 to 3 are x's, and 4 to 7 are y's. */
  shuffle: (x: V128, y: V128, lanes: readonly number[]): V128 => ({
    type: 'v128',
    code: x.code + y.code + simd(0x0d) + lanes.map(bytesOfLane).join(''),
  }),
};

export const i64x2 = {
  splat: unary('i64', 'v128', simd(0x12)),
  add: lanewise(0xce),
  sub: lanewise(0xd1),
  /** The full products of the lower two, and of the upper two, 32-bit lanes. */
  widenedProducts: [lanewise(0xde), lanewise(0xdf)],
  signedWidenedProducts: [lanewise(0xdc), lanewise(0xdd)],
};

export const f32x4 = {
  fromSigned: unary('v128', 'v128', simd(0xfa)),
  add: lanewise(0xe4),
  mul: lanewise(0xe6),
};

/** The base of an address that is all offset. Adding it is left out, which makes the code shorter. */
const NO_BASE: I32 = { type: 'i32', code: /* @__PURE__ */ constantCode('i32', 0) };

/** The address that is this many bytes past a pointer, another address, or the start of memory. */
export function at(place: Address | I32 | number, bytes: Address | number = 0): Address {
  if (typeof place === 'number') return typeof bytes === 'number' ? at(NO_BASE, place + bytes) : at(bytes, place);
  const { base, offset } = 'base' in place ? place : { base: place, offset: 0 };
  if (typeof bytes === 'number') return { base, offset: offset + bytes };
  return { base: bytes.base === NO_BASE ? base : i32.add(base, bytes.base), offset: offset + bytes.offset };
}

export const pointerTo = ({ base, offset }: Address): I32 => i32.add(base, offset);
