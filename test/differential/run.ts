/**
 * `npm run differential -- --seed 1 --seconds 600`: every engine against bigint, for as long as is wanted. To repeat a
 * round that failed, give the same `--seed` and `--max-bits`, its number as `--from`, and `--rounds 1`.
 */
import { parseArgs } from 'node:util';
import { engineSettings } from '#testing/engines';
import { differentialRound } from './rounds';

/** The reference engine takes as long as all the others, so beside them it runs one round in so many. */
const REFERENCE_EVERY = 8;

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
    rounds: { type: 'string' },
    seconds: { type: 'string' },
    'max-bits': { type: 'string', default: '16384' },
    engine: { type: 'string' },
  },
});

const engines = engineSettings.filter(({ engine }) => engine === (values.engine ?? engine));
if (engines.length === 0) throw new Error(`the engine ${values.engine} cannot run here`);
const fastEngines = engines.filter(({ engine }) => engine !== 'reference' || engine === values.engine);

const NO_LIMIT = Number.MAX_SAFE_INTEGER;
const [seed, from, maxBits] = [values.seed, values.from, values['max-bits']].map(Number);
const [rounds, seconds] = [values.rounds ?? (values.seconds ? NO_LIMIT : 10_000), values.seconds ?? NO_LIMIT].map(
  Number,
);
if (![seed, from, rounds, seconds, maxBits].every(Number.isSafeInteger) || Math.min(rounds, seconds, maxBits) < 1) {
  throw new Error('--seed and --from take a whole number, and --rounds, --seconds and --max-bits a positive one');
}

const deadline = performance.now() + 1000 * seconds;
let done = 0;
for (; done < rounds && performance.now() < deadline; done++) {
  const round = from + done;
  differentialRound(seed, round, round % REFERENCE_EVERY === 0 ? engines : fastEngines, maxBits);
  if (process.stderr.isTTY) process.stderr.write(`\rround ${round}\r`);
}
console.log(`${done} rounds equal bigint on ${engines.map((options) => Object.values(options).join(' ')).join(', ')}`);
