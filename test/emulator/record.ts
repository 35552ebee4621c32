import { execFileSync } from 'node:child_process';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { inProject, root } from '../../scripts/project.mjs';

/**
 * Runs a command that must succeed on the twin, and records its calls into the avx512 kernel in an empty folder. Returns
 * a recording for each thread that made any.
 */
export function record(command: string[], folder: string, stdio: 'inherit' | 'pipe' = 'inherit'): string[] {
  // The recorder loads the twin, so it may be preloaded only once twin.mjs has built that.
  const preloading = ['sh', '-c', 'NODE_OPTIONS="$NODE_OPTIONS --require=\\"$0\\"" exec "$@"'];
  const args = ['scripts/twin.mjs', ...preloading, inProject('test/emulator/recorder.cjs'), ...command];
  execFileSync(process.execPath, args, {
    cwd: root,
    env: { ...process.env, RNS_RECORDINGS: folder },
    stdio,
  });
  return readdirSync(folder).flatMap((file) =>
    file.endsWith('.calls') ? [join(folder, file.replace('.calls', ''))] : [],
  );
}
