/**
 * Opens the files that a release wrote (test-vectors/stored). Where the toolkit reads a format, the file goes through
 * that reader. Where only users' scripts do, today's writer must still give every field its name, type and meaning.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { benchModexp, benchTiming, mergeSweeps, renderSweep } from '@rns-toolkit/bench';
import { createBase } from '@rns-toolkit/core';
import { checkOutput, createUnit, createVectors, unitVectors, vectorFiles } from '@rns-toolkit/hardware';
import { describe, expect, test } from 'vitest';
import { projectRoot, rns } from '#testing/cli';

const read = (name: string) => readFileSync(join(projectRoot, 'test-vectors/stored/v1', name), 'utf8');
const stored = (name: string) => JSON.parse(read(name));
const isObject = (value: unknown) => typeof value === 'object' && value !== null && !Array.isArray(value);

/** The same JSON value as a tool such as `jq -S` writes it, or with its keys in the opposite order. */
const withSortedKeys = (text: string, direction = 1) =>
  JSON.parse(text, (_, value) =>
    isObject(value)
      ? Object.fromEntries(Object.entries(value).sort(([a], [b]) => (a < b ? -direction : direction)))
      : value,
  );

/** The path and type of every field, such as `.rows[].t: number`. */
function fieldsOf(value: unknown, path = ''): string[] {
  if (Array.isArray(value)) return value.flatMap((item) => fieldsOf(item, `${path}[]`));
  if (!isObject(value)) return [`${path}: ${typeof value}`];
  return Object.entries(value).flatMap(([name, item]) => fieldsOf(item, `${path}.${name}`));
}

function expectEveryField(today: unknown, released: unknown) {
  const present = new Set(fieldsOf(today));
  expect(fieldsOf(released).filter((field) => !present.has(field))).toEqual([]);
}

const without = (names: string[], value: unknown) =>
  JSON.parse(JSON.stringify(value, (name, item) => (names.includes(name) ? undefined : item)));

/** Sentences for people, which may be reworded. */
const PROSE = ['description', 'summary', 'note', 'purpose', 'formula', 'reason'];

const DESIGN = {
  modulus: 1009n,
  baseA: createBase([61n, 53n, 59n]),
  baseB: createBase([47n, 43n, 41n]),
  redundantModulus: 8n,
};
const SMALL = { count: 2, directed: false };

const SETS = {
  montmul: () => createVectors('montmul', { ...DESIGN, count: 2, shard: { index: 2, count: 16 } }),
  convert: () => createVectors('convert', { ...DESIGN, ...SMALL }),
  extend: () => createVectors('extend', { ...DESIGN, ...SMALL, reverse: true, channelOrder: 'reversed' }),
  modexp: () => createVectors('modexp', { ...DESIGN, ...SMALL, exponentBits: 3, trace: 'reductions' }),
  qfs: () => createVectors('qfs', { modulus: 209n, ...SMALL }),
  unit: () => unitVectors(createUnit('reduce-split', { modulus: 13n, inputBits: 8 }), SMALL),
};

describe.each(Object.entries(SETS))('the vector set %s', (name, create) => {
  const [vectors, outputs] = [read(`${name}/vectors.json`), read(`${name}/outputs.hex`)];

  test('passes its own outputs and fails a wrong last word, in any order of its keys', async () => {
    const wrong = outputs.replace(/.(?=\s*$)/, (digit) => (digit === '0' ? '1' : '0'));
    const { caseCount } = JSON.parse(vectors);
    const failure = await checkOutput(vectors, wrong);
    expect(failure).toMatchObject({ passed: false, cases: caseCount, wrong: 1 });
    for (const text of [vectors, ...[1, -1].map((way) => JSON.stringify(withSortedKeys(vectors, way), null, 2))]) {
      expect(await checkOutput(text, outputs)).toMatchObject({ passed: true, cases: caseCount, missing: 0 });
      expect(await checkOutput(text, wrong)).toEqual(failure);
    }
  });

  test('is written today with the same cases and constants', () => {
    const pieces = [...vectorFiles(create(), { formats: ['json'] })];
    const written = (wanted: string) =>
      without(PROSE, JSON.parse(pieces.flatMap(({ file, text }) => (file === wanted ? text : [])).join('')));
    expect(written('vectors.json')).toMatchObject(without(PROSE, JSON.parse(vectors)));
    const { tables, ...head } = without(PROSE, stored(`${name}/constants.json`));
    expect(written('constants.json')).toMatchObject({ ...head, tables: expect.arrayContaining(tables) });
  });
});

