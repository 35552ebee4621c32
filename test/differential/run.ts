/** `npm run differential -- --seed 1 --rounds 100000`: every engine against bigint, for as long as is wanted. */
import { parseArgs } from 'node:util';
import { engineSettings } from '#testing/engines';
import { differentialRound } from './rounds';

const { values } = parseArgs({
  options: {
    seed: { type: 'string', default: '1' },
    from: { type: 'string', default: '0' },
    rounds: { type: 'string', default: '10000' },
    'max-bits': { type: 'string', default: '16384' },
    engine: { type: 'string' },
  },
});

const engines = engineSettings.filter(({ engine }) => engine === (values.engine ?? engine));
if (engines.length === 0) throw new Error(`the engine ${values.engine} cannot run here`);
const [seed, from, rounds, maxBits] = [values.seed, values.from, values.rounds, values['max-bits']].map(Number);
if (![seed, from, rounds, maxBits].every(Number.isSafeInteger) || rounds < 1 || maxBits < 1) {
  throw new Error('--seed and --from take a whole number, and --rounds and --max-bits a positive one');
}
for (let round = from; round < from + rounds; round++) {
  differentialRound(seed, round, engines, maxBits);
  if (process.stderr.isTTY) process.stderr.write(`\rround ${round}\r`);
}
console.log(
  `${rounds} rounds equal bigint on ${engines.map((options) => Object.values(options).join(' ')).join(', ')}`,
);
