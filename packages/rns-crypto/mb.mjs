import { randomBytes } from 'node:crypto';
import { abs, bitLength, byteLength, max, mod, numberToBytes } from '@rns-toolkit/core/internal';

// packages/rns-crypto/src/scalars/booth.ts
/** The digit that a window of `width` bits stands for, given with the bit below it. */
const boothValue = (bits, width) => ((bits + 1) >> 1) - ((bits >> width) << width);
// packages/rns-crypto/src/scalars/old.ts
/** Many public scalars, cut into windows of Booth's digits, and sorted by those digits. */
/** The top window may reach this far past a scalar's bits. */
const SPARE_BITS = 20;
/** Packs scalars that are not negative. With a splitter, all the first halves come before all the second ones. */
function packScalars$2(scalars, splitter) {
  const greatest = max(scalars);
  const split = splitter && bitLength(greatest) > splitter.bits ? splitter.splitPublic : void 0;
  const count = split ? 2 * scalars.length : scalars.length;
  const stride = 8 * Math.ceil((Math.min(bitLength(greatest), splitter?.bits ?? 1e400) + SPARE_BITS) / 64);
  const view = new DataView(new ArrayBuffer(count * stride + 4));
  let [least, most] = [0n, 0n];
  function write(index, part) {
    if (part < least) least = part;
    if (part > most) most = part;
    let rest = part << 1n;
    for (let offset = 0; offset < stride; offset += 8, rest >>= 64n)
      view.setBigInt64(index * stride + offset, rest, true);
  }
  for (let i = 0; i < scalars.length; i++) {
    const parts = split?.(scalars[i]);
    write(i, parts?.[0] ?? scalars[i]);
    if (parts) write(scalars.length + i, parts[1]);
  }
  return {
    count,
    bits: bitLength(max([most, -least])),
    stride,
    view,
  };
}
/** Window `index`, for a width of at most 17 bits, by a counting sort. */
function sortedWindow$1({ count, stride, view }, index, width) {
  const [offset, shift, mask] = [(index * width) >> 3, (index * width) & 7, (2 << width) - 1];
  const digits = new Int32Array(count);
  const starts = new Uint32Array(2 ** (width - 1) + 1);
  for (let i = 0; i < count; i++) {
    digits[i] = boothValue((view.getInt32(i * stride + offset, true) >> shift) & mask, width);
    starts[Math.abs(digits[i])]++;
  }
  let length = 0;
  for (let magnitude = starts.length - 1; magnitude > 0; magnitude--) {
    length += starts[magnitude];
    starts[magnitude] = length - starts[magnitude];
  }
  const [terms, magnitudes] = [new Uint32Array(length), new Uint32Array(length)];
  for (let i = 0; i < count; i++) {
    const magnitude = Math.abs(digits[i]);
    if (magnitude === 0) continue;
    const position = starts[magnitude]++;
    terms[position] = 2 * i + (digits[i] >>> 31);
    magnitudes[position] = magnitude;
  }
  return {
    terms,
    magnitudes,
  };
}
const LIMB$1 = 2 ** 24;
/** Halves of more limbs than this could make a column inexact, so scalars of that length are not split. */
const MOST_HALF_LIMBS$1 = 15;
/** The columns below these would change an estimate by less than 2⁻¹⁹ before it is rounded, and are left out. */
const GUARD_COLUMNS$1 = 3;
const limbsFor$1 = (bits) => Math.ceil(bits / 24);
/** The limbs of a constant, lowest first, each with the constant's sign. */
const limbsOf$1 = (value) =>
  Float64Array.from({ length: limbsFor$1(bitLength(abs(value))) }, (_, j) =>
    Number((value / BigInt(LIMB$1) ** BigInt(j)) % BigInt(LIMB$1)),
  );
