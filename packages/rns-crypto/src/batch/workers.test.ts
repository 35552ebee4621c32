import { rmSync, writeFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { copyOfBuild } from '#testing/deployments';
import { fastEngines } from '#testing/engines';
import { run, TWO_BATCHES } from './workers.fixture';

describe.skipIf(availableParallelism() < 2)('workers', () => {
  test.each(['module', 'commonjs'])('start for a large batch only, and serve later ones (%s)', (type) => {
    const body = `
      const small = [await right(4), await right(40, { threads: 1 }), workers];
      const large = [await right(40, { threads: 2 }), workers];
      const again = [await right(40, { threads: 2 }), workers];
      return [small, large, again];`;
    expect(run(body, { type })).toEqual([
      [true, true, 0],
      [true, 2],
      [true, 2],
    ]);
  });

  test('start once many smaller batches would have paid for them', () => {
    expect(run('for (let i = 0; i < 12; i++) await right(4); return workers > 0;')).toBe(true);
  });

  test('run batches side by side, on each fast engine', () => {
    const body = `return [await Promise.all(${JSON.stringify(fastEngines)}.map((engine) => right(engine === 'wasm' ? 40 : 240, { engine }))), workers > 0];`;
    expect(run(body)).toEqual([fastEngines.map(() => true), true]);
  });

  test('leave an aborted batch unfinished, and go on with the next', () => {
    const body = `
      const controller = new AbortController();
      let calls = 0;
      const onProgress = () => { calls++; controller.abort(); };
      const error = await right(20000, { signal: controller.signal, onProgress }).catch((error) => error);
      return [error instanceof RnsError, error.code, await right(8), calls];`;
    expect(run(body)).toEqual([true, 'ABORTED', true, 1]);
  });

  test('whose file is missing leave the work to the calling thread', () => {
    const cwd = copyOfBuild();
    rmSync(join(cwd, 'dist/batch-worker.js'));
    expect(run(TWO_BATCHES, { cwd })).toEqual([true, true, true]);
  });

  test('that crash in mid-task leave the work to the calling thread', () => {
    const cwd = copyOfBuild();
    writeFileSync(
      join(cwd, 'dist/batch-worker.js'),
      'export default () => new Promise(() => setTimeout(() => crash()));',
    );
    expect(run(TWO_BATCHES, { cwd })).toEqual([true, true, true]);
  });
});
