/** The IFMA kernel's twin stands in for it on other CPUs. Here it is compared with the real instructions, and tested. */
import { execFileSync, spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectRoot } from '#testing/cli';
import { allEngines } from '#testing/engines';
import { hasTool } from '#testing/tools';
import { kernelLayout } from '../../packages/rns-core/src/engines/avx512/layout';
import { writeHeaders } from '../../scripts/native-headers.mjs';
import { canEmulate } from '../emulator/bochs';

const hasIfma = allEngines.includes('avx512');

describe.runIf(hasTool('cc'))('the twin of the IFMA kernel', () => {
  let folder: string;
  beforeAll(async () => {
    folder = mkdtempSync(join(tmpdir(), 'rns-lanes-'));
    await writeHeaders(folder);
  });
  afterAll(() => rmSync(folder, { recursive: true }));

  function primitives(...flags: string[]): string[] {
    const program = join(folder, 'lanes');
    execFileSync('cc', ['-O2', '-I', folder, ...flags, join(projectRoot, 'test/engines/ifma-lanes.c'), '-o', program]);
    return execFileSync(program, { encoding: 'utf8', maxBuffer: 2 ** 22 }).split('\n');
  }

  test('has no primitive that the comparison leaves out', () => {
    const header = readFileSync(join(projectRoot, 'packages/rns-core/native/avx512/lanes.h'), 'utf8');
    const compared = primitives('-DRNS_PLAIN_LANES').map((line) => line.split('(')[0]);
    const defined = [...header.matchAll(/^INLINE lanes (\w+)/gm)].map(([, name]) => name);
    expect([...new Set(defined)].filter((name) => !compared.includes(name))).toEqual(['load']);
  });

  test.runIf(hasIfma)('equals the processor in every primitive', () => {
    const features = kernelLayout().cpuFeatures.map((feature) => `-m${feature}`);
    expect(primitives('-DRNS_PLAIN_LANES')).toEqual(primitives(...features));
  });

  // The emulator's test starts with the same run.
  test.skipIf(hasIfma || canEmulate())('passes the kernel’s own tests, which this CPU cannot run', () => {
    const vitest = ['node_modules/vitest/vitest.mjs', 'run', '--reporter=json', 'avx512/kernel.test'];
    const options = { cwd: projectRoot, encoding: 'utf8' } as const;
    const { status, stdout, stderr } = spawnSync(
      process.execPath,
      ['scripts/twin.mjs', process.execPath, ...vitest],
      options,
    );
    expect(status, stdout + stderr).toBe(0);
    expect(Number(stdout.match(/"numPassedTests":(\d+)/)?.[1])).toBeGreaterThan(100);
  });
});