/** Gives a function that puts the limbs of a scalar into `limbs`. */
function limbReader$1(limbs) {
  const view = new DataView(new ArrayBuffer(3 * limbs.length + 8));
  return (scalar) => {
    view.setBigUint64(0, scalar, true);
    for (let offset = 8; offset < 3 * limbs.length; offset += 8) {
      scalar >>= 64n;
      view.setBigUint64(offset, scalar, true);
    }
    for (let j = 0; j < limbs.length; j++) limbs[j] = view.getInt32(3 * j, true) & (LIMB$1 - 1);
  };
}
/** Adds x·y to `columns`, of which the first stands for column `first` of the product. */
function addProduct$1(columns, first, x, y) {
  for (let j = 0; j < y.length; j++) {
    const end = Math.min(x.length, columns.length + first - j);
    for (let i = Math.max(0, first - j); i < end; i++) columns[i + j - first] += x[i] * y[j];
  }
}
/** Turns columns into limbs, and drops what the last one carries out. */
function carry$1(columns) {
  for (let j = 0, carried = 0; j < columns.length; j++) {
    const column = columns[j] + carried;
    carried = Math.floor(column / LIMB$1);
    columns[j] = column - carried * LIMB$1;
  }
}
/** Gives a function that puts the halves of the scalar in `scalar` into `halves`. */
function limbSplitter$1({ shift, terms }, scalar, halves) {
  const dropped = Math.max(GUARD_COLUMNS$1, limbsFor$1(shift));
  const estimates = terms.map(({ g, step }) => {
    const columns = new Float64Array(GUARD_COLUMNS$1 + halves[0].length);
    return {
      multiplier: limbsOf$1(g << BigInt(dropped * 24 - shift)),
      steps: step.map(limbsOf$1),
      columns,
      value: columns.subarray(GUARD_COLUMNS$1),
    };
  });
  return () => {
    for (let j = 0; j < halves[0].length; j++) {
      halves[0][j] = j < scalar.length ? scalar[j] : 0;
      halves[1][j] = 0;
    }
    for (const { multiplier, steps, columns, value } of estimates) {
      for (let j = 0; j < columns.length; j++) columns[j] = j === 2 ? LIMB$1 / 2 : 0;
      addProduct$1(columns, dropped - GUARD_COLUMNS$1, scalar, multiplier);
      carry$1(columns);
      addProduct$1(halves[0], 0, value, steps[0]);
      addProduct$1(halves[1], 0, value, steps[1]);
    }
    carry$1(halves[0]);
    carry$1(halves[1]);
  };
}
/** The least number of bits that all the scalars fit, beside their signs. */
function bitsOf$1(limbs) {
  const signs = limbs[limbs.length - 1];
  for (let j = limbs.length - 2; j >= 0; j--) {
    let used = 0;
    for (let i = 0; i < signs.length; i++) used |= limbs[j][i] ^ signs[i];
    if (used !== 0) return j * 24 + 32 - Math.clz32(used);
  }
  return 0;
}
/**
 * Packs scalars that are not negative. With a splitter they must be below its order, and if they are split, all the
 * first halves come before all the second ones.
 */
function packScalars$1(scalars, splitter) {
  const longest = bitLength(max(scalars));
  const splits = splitter && longest > splitter.bits && limbsFor$1(splitter.bits + 1) <= MOST_HALF_LIMBS$1;
  const length = limbsFor$1((splits ? splitter.bits : longest) + 1);
  const whole = new Float64Array(limbsFor$1(longest + 1));
  const parts = splits ? [new Float64Array(length), new Float64Array(length)] : [whole];
  const [read, split] = [limbReader$1(whole), splits ? limbSplitter$1(splitter, whole, parts) : void 0];
  const count = parts.length * scalars.length;
  const limbs = Array.from({ length: length + 1 }, () => new Int32Array(count));
  for (let i = 0; i < scalars.length; i++) {
    read(scalars[i]);
    split?.();
    for (let part = 0, index = i; part < parts.length; part++, index += scalars.length) {
      for (let j = 0; j < length; j++) limbs[j][index] = parts[part][j];
      limbs[length][index] = -(limbs[length - 1][index] >> 23) & (LIMB$1 - 1);
    }
  }
  return {
    count,
    bits: bitsOf$1(limbs),
    limbs,
  };
}
const LIMB = 2 ** 24;
/** Halves of more limbs than this could make a column inexact, so scalars of that length are not split. */
const MOST_HALF_LIMBS = 15;
/** The columns below these would change an estimate by less than 2⁻¹⁹ before it is rounded, and are left out. */
const GUARD_COLUMNS = 3;
const limbsFor = (bits) => Math.ceil(bits / 24);
/** The limbs of a constant, lowest first, each with the constant's sign. */
const limbsOf = (value) =>
  Float64Array.from({ length: limbsFor(bitLength(abs(value))) }, (_, j) =>
    Number((value / BigInt(LIMB) ** BigInt(j)) % BigInt(LIMB)),
  );
