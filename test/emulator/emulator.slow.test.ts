/** The avx512 kernel's real machine code, on an emulated processor. A processor with IFMA runs it in every other test. */
import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, describe, expect, test } from 'vitest';
import { projectRoot, rnsScript } from '#testing/cli';
import { allEngines } from '#testing/engines';
import { canEmulate, replay } from './bochs';
import { record } from './record';

const addon = join(projectRoot, 'dist/addon.node');

/** Turns each vpmadd52luq into vpmadd52huq. Their opcodes follow a prefix of four bytes that names the map 0F38. */
const withHighProducts = (code: Uint8Array): Uint8Array =>
  code.map((byte, i) => (byte === 0xb4 && code[i - 4] === 0x62 && (code[i - 3] & 0x0f) === 2 ? 0xb5 : byte));

describe.runIf(!allEngines.includes('avx512') && canEmulate())('the built addon in Bochs', () => {
  test('gives the bytes of its twin, which passes the kernel’s tests and equals other libraries', () => {
    const options = { cwd: projectRoot, encoding: 'utf8', env: { ...process.env, RNS_ENGINE: '' } } as const;
    const { status, stdout, stderr } = spawnSync(process.execPath, ['--import=tsx', 'test/emulator/run.ts'], options);
    expect(status, stdout + stderr).toBe(0);
    const counts = [...stdout.matchAll(/^(\d+) calls gave/gm)].map(([, count]) => Number(count));
    expect(counts.map((count) => count > 2000)).toEqual([true, true]);
  });

  describe('on one power', () => {
    let folder: string;
    let recording: string;
    beforeAll(() => {
      folder = mkdtempSync(join(tmpdir(), 'rns-recordings-'));
      [recording] = record(
        [process.execPath, rnsScript, 'modexp', '4', '13', '497', '--engine=avx512'],
        folder,
        'pipe',
      );
    });
    afterAll(() => rmSync(folder, { recursive: true }));

    test('offers no avx512 on a processor that has AVX-512 without IFMA', () => {
      expect(() => replay(addon, recording, 'corei7_skylake_x')).toThrow(/does not offer avx512/);
    });

    test('is caught when it takes the high half of each product for the low', () => {
      const spoilt = join(folder, 'spoilt.node');
      writeFileSync(spoilt, withHighProducts(readFileSync(addon)));
      expect(replay(addon, recording)).toBeGreaterThan(0);
      expect(() => replay(spoilt, recording)).toThrow(/other bytes than the twin's/);
    });
  });
});
