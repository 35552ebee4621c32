/** Where an engine cannot run, it is not listed, the reason is the true one, and asking for it is a refusal. */
import { spawnSync } from 'node:child_process';
import { existsSync, rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, test, vi } from 'vitest';
import { projectRoot } from '#testing/cli';
import { bundled, copyOfBuild, nodeOutput, permissionFlags } from '#testing/deployments';

afterEach(() => vi.unstubAllEnvs());

/** Prints the default engine's answer, and for each engine its obstacle and its answer or the code of its refusal. */
const SURVEY = `
  import { modPow } from 'rns-toolkit';
  import { engineStatuses } from 'rns-toolkit/core';
  const outcome = (engine) => {
    try {
      return [...new Set([64n, 512n, 1024n].map((bits) => modPow(2n, bits + 3n, 2n ** bits - 1n, { engine })))].join();
    } catch (error) {
      return error.code;
    }
  };
  const engines = engineStatuses().map(({ name, obstacle }) => [name, { obstacle, outcome: outcome(name) }]);
  console.log(JSON.stringify({ auto: outcome('auto'), ...Object.fromEntries(engines) }));`;

const survey = (flags, options) => nodeOutput([...flags, '--input-type=module', '-e', SURVEY], options);

const missing = (engine, reason) => ({
  auto: '8',
  [engine]: { obstacle: expect.stringMatching(reason), outcome: 'ENGINE_UNAVAILABLE' },
});

test('with no fast engine, several powers give one warning', () => {
  const script = "for (const base of [2n, 4n]) console.log(require('rns-toolkit').modPow(base, 13n, 497n))";
  const options = { cwd: projectRoot, env: { ...process.env, RNS_ENGINE: '' }, encoding: 'utf8' };
  const { stdout, stderr } = spawnSync(process.execPath, ['--jitless', '--no-addons', '-e', script], options);
  expect(stdout).toBe('240n\n445n\n');
  expect(stderr.match(/\[RNS_SLOW_ENGINE].*reference engine.*no WebAssembly/g)).toHaveLength(1);
});

describe.runIf(process.platform === 'linux' && process.arch === 'x64')('under ulimit -v', () => {
  test('wasm is missing if there is no room for a memory', () => {
    // Without a native engine, the reference engine answers, and warns that it is slow.
    expect(survey(['--no-warnings'], { addressSpace: 8_000_000 })).toMatchObject(
      missing('wasm', /ulimit -v.*trap-handler/),
    );
  });

  test('the flag that the reason names brings it back', () => {
    expect(survey(['--disable-wasm-trap-handler'], { addressSpace: 8_000_000 }).wasm).toEqual({ outcome: '8' });
  });

  test('room for one memory is enough for every size', () => {
    expect(survey([], { addressSpace: 15_000_000 }).wasm).toEqual({ outcome: '8' });
  });
});

describe.runIf(process.arch === 'x64')('a native engine names its obstacle', () => {
  // If the build made no addon, that is the obstacle, whatever the flags.
  test.runIf(existsSync(join(projectRoot, 'dist/addon.node'))).each([
    [['--no-addons'], /--no-addons/],
    [[...permissionFlags, '--allow-fs-read=*'], /--permission.*--allow-addons/],
  ])('under %s', (flags, reason) => {
    expect(survey(flags)).toMatchObject({ ...missing('avx512', reason), ...missing('avx2', reason) });
  });

  test.each(['cjs', 'esm'])('in a bundle (%s)', async (format) => {
    expect(nodeOutput([await bundled(SURVEY, format)])).toMatchObject(missing('avx512', /bundler/));
  });

  const system = `${process.platform}-x64`;
  test.each([
    [{ system, failure: 'no C compiler was found' }, undefined, /not built, because no C compiler was found$/],
    [{ system: 'sunos-x64' }, 'foreign', /built for sunos-x64, and this is/],
    [{ system }, 'damaged', /does not load: .*addon\.node/],
    [{ system }, undefined, /does not load: Cannot find/],
  ])('after a build that reported %o and left the file %s', (report, addon, reason) => {
    // scripts/twin.mjs would send Node to another file.
    vi.stubEnv('NODE_OPTIONS', '');
    const cwd = copyOfBuild();
    writeFileSync(join(cwd, 'dist/addon.json'), JSON.stringify(report));
    rmSync(join(cwd, 'dist/addon.node'), { force: true });
    if (addon) writeFileSync(join(cwd, 'dist/addon.node'), addon);
    expect(survey(['--no-warnings'], { cwd })).toMatchObject(missing('avx512', reason));
  });
});
