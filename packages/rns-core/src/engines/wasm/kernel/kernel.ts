import { invalidProgram } from '../../../program/bounds';
import { assemble, type FunctionBody } from '../assembler/module';
import { FAILURES } from '../format';
import type { Layout } from '../layout';
import { emitFollow } from './control';
import { emitLoad, emitStore } from './convert';
import { emitCompleteField } from './field';
import { emitCorrect } from './matrix';
import { emitCopy, emitSelect } from './moves';
import { emitReduce } from './reduce';
import type { FormulaCode, KernelParts, Scope } from './scope';

/** The functions that JavaScript calls. All arguments are addresses or counts; the emitting functions describe them. */
export interface KernelExports {
  follow(tables: number, program: number, routine: number, times: number): void;
  completeField(tables: number, field: number, register: number): void;
  correct(matrix: number, columns: number, rows: number, height: number): void;
  centre(matrix: number, columns: number, rows: number, height: number, moduli: number, bias: number): void;
}

function fail(failure: number): never {
  throw invalidProgram(Object.values(FAILURES)[failure]);
}

/** Emits, compiles and instantiates the kernel for one number of channels. */
export function instantiateKernel(layout: Layout, parts: KernelParts, memory: WebAssembly.Memory): KernelExports {
  const { formulas } = parts;
  const withTables = (emit: (scope: Scope) => void) => (f: FunctionBody) =>
    emit({ ...parts, f, layout, tables: f.parameter() });
  const bytes = assemble(
    {
      follow: withTables(emitFollow),
      reduce: withTables(emitReduce),
      ...(formulas && { combine: withTables(formulas.emitCombine) }),
      select: (f) => emitSelect(f, layout),
      copy: (f) => emitCopy(f, layout),
      load: withTables(emitLoad),
      store: withTables(emitStore),
      completeField: withTables(emitCompleteField),
      correct: (f) => emitCorrect(f, { centred: false }),
      centre: (f) => emitCorrect(f, { centred: true }),
    },
    { fail: fail.length, ...(formulas && { invert: formulas.invert.length }) },
  );
  const imports = { engine: { memory, fail, invert: formulas?.invert as FormulaCode['invert'] } };
  return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports as unknown as KernelExports;
}
