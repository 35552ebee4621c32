import { assemble } from '../assembler/module';
import type { Layout } from '../layout';
import { emitLoad, emitStore } from './convert';
import { emitCombine, emitCopy, emitSelect } from './linear';
import { emitCorrect } from './matrix';
import { emitFold, emitReduce } from './reduce';

/** All arguments are addresses or counts; the emitting functions describe them. */
export interface KernelExports {
  readonly memory: WebAssembly.Memory;
  reduce(words: number): void;
  combine(words: number): void;
  select(target: number, table: number, entryBytes: number, entries: number, digit: number): void;
  copy(target: number, source: number, bytes: number): void;
  load(target: number): void;
  store(source: number, field: number): void;
  fold(field: number): void;
  correct(matrix: number, columns: number, rows: number, height: number): void;
  centre(matrix: number, columns: number, rows: number, height: number, moduli: number): void;
}

/** Emits, compiles and instantiates the kernel for one number of channels. */
export function instantiateKernel(layout: Layout): KernelExports {
  const bytes = assemble({
    reduce: (f) => emitReduce(f, layout),
    combine: (f) => emitCombine(f, layout),
    select: (f) => emitSelect(f, layout),
    copy: emitCopy,
    load: (f) => emitLoad(f, layout),
    store: (f) => emitStore(f, layout),
    fold: (f) => emitFold(f, layout),
    correct: (f) => emitCorrect(f, { centred: false }),
    centre: (f) => emitCorrect(f, { centred: true }),
  });
  return new WebAssembly.Instance(new WebAssembly.Module(bytes)).exports as unknown as KernelExports;
}
