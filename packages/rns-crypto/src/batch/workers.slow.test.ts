import { availableParallelism } from 'node:os';
import { describe, expect, test } from 'vitest';
import { bundled, nodeOutput, permissionFlags } from '#testing/deployments';
import { run, scriptOf, TIMEOUT, TWO_BATCHES } from './workers.fixture';

describe.skipIf(availableParallelism() < 2)('workers', () => {
  test('that Node’s permissions forbid leave the work to the calling thread', () => {
    expect(run(TWO_BATCHES, { flags: [...permissionFlags, '--allow-fs-read=*'] })).toEqual([true, true, true]);
  });

  test.each(['cjs', 'esm'])('that a bundler left behind leave the work to the calling thread (%s)', async (format) => {
    const bundle = await bundled(scriptOf(TWO_BATCHES, 'module'), format);
    expect(nodeOutput([bundle], { timeout: TIMEOUT })).toEqual([true, true, true]);
  });
});