/** So many scalars are worked on together, limb by limb, which makes the loops long and keeps them in the cache. */
const BATCH = 256;
const newColumns = (length) => Array.from({ length }, () => new Float64Array(BATCH));
/** Gives a function that puts the limbs of a batch of scalars into `limbs`. */
function limbReader(limbs) {
  const stride = Math.ceil((3 * limbs.length) / 8) * 8;
  const view = new DataView(new ArrayBuffer(BATCH * stride + 1));
  return (scalars) => {
    for (let offset = 0; offset < stride; offset += 8) {
      const shift = BigInt(8 * offset);
      for (let i = 0; i < scalars.length; i++) view.setBigUint64(i * stride + offset, scalars[i] >> shift, true);
    }
    for (let j = 0; j < limbs.length; j++) {
      const limb = limbs[j];
      for (let i = 0; i < BATCH; i++) limb[i] = view.getInt32(i * stride + 3 * j, true) & (LIMB - 1);
    }
  };
}
function addMultiple(sums, x, factor) {
  for (let i = 0; i < BATCH; i++) sums[i] += x[i] * factor;
}
/** Adds x times a constant to `columns`, of which the first stands for column `first` of the product. */
function addProduct(columns, first, x, constant) {
  for (let j = 0; j < constant.length; j++) {
    if (constant[j] === 0) continue;
    const end = Math.min(x.length, columns.length + first - j);
    for (let k = Math.max(0, first - j); k < end; k++) addMultiple(columns[j + k - first], x[k], constant[j]);
  }
}
/** Turns columns into limbs, and drops what the last one carries out. */
function carry(columns) {
  for (let j = 0; j < columns.length; j++) {
    const column = columns[j];
    const next = columns[j + 1];
    for (let i = 0; i < BATCH; i++) {
      const carried = Math.floor(column[i] / LIMB);
      column[i] -= carried * LIMB;
      if (next) next[i] += carried;
    }
  }
}
/** Puts the halves of a batch of scalars into `halves`, each time that the result is called. */
function limbSplitter({ shift, terms }, scalars, halves) {
  const dropped = Math.max(GUARD_COLUMNS, limbsFor(shift));
  const constants = terms.map(({ g, step }) => ({
    multiplier: limbsOf(g << BigInt(dropped * 24 - shift)),
    steps: step.map(limbsOf),
  }));
  const columns = newColumns(GUARD_COLUMNS + halves[0].length);
  const estimates = columns.slice(GUARD_COLUMNS);
  return () => {
    for (const limb of halves.flat()) limb.fill(0);
    for (const [j, limb] of scalars.slice(0, halves[0].length).entries()) halves[0][j].set(limb);
    for (const { multiplier, steps } of constants) {
      for (const [j, column] of columns.entries()) column.fill(j === 2 ? LIMB / 2 : 0);
      addProduct(columns, dropped - GUARD_COLUMNS, scalars, multiplier);
      carry(columns);
      for (const [part, half] of halves.entries()) addProduct(half, 0, estimates, steps[part]);
    }
    for (const half of halves) carry(half);
  };
}
/** The least number of bits that all the scalars fit, beside their signs. */
function bitsOf(limbs) {
  const signs = limbs[limbs.length - 1];
  for (let j = limbs.length - 2; j >= 0; j--) {
    let used = 0;
    for (let i = 0; i < signs.length; i++) used |= limbs[j][i] ^ signs[i];
    if (used !== 0) return j * 24 + 32 - Math.clz32(used);
  }
  return 0;
}
/**
 * Packs scalars that are not negative. With a splitter they must be below its order, and if they are split, all the
 * first halves come before all the second ones.
 */
