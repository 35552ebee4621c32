import { expect, test } from 'vitest';
import { engineSettings } from '#testing/engines';
import { differentialRound, workOfRound } from './rounds';

const ROUNDS = 60;
const MAX_BITS = 2500;

test('random programs and powers, on operands with long runs, equal bigint on every engine', () => {
  for (let round = 0; round < ROUNDS; round++)
    expect(() => differentialRound(1, round, engineSettings, MAX_BITS)).not.toThrow();
});

test('those programs have every instruction, with enough jobs to run in step', () => {
  const works = Array.from({ length: ROUNDS }, (_, round) => workOfRound(1, round, MAX_BITS));
  const instructions = works.flatMap(({ program, expected }) => (expected.length < 8 ? [] : program.routines.flat()));
  const kinds = instructions.map(({ op, resident }) => (resident === undefined ? op : `resident ${op}`));
  expect([...new Set(kinds)].sort().join(', ')).toBe(
    'branch, call, combine, copy, gather, invert, load, read, reduce, repeat, resident gather, resident select, scatter, select, store, write',
  );
});
