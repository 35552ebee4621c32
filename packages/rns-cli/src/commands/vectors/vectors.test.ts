import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { rns, rnsScript, scratchFolder } from '#testing/cli';

const DESIGN = '--modulus 1009 --base-a 61,53,59 --base-b 47,43,41 --redundant 8';

function inScratch() {
  const cwd = scratchFolder();
  return {
    cwd,
    run: (line, options = {}) => rns(line.split(' '), { cwd, ...options }),
    read: (file) => readFileSync(join(cwd, file), 'utf8'),
  };
}

test('a set passes its own answers, and a wrong word fails with its place', () => {
  const { run, read } = inScratch();
  const written = run(
    `vectors montmul ${DESIGN} --first bajard --second shenoy-kumaresan --count 5 --seed 7 --out set --json`,
  );
  expect(JSON.parse(written.stdout)).toMatchObject({ operation: 'montmul', randomCount: 5 });
  expect(JSON.parse(read('set/vectors.json')).channels.map(({ modulus }) => Number(modulus))).toEqual([
    61, 53, 59, 47, 43, 41, 8,
  ]);
  expect(run('check set set/outputs.hex')).toMatchObject({ status: 0, stdout: expect.stringMatching(/^PASS/) });

  const input = Buffer.from(`\ufeff${read('set/vectors.rsp').replace('result = 00 00', 'result = 00 35')}`, 'utf16le');
  const failed = run('check set - --junit report.xml', { input });
  expect(failed.status).toBe(1);
  expect(failed.stdout).toMatch(
    /case +0 \(a = b = 0\)\n +step +result\n +channel +a1 \(modulus 53\)\n +expected +0x0\n +got +0x35/,
  );
  expect(read('report.xml')).toContain('failures="1"');
});

test.each([
  [`vectors montmul ${DESIGN} --modulus 100003 --out set`, /needs H·β²·p ≤ β·M − Q/],
  [`vectors montmul ${DESIGN} --shard 3/2 --out set`, /--shard/],
  [`vectors montmul ${DESIGN} --formats hex,xlsx --out set`, /unknown format "xlsx"/],
  ['check . output.hex', /not a finished vector set/],
])('%s is refused, and writes nothing', (line, message) => {
  const { cwd, run } = inScratch();
  expect(run(line)).toMatchObject({ status: 2, stdout: '', stderr: expect.stringMatching(message) });
  expect(readdirSync(cwd)).toEqual([]);
});

test('a parameter file gives the same bytes as the options', () => {
  const { cwd, run, read } = inScratch();
  const design = { modulus: '1009', baseA: [61, 53, 59], baseB: [47, 43, 41], redundantModulus: 8 };
  writeFileSync(join(cwd, 'design.json'), JSON.stringify({ format: 'rns-parameters', formatVersion: 1, ...design }));
  run(`vectors montmul ${DESIGN} --count 5 --formats json --out stated`);
  run('vectors montmul --config design.json --count 5 --formats json --out configured');
  expect(read('configured/vectors.json')).toBe(read('stated/vectors.json'));
});

test('--force replaces a whole set, and keeps the user’s files', () => {
  const { cwd, run, read } = inScratch();
  run(`vectors montmul ${DESIGN} --count 1 --no-directed --out set`);
  writeFileSync(join(cwd, 'set/rom_mine.hex'), '00\n');
  writeFileSync(join(cwd, 'set/copy.vh'), read('set/constants.vh'));
  expect(run(`vectors convert ${DESIGN} --formats json --out set`).status).toBe(2);
  expect(run(`vectors convert ${DESIGN} --formats json --out set --force`).status).toBe(0);
  expect(readdirSync(join(cwd, 'set')).join(' ')).toBe(
    'README.md constants.json copy.vh rom_mine.hex vectors.json vectors.schema.json',
  );
});

test.each(['SIGKILL', 'SIGINT'])('a run that ends by %s leaves nothing that passes for a set', async (signal) => {
  const { cwd, run } = inScratch();
  const child = spawn(
    process.execPath,
    [rnsScript, ...`vectors montmul ${DESIGN} --count 10000000 --out set`.split(' ')],
    { cwd },
  );
  const exited = once(child, 'exit');
  const staged = () => join(readdirSync(cwd)[0], 'content');
  try {
    await vi.waitFor(() => expect(statSync(join(cwd, staged(), 'vectors.rsp')).size).toBeGreaterThan(1e5), 60_000);
  } finally {
    child.kill(signal);
  }
  await exited;
  expect(existsSync(join(cwd, 'set'))).toBe(false);
  if (signal === 'SIGINT') expect(readdirSync(cwd)).toEqual([]);
  else
    expect(run(`check ${staged()} ${staged()}/outputs.hex`)).toMatchObject({
      status: 2,
      stderr: expect.stringMatching(/unfinished or damaged/),
    });
});
