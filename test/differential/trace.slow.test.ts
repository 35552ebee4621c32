/** No branch or address in a native kernel depends on a number or on a secret digit. This traces its plain C twin. */
import { execFileSync } from 'node:child_process';
import { mkdirSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { beforeAll, describe, expect, test } from 'vitest';
import { projectRoot } from '#testing/cli';
import { hasTool } from '#testing/tools';
import { compileAddon } from '../../scripts/addon.mjs';
import { kernelNames } from '../../scripts/native-headers.mjs';

const addon = join(projectRoot, 'packages/rns-core/build/traced.node');

/** The kernel's flavour of AddressSanitizer has no runtime, and calls trace.c for each access. */
const TRACING = [
  '-fsanitize-coverage=trace-pc',
  '-fsanitize=kernel-address',
  '--param asan-instrumentation-with-call-threshold=0',
  // Otherwise memory.c would make a new workspace, at a new address, for each run.
  '-U__SANITIZE_ADDRESS__',
].join(' ');

/** Nine jobs are a group in step, where the kernel has one, and a job that runs alone. */
function distinctTraces(engine: string, access: string, place: string, bits: number): number {
  const script = ['test/differential/traced-runs.ts', engine, access, place, String(bits), '9'];
  const args = ['--conditions=rns-traced', '--import=tsx', ...script];
  const hashes = execFileSync(process.execPath, args, { cwd: projectRoot, encoding: 'utf8' }).trim().split('\n');
  // The runs before these four convert the table and the constants.
  expect(hashes).toHaveLength(7);
  return new Set(hashes.slice(-4)).size;
}

describe.runIf(process.platform === 'linux' && hasTool('gcc'))('the traced twin', () => {
  beforeAll(async () => {
    const tracer = `${addon}.o`;
    mkdirSync(dirname(tracer), { recursive: true });
    execFileSync('gcc', ['-O2', '-fPIC', '-c', join(projectRoot, 'test/differential/trace.c'), '-o', tracer]);
    const flags = {
      CC: 'gcc',
      CFLAGS: TRACING,
      LDFLAGS: '"$TRACER" -Wl,--wrap=rns_follow,--wrap=memcpy,--wrap=memmove',
      TRACER: tracer,
    };
    await compileAddon(addon, { flavour: 'twin', env: { ...process.env, ...flags } });
  }, 400_000);

  describe.each(kernelNames())('of %s', (engine) => {
    // Each size has a variant of the IFMA kernel to itself.
    test.each([256, 381, 521, 1024, 2048, 3072])(
      'takes one path through `select`, `invert` and all arithmetic at %i bits',
      (bits) => {
        expect(distinctTraces(engine, 'select', 'registers', bits)).toBe(1);
      },
    );

    test.each(['registers', 'resident'])('shows the digit of `gatherPublic` (%s), so the trace can tell', (place) => {
      expect(distinctTraces(engine, 'gatherPublic', place, 256)).toBe(4);
    });
  });
});