function packScalars(scalars, splitter) {
  const longest = bitLength(max(scalars));
  const splits = splitter && longest > splitter.bits && limbsFor(splitter.bits + 1) <= MOST_HALF_LIMBS;
  const length = limbsFor((splits ? splitter.bits : longest) + 1);
  const whole = newColumns(limbsFor(longest + 1));
  const parts = splits ? [newColumns(length), newColumns(length)] : [whole];
  const [read, split] = [limbReader(whole), splits ? limbSplitter(splitter, whole, parts) : void 0];
  const count = parts.length * scalars.length;
  const limbs = Array.from({ length }, () => new Int32Array(count));
  for (let first = 0; first < scalars.length; first += BATCH) {
    const batch = scalars.slice(first, first + BATCH);
    read(batch);
    split?.();
    for (const [index, part] of parts.entries())
      for (let j = 0; j < length; j++) limbs[j].set(part[j].subarray(0, batch.length), index * scalars.length + first);
  }
  limbs.push(limbs[length - 1].map((top) => -(top >> 23) & (LIMB - 1)));
  return {
    count,
    bits: bitsOf(limbs),
    limbs,
  };
}
// packages/rns-crypto/src/scalars/sorted-windows.ts
/** Many public scalars, cut into windows of Booth's digits, and sorted by those digits. */
/** A digit's magnitude. It takes no branch, since the sign of a random digit cannot be predicted. */
const magnitudeOf = (digit) => (digit ^ (digit >> 31)) - (digit >> 31);
/** The digit whose bits, with the one below them, start `shift` bits into the limb `low`. */
const digitAt = (low, high, shift, width) =>
  boothValue(((low >> shift) | (high << (24 - shift))) & ((2 << width) - 1), width);
/** Window `index`, by a counting sort. The width must be less than a limb's. */
function sortedWindow({ count, limbs }, index, width) {
  const limb = Math.floor((index * width - 1) / 24);
  const low = limb < 0 ? new Int32Array(count) : limbs[limb];
  const high = limbs[limb + 1];
  const shift = index * width - 1 - limb * 24;
  const ends = new Uint32Array((1 << (width - 1)) + 2);
  for (let i = 0; i < count; i++) ends[magnitudeOf(digitAt(low[i], high[i], shift, width))]++;
  let length = 0;
  for (let magnitude = ends.length - 1; magnitude > 0; magnitude--) {
    length += ends[magnitude];
    ends[magnitude] = length - ends[magnitude];
  }
  const terms = new Uint32Array(length);
  for (let i = 0; i < count; i++) {
    const digit = digitAt(low[i], high[i], shift, width);
    if (digit !== 0) terms[ends[magnitudeOf(digit)]++] = 2 * i + (digit >>> 31);
  }
  return {
    terms,
    ends,
  };
}
// packages/rns-crypto/src/bytes/wiping.ts
/** What `read` finds in the arrays. They are filled with zeros afterwards, whether it returned or threw. */
function readAndWipe(arrays, read) {
  try {
    return read(arrays);
  } finally {
    for (const array of arrays) array.fill(0);
  }
}
// packages/rns-crypto/src/scalars/split.ts
/**
 * k = k₁ + k₂·λ modulo n, with k₁ and k₂ half as long as n (Gallant, Lambert and Vanstone, CRYPTO 2001).
 *
 * The pairs (a, b) with a + b·λ ≡ 0 form a lattice. (k, 0) = t₁·v₁ + t₂·v₂ in a short basis of it, and taking away
 * ⌊t₁⌋·v₁ + ⌊t₂⌋·v₂ leaves (k₁, k₂). Each ⌊t⌋ is estimated as ⌊k·g/2^shift⌋, which is short by less than 1 + 2⁻⁸.
 */
