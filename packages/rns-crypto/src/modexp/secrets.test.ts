import { describe, expect, test } from 'vitest';
import { toNumber } from '#testing/bytes';
import { fastEngines } from '#testing/engines';
import { bigintsOf, leftoversThatShow } from '#testing/leftovers';
import { expectFixedSchedule } from '#testing/schedule';
import { checkJobs } from '../batch/jobs';
import { planPasses } from '../batch/plan';
import { runTask, taskOf } from '../batch/task';
import * as lean from './lean';
import { modPow } from './mod-pow';
import { createModulus } from './modulus';

const modulus = 2n ** 255n - 19n;
const inBytes = [new Uint8Array(20).fill(0x80, 0, 1), new Uint8Array(20).fill(0xb7)];

describe.each(fastEngines)('a secret exponent on %s', (engine) => {
  const prepared = createModulus(modulus, { engine });
  const inBatch = (job) => runTask(taskOf(planPasses(checkJobs([job, job]), engine), engine));

  // The base is 1, so that the result is the same for every exponent.
  describe.each([
    ['pow', (exponent) => prepared.pow(1n, exponent)],
    ['modPow', (exponent) => modPow(1n, exponent, modulus, { engine })],
    ['modPow of /modexp', (exponent) => lean.modPow(1n, exponent, modulus, { engine })],
    ['powEach', (exponent) => prepared.powEach(new Array(11).fill(1n), new Array(11).fill(exponent))],
    ['a batch', (exponent) => inBatch({ base: 1n, exponent, modulus })],
  ])('in %s', (_, power) => {
    test.each(Object.entries({ bytes: inBytes, bigint: inBytes.map(toNumber) }))(
      'takes the fixed schedule and is wiped, when given as %s',
      (_, exponents) => {
        expectFixedSchedule(power, exponents);
        expect(leftoversThatShow(power, exponents)).toEqual([]);
      },
    );

    test('stays bytes, and its leading zeros do not show', () => {
      expect(bigintsOf(() => power(inBytes[1]))).not.toContain(toNumber(inBytes[1]));
      expectFixedSchedule(power, [new Uint8Array(20), ...inBytes]);
    });
  });
});
