import { assertOneOf } from '../../arguments';
import type { KernelOptions } from '../engine';
import { redundantChannel } from './kernel/redundant';
import type { RedundantChannel } from './kernel/scope';

/** The second extensions that the kernel can be emitted for, each with the redundant channel that it needs. */
const SECOND_EXTENSIONS = { kawamura: undefined, 'shenoy-kumaresan': redundantChannel };

/** Reads the option `secondExtension`, and refuses a name that the kernel does not know. */
export function redundantChannelFor({ secondExtension = 'kawamura' }: KernelOptions): RedundantChannel | undefined {
  assertOneOf(secondExtension, 'second extension for wasm', Object.keys(SECOND_EXTENSIONS));
  return SECOND_EXTENSIONS[secondExtension];
}
