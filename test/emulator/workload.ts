/**
 * What the emulator runs beside the kernel's own tests: programs at each count of channels and each variant's limit,
 * and each protocol once. The answers are compared here, on the twin, with bigint, OpenSSL and @noble/curves. The emulator is
 * hundreds of times slower than a processor, so every count is small.
 */
import { deepStrictEqual as same } from 'node:assert';
import { sign } from 'node:crypto';
import { bls12_381 as nobleBls } from '@noble/curves/bls12-381.js';
import { bn254 as nobleBn } from '@noble/curves/bn254.js';
import * as noble25519 from '@noble/curves/ed25519.js';
import * as nobleNist from '@noble/curves/nist.js';
import { secp256k1 as nobleK1 } from '@noble/curves/secp256k1.js';
import { compileProgram, Machine } from '@rns-toolkit/core';
import { byteLength, bytesToNumber, seededRandom } from '@rns-toolkit/core/internal';
import {
  bls12_381,
  bn254,
  createModulus,
  ed25519,
  p256,
  p384,
  p521,
  rsa,
  secp256k1,
  x25519,
} from '@rns-toolkit/crypto';
import { hex } from '#testing/bytes';
import { modulo } from '#testing/oracles';
import { chooseVariant } from '../../packages/rns-core/src/engines/avx512/variants';
import { openssl } from '../../packages/rns-crypto/src/rsa/keys.fixture';
import { withLongRuns } from '../differential/operands';
import { randomProgram, resultsOf } from '../differential/random-program';
import { differentialRound } from '../differential/rounds';

const random = seededRandom(1);
const message = Uint8Array.of(1, 2, 3);
const secretKeyOf = (length: number) => Uint8Array.from({ length }, (_, i) => i);

/** The last size of each variant but the largest, for this headroom. */
function limitsFor(headroom: number): number[] {
  const variants = Array.from({ length: 3000 }, (_, i) => {
    const p = 2n ** BigInt(i + 1) - 1n;
    return chooseVariant({ moduli: [p], headroom, numberBytes: byteLength(p) });
  });
  return variants.flatMap((variant, i) => (i > 0 && variant !== variants[i - 1] ? [i] : []));
}

/** Random programs on either side of each limit, with one job too few for a group, a whole group, and one job more. */
function variantLimits(): void {
  const headroom = 2 ** 20;
  const moduliAt = (bits: number) => [2n ** BigInt(bits) - 1n, withLongRuns(random, bits)];
  const sizes = limitsFor(headroom).flatMap((limit) => [limit, limit + 1]);
  const machines = sizes.flatMap((bits) => [moduliAt(bits).slice(0, 1), moduliAt(bits)]);
  for (const [i, moduli] of machines.entries()) {
    const { runOn, expected } = randomProgram(random, moduli, 7 + (i % 3));
    same(runOn(new Machine(moduli, { headroom })).map(resultsOf), expected);
  }
}

/** In each field, this selects x from a table of y and z, and stores x·y + (x − 70y)·(3z − 2x − y) and x². */
const smallProgram = (fields: number) =>
  compileProgram((builder) => {
    const results = Array.from({ length: fields }, (_, field) => {
      const [[x], table] = [builder.variables(1, field), builder.table(2, 1, field)];
      const [y, z] = table.flat();
      builder.load([y, z]);
      builder.select([x], table);
      return [x.mul(y).add(x.sub(y.scale(70)).mul(z.scale(3).sub(x.scale(2)).sub(y))), x.square()];
    });
    builder.store(results.flat());
  });

