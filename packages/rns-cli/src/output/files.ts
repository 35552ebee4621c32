/** Output appears whole or not at all: it is written under another name, and moved into place when it is complete. */
import { randomUUID } from 'node:crypto';
import {
  closeSync,
  createReadStream,
  existsSync,
  mkdirSync,
  mkdtempSync,
  openSync,
  readdirSync,
  renameSync,
  rmSync,
  statSync,
  writeFileSync,
} from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { basename, dirname, join, resolve } from 'node:path';
import { RnsError } from '@rns-toolkit/core';
import { fileError } from '../file-error';
import { warn } from './print';

export type Content = string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array>;

export interface Overwrite {
  readonly force?: boolean;
}

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

const taken = (path: string, state: string): RnsError =>
  new RnsError('FILE_ERROR', `${path} ${state}; choose another name, or pass --force to overwrite`);

/** The start of a temporary name in the nearest folder above `path` that exists, and so on the same file system. */
function temporaryPrefix(path: string): string {
  const target = resolve(path);
  let folder = dirname(target);
  while (!existsSync(folder) && folder !== dirname(folder)) folder = dirname(folder);
  return join(folder, `.${basename(target)}.unfinished-`);
}

/** Moves finished output to its place, and only now makes the folders above it. */
function moveIntoPlace(finished: string, path: string): void {
  mkdirSync(dirname(path), { recursive: true });
  renameSync(finished, path);
  if (path === '-') warn('the output was saved under the name "-", which stands for a stream only in input');
}

/**
 * Gives `work` an unused path near `path`, and removes what is left there afterwards, also when the run is
 * interrupted. A signal is heard only when the event loop has a turn, so `work` must not compute for long on this thread.
 */
async function staged<Result>(path: string, work: (unfinished: string) => Promise<Result>): Promise<Result> {
  let staging: string | undefined;
  const discard = (): void => {
    if (!staging) return;
    // Another thread may still be adding files. Once the folder has another name, it cannot.
    if (existsSync(join(staging, 'content'))) renameSync(join(staging, 'content'), join(staging, 'discarded'));
    rmSync(staging, { recursive: true, force: true });
  };
  const interrupt = (signal: NodeJS.Signals): void => {
    try {
      discard();
    } finally {
      process.off(signal, interrupt);
      process.kill(process.pid, signal);
    }
  };
  for (const signal of SIGNALS) process.on(signal, interrupt);
  try {
    staging = mkdtempSync(temporaryPrefix(path));
    return await work(join(staging, 'content'));
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    discard();
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

/** An empty name usually comes from a shell variable that was not set. */
function assertNamed(path: string): void {
  if (path === '') throw new RnsError('FILE_ERROR', 'the name of the output is empty');
}

/** `writeWholeFile` checks this itself; call it first to refuse before long work. */
export function assertFileIsFree(path: string, { force }: Overwrite): void {
  assertNamed(path);
  if (!existsSync(path)) return;
  if (!statSync(path).isFile()) throw new RnsError('FILE_ERROR', `cannot write ${path}: it is not an ordinary file`);
  if (!force) throw taken(path, 'exists');
}

export async function writeWholeFile(
  path: string,
  content: Content,
  options: Overwrite & { readonly mode?: number },
): Promise<void> {
  assertFileIsFree(path, options);
  await staged(path, async (file) => {
    await writeFile(file, content, { mode: options.mode });
    assertFileIsFree(path, options);
    moveIntoPlace(file, path);
  });
}

/**
 * As `writeWholeFile`, for content that takes long to compute. It is gathered in a file that has no name, which the
 * system removes however the process ends. No signal needs a handler meanwhile, so Ctrl-C takes effect at once.
 */
export async function writeSlowFile(path: string, content: AsyncIterable<string>, options: Overwrite): Promise<void> {
  assertFileIsFree(path, options);
  let fd: number | undefined;
  try {
    const name = temporaryPrefix(path) + randomUUID().slice(0, 6);
    fd = openSync(name, 'wx+');
    rmSync(name);
    for await (const text of content) writeFileSync(fd, text);
    await writeWholeFile(path, createReadStream('', { fd, start: 0, autoClose: false }), options);
  } catch (error) {
    throw fileError('write', path, error);
  } finally {
    if (fd !== undefined) closeSync(fd);
  }
}

/** `writeWholeFolder` checks this itself; call it first to refuse before long work. */
export function assertFolderIsFree(path: string, { force }: Overwrite): void {
  assertNamed(path);
  if (!existsSync(path)) return;
  if (!statSync(path).isDirectory()) throw new RnsError('FILE_ERROR', `cannot write into ${path}: it is not a folder`);
  if (!force && readdirSync(path).length > 0) throw taken(path, 'is not empty');
}

/**
 * `fill` writes files into the folder that it is given, and must give the event loop a turn now and then, so that
 * Ctrl-C is heard. In an existing folder, files of other names are kept. `seal` names the file that marks a
 * finished set: the old one goes first, and the new one comes last.
 */
export async function writeWholeFolder<Result>(
  path: string,
  fill: (folder: string) => Promise<Result>,
  options: Overwrite & { readonly seal: string },
): Promise<Result> {
  assertFolderIsFree(path, options);
  return staged(path, async (folder) => {
    mkdirSync(folder);
    const result = await fill(folder);
    assertFolderIsFree(path, options);
    if (existsSync(path)) {
      rmSync(join(path, options.seal), { force: true });
      const others = readdirSync(folder).filter((name) => name !== options.seal);
      for (const name of [...others, options.seal]) renameSync(join(folder, name), join(path, name));
    } else {
      moveIntoPlace(folder, path);
    }
    return result;
  });
}
