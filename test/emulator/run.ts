/**
 * `npm run emulate -- COMMAND` checks the avx512 kernel's real machine code on a processor that cannot run it. The command
 * runs on the twin, and then the built addon must give the same bytes for the same calls in an emulator. Without a
 * command, it runs the kernel's own tests and workload.ts.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { inProject } from '../../scripts/project.mjs';
import { replay } from './bochs';
import { record } from './record';

const KERNEL_TESTS = [
  'avx512/kernel.test',
  'avx512/series.test',
  'engines/worst-case',
  '--testNamePattern=IFMA|avx512',
  '--maxWorkers=1',
];

const DEFAULT_COMMANDS = [
  [process.execPath, 'node_modules/vitest/vitest.mjs', 'run', '--reporter=dot', ...KERNEL_TESTS],
  [process.execPath, '--import=tsx', 'test/emulator/workload.ts'],
];

const given = process.argv.slice(2);
for (const command of given.length > 0 ? [given] : DEFAULT_COMMANDS) {
  const folder = mkdtempSync(join(tmpdir(), 'rns-recordings-'));
  try {
    const recordings = record(command, folder);
    if (recordings.length === 0) throw new Error('the command never reached the avx512 kernel');
    const calls = recordings.reduce((total, recording) => total + replay(inProject('dist/addon.node'), recording), 0);
    console.log(`${calls} calls gave the twin’s bytes on the emulated processor`);
  } finally {
    rmSync(folder, { recursive: true });
  }
}
