/** Libraries that are built on @noble/curves give the same results on our curves, by the recipes of docs/noble.md. */
import { copyFileSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { beforeAll, expect, test } from 'vitest';
import { projectRoot } from '#testing/cli';
import { PACKING_TIME, projectWith, sh } from '#testing/installed';

const DEPENDENTS = [
  '@ethereumjs/evm@10.1.3',
  '@scure/bip32@2.4.0',
  '@scure/btc-signer@2.4.1',
  'micro-eth-signer@0.20.1',
  'nostr-tools@2.26.1',
  'ox@1.8.3',
];

// ox cannot load with the @scure/bip39 2.0.1 that nostr-tools pins, so it is given a later one.
const OTHERS = ['@scure/bip39@2.4.0', 'esbuild@0.28.2'];

const page = readFileSync(join(projectRoot, 'docs/noble.md'), 'utf8');
const blockWith = (text) => page.split(/^```\w*\n/m).find((block, i) => i % 2 === 1 && block.includes(text));

let folder = '';
let onNoble = [];
const run = (parameters) => JSON.parse(sh(folder, `"${process.execPath}" ${parameters}`));

beforeAll(async () => {
  folder = await projectWith('noble-dependents', [...DEPENDENTS, ...OTHERS]);
  copyFileSync(join(import.meta.dirname, 'dependents.js'), join(folder, 'app.mjs'));
  onNoble = run('app.mjs');
}, PACKING_TIME);

function expectSameOnOurEngines(report) {
  const resultsIn = (tasks) => tasks.map(({ name, result }) => ({ name, result }));
  expect(resultsIn(report)).toEqual(resultsIn(onNoble));
  expect(report.filter(({ runs }) => runs === 0)).toEqual([]);
}

test('by themselves, the libraries use none of our engines, and tell right signatures from wrong ones', () => {
  expect(new Set(onNoble.map(({ runs }) => runs))).toEqual(new Set([0]));
  expect(new Set(onNoble.flatMap(({ result }) => result.verdicts?.join() ?? []))).toEqual(new Set(['true,false']));
});

test('the hook for Node moves every task to our engines, with the same results', () => {
  writeFileSync(join(folder, 'use-rns.mjs'), blockWith('node:module'));
  expectSameOnOurEngines(run('--import ./use-rns.mjs app.mjs'));
});

test('so do the aliases for esbuild, whose bundle then holds none of noble’s curves', () => {
  const command = blockWith('--alias').replace('npx esbuild', `"${process.execPath}" node_modules/esbuild/bin/esbuild`);
  sh(folder, `${command.trim()} --metafile=inputs.json`);
  expectSameOnOurEngines(run('bundle.mjs'));
  const { inputs } = JSON.parse(readFileSync(join(folder, 'inputs.json'), 'utf8'));
  const kept = Object.keys(inputs).flatMap((path) => /@noble\/curves\/(.*)/.exec(path)?.[1] ?? []);
  expect(new Set(kept)).toEqual(new Set(['utils.js', 'abstract/curve.js', 'abstract/fft.js', 'abstract/modular.js']));
});

test('the page names the versions that are tested', () => {
  for (const dependent of DEPENDENTS) expect(page).toContain(dependent.replace(/(?<=.)@/, ' '));
});
