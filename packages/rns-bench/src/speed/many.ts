/** Many jobs in one call, on one thread, beside a peer that takes them one by one. */
import { verify } from 'node:crypto';
import { type EngineName, RnsError } from '@rns-toolkit/core';
import {
  asOneOf,
  assertInteger,
  bytesToNumber,
  MAX_MODULUS_BITS,
  numberToBytes,
  readOptions,
  seededRandom,
  wrongType,
} from '@rns-toolkit/core/internal';
import { createModulus, p256, rsa } from '@rns-toolkit/crypto';
import { modexpOperands } from './modexp';
import { multiplesRace, scalingRace, USUAL_POINTS } from './multiples';
import { curveKeys, nodeSigners, nodeVerifiers, OPENSSL, opensslPower } from './openssl';
import { NODE, Peers } from './peers';
import {
  type Contender,
  enginesToTime,
  type Race,
  runStages,
  type SpeedOptions,
  type SpeedReport,
  type Stage,
} from './race';
import { HASH, MIN_RSA_BITS, rsaKeys } from './rsa';

/** What `benchMany` times by default. */
export const MANY_TASKS = ['powers', 'rsa', 'ecdsa', 'multiples'] as const;

/** `scaling` takes minutes, so it runs only on request. */
const ALL_TASKS = [...MANY_TASKS, 'scaling'] as const;

/** The largest sum of multiples that is timed. */
export const MAX_BENCH_POINTS = 2 ** 20;

type Task = (typeof ALL_TASKS)[number];

/** The options of `benchMany`. */
export interface ManyBenchOptions extends SpeedOptions {
  /**
   * The tasks to time, which are all but `scaling` by default. That one compares a long sum of multiples with the same
   * points in sums of 16,384, on the chosen engine or else the default one.
   */
  readonly tasks?: readonly Task[];
  /** The sizes of the modulus. By default they are 1024, 2048 and 4096 bits for powers, and the last two for RSA. */
  readonly bits?: readonly number[];
  /** How many points the sum of multiples has, which is 16,384 by default, and 2^20 for `scaling`. */
  readonly points?: number;
}

const POWERS = 16;
const SIGNATURES = 16;
const VERIFICATIONS = 64;

const messageNumber = (index: number): Uint8Array => numberToBytes(BigInt(index), 32);

/** The powers share their modulus, and each has its own base and full-length exponent. */
function powersRace(bits: number, engines: readonly EngineName[]): Race {
  const { modulus } = modexpOperands(bits, bits);
  const random = seededRandom(POWERS);
  const bases = Array.from({ length: POWERS }, () => 2n + random.below(modulus - 3n));
  const exponents = bases.map(() => random.ofLength(bits));
  const ours = engines.map((engine) => {
    const prepared = createModulus(modulus, { engine });
    return { name: engine, run: () => prepared.powEach(bases, exponents) };
  });
  const calls = exponents.flatMap((exponent, i) => {
    const [power, base] = [opensslPower(modulus, exponent), numberToBytes(bases[i])];
    return power ? [() => power(base)] : [];
  });
  const run = (): Uint8Array[] => calls.map((call) => call());
  const openssl = calls.length > 0 ? [{ name: OPENSSL, run, answer: () => run().map(bytesToNumber) }] : [];
  return { title: `${POWERS} powers, ${bits} bits`, contenders: [...ours, ...openssl], baselines: [OPENSSL] };
}

function signaturesRace(bits: number, engines: readonly EngineName[]): Race {
  const { keys, privateKey } = rsaKeys(bits, engines);
  const messages = Array.from({ length: SIGNATURES }, (_, i) => messageNumber(i));
  const ours = keys.map((key) => {
    const run = (): Uint8Array[] => rsa.signEach(key, messages, { scheme: 'pkcs1', hash: HASH });
    return { name: key.engine, run, answer: () => run().map((made, i) => verify(HASH, messages[i], privateKey, made)) };
  });
  return {
    title: `${SIGNATURES} RSA signatures, ${bits} bits`,
    contenders: [...ours, ...inTurn(messages.map((message) => nodeSigners(HASH, message, privateKey)))],
    baselines: [NODE],
  };
}

/** Our keys are uncompressed bytes, which every call checks anew. node:crypto has them parsed before the clock starts. */
function verificationsRace(engines: readonly EngineName[]): Race {
  const signed = Array.from({ length: VERIFICATIONS }, (_, i) => {
    const [keys, message] = [curveKeys('prime256v1'), messageNumber(i)];
    const signature = p256.sign(message, keys.secret);
    const der = p256.Signature.fromBytes(signature).toBytes('der');
    return {
      item: { signature, message, publicKey: keys.point },
      verifiers: nodeVerifiers(HASH, message, keys.publicKey, der),
    };
  });
  const items = signed.map(({ item }) => item);
  const ours = engines.map((engine) => {
    const curve = p256.withEngine({ engine });
    curve.Point.BASE.precompute(6, false);
    return { name: engine, run: () => curve.verifyEach(items) };
  });
  return {
    title: `${VERIFICATIONS} P-256 verifications`,
    contenders: [...ours, ...inTurn(signed.map(({ verifiers }) => verifiers))],
    baselines: [NODE],
  };
}

/** Each job has the same list of contenders. This gives one such list, whose members do all jobs in turn. */
const inTurn = (jobs: readonly Contender[][]): Contender[] =>
  jobs[0].map(({ name, call }, which) => {
    const steps = jobs.map((contenders) => contenders[which]);
    return {
      name,
      call,
      run: () => steps.map(({ run }) => run()),
      answer: () => steps.map(({ run, answer = run }) => answer()),
    };
  });

/**
 * Times `powEach`, `rsa.signEach` and `verifyEach` beside node:crypto, and a sum of multiples beside mcl-wasm.
 *
 * @throws {RnsError} `CHECK_FAILED` if two contenders give different answers.
 */
export async function benchMany(options: ManyBenchOptions = {}): Promise<SpeedReport> {
  options = readOptions(options, {
    takes: { engine: true, seconds: true, onProgress: true, tasks: true, bits: true, points: true },
  });
  const { tasks: written = MANY_TASKS, bits, points } = options;
  if (!Array.isArray(written) || written.length === 0) {
    throw new RnsError('INVALID_ARGUMENT', 'tasks must list at least one task');
  }
  const tasks = written.map((name) => asOneOf(name, 'task', ALL_TASKS));
  if (bits !== undefined && !Array.isArray(bits)) throw wrongType('bits', 'an array', bits);
  for (const size of bits ?? [])
    assertInteger(size, 'bits', tasks.includes('rsa') ? MIN_RSA_BITS : 8, MAX_MODULUS_BITS);
  if (points !== undefined) assertInteger(points, 'points', 1, MAX_BENCH_POINTS);

  const [engines, peers] = [enginesToTime(options), new Peers()];
  const stages: Record<Task, Stage> = {
    powers: async () => (bits ?? [1024, 2048, 4096]).map((size) => powersRace(size, engines)),
    rsa: async () => (bits ?? [2048, 4096]).map((size) => signaturesRace(size, engines)),
    ecdsa: async () => [verificationsRace(engines)],
    multiples: async () => [await multiplesRace(points ?? USUAL_POINTS, engines, peers)],
    scaling: async () => [scalingRace(points ?? MAX_BENCH_POINTS, engines[0])],
  };
  const report = await runStages(
    tasks.map((task) => stages[task]),
    peers.versions,
    options,
  );
  return tasks.includes('scaling') ? { ...report, peakBytes: 1024 * process.resourceUsage().maxRSS } : report;
}
