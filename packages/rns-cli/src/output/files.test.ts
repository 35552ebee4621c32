import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { scratchFolder } from '#testing/cli';
import { refusal } from '#testing/refusal';
import { writeWholeFile, writeWholeFolder } from './files';

const contentsOf = (folder: string) =>
  Object.fromEntries(readdirSync(folder).map((name) => [name, readFileSync(join(folder, name), 'utf8')]));

test('a file is overwritten only by force, and only by complete content', async () => {
  const folder = scratchFolder();
  const path = join(folder, 'out');
  function* failing() {
    yield 'half';
    throw new Error('stopped');
  }
  await writeWholeFile(path, 'first', {});
  await expect(writeWholeFile(path, 'second', {})).rejects.toThrow(refusal('FILE_ERROR', /--force/));
  await expect(writeWholeFile(path, failing(), { force: true })).rejects.toThrow('stopped');
  expect(contentsOf(folder)).toEqual({ out: 'first' });
  await writeWholeFile(path, ['th', 'ird'], { force: true });
  expect(contentsOf(folder)).toEqual({ out: 'third' });
});

test('a folder appears whole, and force keeps the other files in it', async () => {
  const parent = scratchFolder();
  const path = join(parent, 'set');
  const write = (text: string, force = false) =>
    writeWholeFolder(path, (folder) => writeFile(join(folder, 'seal'), text), { seal: 'seal', force });

  await expect(writeWholeFolder(path, () => Promise.reject(new Error('stopped')), { seal: 'seal' })).rejects.toThrow(
    'stopped',
  );
  expect(readdirSync(parent)).toEqual([]);
  await write('first');
  writeFileSync(join(path, 'mine'), 'kept');
  await expect(write('second')).rejects.toThrow(refusal('FILE_ERROR', /not empty/));
  await write('third', true);
  expect(contentsOf(path)).toEqual({ mine: 'kept', seal: 'third' });
});
