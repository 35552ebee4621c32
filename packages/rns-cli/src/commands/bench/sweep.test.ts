import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { projectRoot, rns, scratchFolder } from '#testing/cli';

const SMALL = '--bits 32,48 --width 16 --samples 8 --seconds 0 --variants bajard'.split(' ');
const EXAMPLE = join(projectRoot, 'examples/extension-plugin/top-bit.mjs');

test('shards with the example plugin merge into one report', () => {
  const cwd = scratchFolder();
  for (const i of [1, 2]) {
    const shard = rns(['bench', 'extensions', ...SMALL, '--plugin', EXAMPLE, '--shard', `${i}/2`, '--json']);
    writeFileSync(join(cwd, `${i}.json`), shard.stdout);
  }
  const { stdout } = rns(['bench', 'merge', '2.json', '1.json', '--out', 'report'], { cwd });
  expect(stdout.match(/^top-bit +k ≤ \d/gm)).toHaveLength(2);
  expect(stdout).toMatch(/^Shard 2\/2: rns bench extensions --bits 32,48 /m);
  expect(readdirSync(join(cwd, 'report'))).toEqual(
    expect.arrayContaining(['report.html', 'results.json', 'results.tex']),
  );
  expect(readFileSync(join(cwd, 'report/cost-by-size.svg'), 'utf8')).toContain('>top-bit<');
});

test('a wrong plugin fails with a counterexample, and one of the wrong shape is bad input', () => {
  const cwd = scratchFolder();
  const run = (source) => {
    writeFileSync(join(cwd, 'mine.mjs'), source);
    return rns(['bench', 'extensions', ...SMALL, '--plugin', 'mine.mjs'], { cwd });
  };
  const wrong = run(`export default { name: 'mine', source: '', usesRedundantResidue: false,
    plan: ({ from, to }) => ({ inputLimit: from.range, outputLimit: from.range, conditions: [],
      bind: ({ constant, reduce }) => ([first]) => to.map((m) => reduce(first, constant(m))) }) };`);
  expect([wrong.status, wrong.stdout]).toEqual([1, '']);
  expect(wrong.stderr).toMatch(/mine breaks its contract.*from +3, 5, 7\n.*x +3\n.*got +0, 0, 0, 0/s);
  expect(run('export const name = 1;')).toMatchObject({
    status: 2,
    stderr: expect.stringMatching(/mine.mjs: the default export/),
  });
});

test('bench montgomery measures the design of rns params as saved, beside others on its bases', () => {
  const cwd = scratchFolder();
  rns('params --modulus 2^61-1 --width 16 --second kawamura --second-tuning precision=9 --out d.json'.split(' '), {
    cwd,
  });
  const args =
    'bench montgomery --config d.json --first bajard --second kawamura --samples 4 --seconds 0 --units 5 --single-base qfs';
  const { stdout } = rns(args.split(' '), { cwd });
  expect(stdout).toMatch(
    /multiplication: 61 bits, 16-bit channels\n.*est\. cycles \(u=5\)\nbajard → kawamura, as saved +10 +90 /,
  );
  expect(stdout).toMatch(/^bajard → kawamura +10 +90 /m);
  expect(stdout).toContain('second: kawamura (precision=9, offset=0.5)');
});