/** The compiler makes a copy of the inner loops for each width of their last tile, so each count of channels runs. */
function channelCounts(): void {
  const programs = [smallProgram(1), smallProgram(2)];
  for (let bits = 30; bits < 4400; bits += bits < 2500 ? 50 : 100) {
    for (const program of programs) {
      const moduli = Array.from({ length: program.fieldCount }, () => withLongRuns(random, bits));
      const operands = Array.from({ length: 9 }, () => moduli.map((p) => [random.below(p), random.below(p)]));
      const jobs = operands.map((pairs, i) => ({
        numbers: pairs.flat(),
        digits: Uint32Array.from(pairs, () => i % 2),
      }));
      const expected = operands.map((pairs, i) =>
        pairs.flatMap(([y, z], field) => {
          const x = i % 2 ? z : y;
          return [x * y + (x - 70n * y) * (3n * z - 2n * x - y), x * x].map((value) => modulo(value, moduli[field]));
        }),
      );
      const outputs = new Machine(moduli, { headroom: program.headroom }).runEach(program, jobs);
      same(
        outputs.map(({ numbers }) => numbers.map(bytesToNumber)),
        expected,
      );
    }
  }
}

function curves(): void {
  const pairs = [
    [p256, nobleNist.p256],
    [p384, nobleNist.p384],
    [p521, nobleNist.p521],
    [secp256k1, nobleK1],
  ] as const;
  for (const [ours, theirs] of pairs) {
    const secretKey = secretKeyOf(theirs.lengths.secretKey);
    const [publicKey, signature] = [theirs.getPublicKey(secretKey), theirs.sign(message, secretKey)];
    same(hex(ours.getSharedSecret(secretKey, publicKey)), hex(theirs.getSharedSecret(secretKey, publicKey)));
    same(hex(ours.sign(message, secretKey)), hex(signature));
    const items = Array.from({ length: 9 }, (_, i) => ({ signature, publicKey, message: message.with(0, i % 2) }));
    same(
      ours.verifyEach(items),
      items.map((_, i) => i % 2 === 1),
    );
  }
  const secretKey = secretKeyOf(32);
  const peer = noble25519.x25519.getPublicKey(secretKey);
  same(hex(x25519.getSharedSecret(secretKey, peer)), hex(noble25519.x25519.getSharedSecret(secretKey, peer)));
  const signature = noble25519.ed25519.sign(message, secretKey);
  // From the ninth signature on, the base point has a table.
  for (let i = 0; i < 10; i++) same(hex(ed25519.sign(message, secretKey)), hex(signature));
  same(ed25519.verify(signature, message, noble25519.ed25519.getPublicKey(secretKey)), true);
}

function pairings(): void {
  for (const [ours, theirs] of [
    [bls12_381, nobleBls],
    [bn254, nobleBn],
  ] as const) {
    const [found, expected] = [ours, theirs].map(({ G1, G2, pairing, fields }) =>
      hex(fields.Fp12.toBytes(pairing(G1.Point.BASE.multiply(6n), G2.Point.BASE.multiply(7n)))),
    );
    same(found, expected);
  }
}

/** The longer sum is sorted into buckets. Point i is (i + 1)·G, so the sum is a known multiple of G. */
function sumsOfMultiples(): void {
  const [ours, theirs] = [bn254.G1.Point, nobleBn.G1.Point];
  const points = [ours.BASE];
  while (points.length < 300) points.push(points.at(-1).add(ours.BASE));
  for (const count of [9, points.length]) {
    const scalars = Array.from({ length: count }, () => random.below(theirs.Fn.ORDER));
    const total = scalars.reduce((sum, scalar, i) => sum + scalar * BigInt(i + 1), 0n) % theirs.Fn.ORDER;
    const { x, y } = ours.msmUnsafe(points.slice(0, count), scalars);
    same({ x, y }, theirs.BASE.multiply(total).toAffine());
  }
}

function rsaSignatures(): void {
  const options = { scheme: 'pkcs1', hash: 'sha256' } as const;
  for (const [bits, count] of [
    [2048, 1],
    [1031, 8],
  ]) {
    const pem = openssl.keys[bits];
    const messages = Array.from({ length: count }, (_, i) => message.with(0, i));
    same(
      rsa.signEach(rsa.importKey(pem), messages, options).map(hex),
      messages.map((text) => hex(sign('sha256', text, pem))),
    );
  }
}

same(createModulus(7n).engine, 'avx512');
for (const work of [variantLimits, channelCounts, curves, pairings, sumsOfMultiples, rsaSignatures]) work();
for (let round = 0; round < 60; round++) differentialRound(1, round, [{ engine: 'avx512' }], 1024);
