// Rewrites docs/speed.svg from the medians of saved runs of `rns bench modexp --out FILE`.
// Usage: node scripts/plot-speed.mjs FILE...
import { readFileSync, writeFileSync } from 'node:fs';
import * as Plot from '@observablehq/plot';
import { parseHTML } from 'linkedom';
import { inProject } from './project.mjs';

const OURS = ['avx512', 'wasm'];
const SHOWN = ['avx512', 'OpenSSL', 'wasm', 'gmp-wasm', 'BigInt loop'];

const runs = process.argv.slice(2).map((path) => JSON.parse(readFileSync(path, 'utf8')));
if (runs.length === 0) {
  console.error('usage: node scripts/plot-speed.mjs FILE...');
  process.exit(2);
}

function medianSpeedup(race, name) {
  const speedups = runs.map(({ races }) => races[race].timings.find((timing) => timing.name === name).speedups);
  return speedups.map((over) => over['BigInt loop']).sort((a, b) => a - b)[runs.length >> 1];
}

const sizes = runs[0].races.map(({ title }) => title);
const bars = sizes.flatMap((size, race) => SHOWN.map((name) => ({ size, name, speedup: medianSpeedup(race, name) })));
const place = { x: 'speedup', y: 'name', fx: 'size' };
const plot = Plot.plot({
  document: parseHTML('<!doctype html><html><body></body></html>').document,
  ...{ width: 780, height: 200, marginLeft: 90, marginTop: 30, marginBottom: 42, marginRight: 30 },
  style: { fontSize: '13px', background: 'white', color: 'black' },
  x: {
    label: 'Modular exponentiation: times as fast as the BigInt loop',
    labelAnchor: 'center',
    insetRight: 24,
    ticks: 3,
  },
  y: { domain: SHOWN, label: null, tickSize: 0 },
  fx: { domain: sizes, label: null },
  marks: [
    Plot.barX(bars, { ...place, fill: ({ name }) => (OURS.includes(name) ? '#4269d0' : '#9498a0') }),
    Plot.text(bars, { ...place, text: ({ speedup }) => speedup.toFixed(1), textAnchor: 'start', dx: 4 }),
  ],
});
plot.setAttribute('xmlns', 'http://www.w3.org/2000/svg');
writeFileSync(inProject('docs/speed.svg'), `${plot.outerHTML}\n`);