const dot = (u, v) => u[0] * v[0] + u[1] * v[1];
/** Lagrange's reduction. */
function shortBasis(order, lambda) {
  let [long, short] = [
    [order, 0n],
    [-lambda, 1n],
  ];
  do {
    const [numerator, denominator] = [2n * dot(long, short) + dot(short, short), 2n * dot(short, short)];
    const nearest = (numerator - mod(numerator, denominator)) / denominator;
    [long, short] = [short, [long[0] - nearest * short[0], long[1] - nearest * short[1]]];
  } while (dot(short, short) < dot(long, long));
  return [long, short];
}
/**
 * `length` bytes of Σ xs[i]·ys[i], without the lowest `dropped` ones. All are big-endian. A column of fewer than 2^15
 * products of bytes fits 31 bits.
 */
function sumOfProducts(xs, ys, length, dropped = 0) {
  const result = new Uint8Array(length);
  let column = 0;
  for (let place = 0; place < dropped + length; place++) {
    for (let term = 0; term < xs.length; term++) {
      const x = xs[term];
      const y = ys[term];
      const last = Math.min(place, x.length - 1);
      for (let i = Math.max(0, place - y.length + 1); i <= last; i++)
        column += x[x.length - 1 - i] * y[y.length - 1 - place + i];
    }
    if (place >= dropped) result[dropped + length - 1 - place] = column;
    column >>= 8;
  }
  return result;
}
function scalarSplitter(order, lambda) {
  const [v1, v2] = shortBasis(order, lambda);
  const determinant = v1[0] * v2[1] - v2[0] * v1[1];
  const shiftBytes = byteLength(order) + 1;
  const shift = BigInt(8 * shiftBytes);
  const terms = [
    {
      vector: v1,
      numerator: v2[1],
    },
    {
      vector: v2,
      numerator: -v1[1],
    },
  ].map(({ vector, numerator }) => ({
    g: (abs(numerator) << shift) / order,
    step: vector.map((entry) => (numerator * determinant < 0n ? entry : -entry)),
  }));
  const bits = bitLength((max([0, 1].map((i) => abs(v1[i]) + abs(v2[i]))) * 257n) / 256n);
  const length = Math.ceil(bits / 8) + 1;
  const multipliers = terms.map(({ g }) => [numberToBytes(g)]);
  const factors = [1n, 0n].map((ofScalar, part) => [
    numberToBytes(ofScalar),
    ...terms.map(({ step }) => numberToBytes(BigInt.asUintN(8 * length, step[part]), length)),
  ]);
  const [[first, second], half] = [terms, 1n << (shift - 1n)];
  return {
    bits,
    terms,
    shift: Number(shift),
    split(scalar) {
      const estimates = multipliers.map((g) => sumOfProducts([scalar], g, length, shiftBytes));
      return readAndWipe(estimates, () => factors.map((row) => sumOfProducts([scalar, ...estimates], row, length)));
    },
    splitPublic(scalar) {
      const [t1, t2] = [(scalar * first.g + half) >> shift, (scalar * second.g + half) >> shift];
      return [scalar + t1 * first.step[0] + t2 * second.step[0], t1 * first.step[1] + t2 * second.step[1]];
    },
  };
}
// packages/rns-crypto/src/scalars/mb.ts
const n = 52435875175126190479447740508185965837690552500527637822603658699938581184513n;
const sp = scalarSplitter(n, 228988810152649578064853576960394133503n);
const ks = Array.from({ length: 16384 }, () => BigInt('0x' + randomBytes(40).toString('hex')) % n);
const [pa, pb] = [packScalars$2(ks, sp), packScalars$1(ks, sp)];
console.log(JSON.stringify(pb) == JSON.stringify(packScalars(ks, sp)));
const f = {
  old: () => packScalars$2(ks, sp),
  limb: () => packScalars$1(ks, sp),
  vec: () => packScalars(ks, sp),
  vecNoSplit: () => packScalars(ks),
  sortOld() {
    for (let i = 0; i < 11; i++) sortedWindow$1(pa, i, 12);
  },
  sortNew() {
    for (let i = 0; i < 11; i++) sortedWindow(pb, i, 12);
  },
};
const t = {};
for (let r = 0; r < 25; r++)
  for (const k in f) {
    const s = performance.now();
    f[k]();
    (t[k] ??= []).push((performance.now() - s) / 16.384);
  }
for (const k in t) {
  t[k].sort((x, y) => x - y);
  console.log(k, t[k][0].toFixed(3), t[k][12].toFixed(3));
}