test.each(['kawamura', 'redundant'])('parameters-%s.json gives its design back, in any order of its keys', (name) => {
  const text = read(`parameters-${name}.json`);
  for (const input of [text, JSON.stringify(withSortedKeys(text))]) {
    const { stdout } = rns(['params', '--config', '-', '--json'], { input });
    expect(JSON.parse(stdout)).toMatchObject(without(PROSE, JSON.parse(text)));
  }
});

test.each([
  ['extensions-merged.json', ['extensions-shard-2.json', 'extensions-shard-1.json']],
  ['montgomery.json', ['montgomery.json']],
])('the sweep %s comes back byte for byte, in any order of its keys', async (whole, parts) => {
  const [first, ...others] = parts.map(read);
  for (const shard of [JSON.parse(first), withSortedKeys(first)]) {
    const merged = mergeSweeps([shard, ...others.map((text) => JSON.parse(text))]);
    expect(`${JSON.stringify(merged, null, 2)}\n`).toBe(read(whole));
  }
  expect(await renderSweep(withSortedKeys(read(whole)))).toEqual(await renderSweep(stored(whole)));
});

test('a speed report keeps its fields, and a speed-up is still the baseline’s time over the row’s', async () => {
  const released = stored('speed.json');
  const today = await benchModexp({ bits: [64], engine: 'wasm', seconds: 0.001 });
  expectEveryField(today, released);
  expect(today).toMatchObject({ format: 'rns-speed', formatVersion: 1, races: [{ title: '64 bits' }] });
  for (const { races } of [released, today]) {
    const byName = Object.fromEntries(races[0].timings.map((timing) => [timing.name, timing]));
    const [baseline, slowest] = [byName['BigInt loop'], byName['wasm, new modulus']];
    expect(baseline.speedups['BigInt loop']).toBe(1);
    expect(slowest.speedups['BigInt loop'] < 1).toBe(slowest.nanoseconds > baseline.nanoseconds);
  }
});

test('a division report keeps its fields and its counts', () => {
  const released = stored('division.json');
  // To measure memory it collects garbage many times, which is slow on the large heap of the tests.
  const today = JSON.parse(
    rns('bench division --bits 8 --methods qfs,banerji --seconds 0.001 --json'.split(' ')).stdout,
  );
  expectEveryField(today, released);
  const measured = ['environment', 'bigintNanoseconds', 'setUpNanoseconds', 'memoryBytes', 'inResidues', 'converted'];
  expect(today).toMatchObject(without(measured, released));
});

test('a timing report keeps its fields, and its verdicts follow from its figures', () => {
  const released = stored('timing.json');
  const today = benchTiming({ engine: 'auto', samples: 100 });
  expectEveryField(today, released);
  expect(today).toMatchObject(without(['environment', 'rows', 'passed'], released));
  for (const { rows, threshold, passed } of [released, today]) {
    expect(rows.map(({ flagged }) => flagged)).toEqual(rows.map(({ t }) => t > threshold));
    expect(passed).toBe(rows.every(({ flagged, leaksByDesign }) => flagged === leaksByDesign));
  }
});

test('a conformance report keeps its fields and its counts', () => {
  const released = stored('conformance.json');
  const paths = released.files.map(({ file }) => file);
  const today = JSON.parse(rns(['conformance', '--engine', 'wasm', '--json', ...paths], { cwd: projectRoot }).stdout);
  expectEveryField(today, released);
  expect(today).toMatchObject(without(PROSE, released));
});
