import { allocateBytes } from '../../allocating';
import { lazy } from '../../cache';
import { BasesCache } from '../bases-cache';
import type { Engine, Kernel, KernelOptions, KernelRequest } from '../engine';
import { chooseLaneModuli } from '../lane-bases';
import { assemble } from './assembler/module';
import { v128 } from './assembler/values';
import { type Formulas, KernelInstance } from './instance';
import type { RedundantChannel } from './kernel/scope';
import { shapeFor } from './shape';
import { workplace } from './workplace';

const instances = /* @__PURE__ */ new BasesCache<KernelInstance>();

/** The code of this engine that not every caller needs. */
export interface WasmParts {
  /** Without it, the engine runs only the toolkit's own chains of products. */
  readonly formulas?: Formulas;
  /** Gives the redundant channel that the option `secondExtension` needs, if it needs one. */
  readonly redundantChannelFor?: (options: KernelOptions) => RedundantChannel | undefined;
}

function createKernel(request: KernelRequest, { formulas, redundantChannelFor }: WasmParts): Kernel {
  const redundant = redundantChannelFor?.(request);
  const chosen = chooseLaneModuli(shapeFor(request), request);
  const compile = (): KernelInstance => new KernelInstance(chosen, { formulas, redundant });
  const instance = instances.get(chosen, compile, `${formulas ? 'formulas' : ''} ${redundant ? 'redundant' : ''}`);
  const fields = instance.prepareFields(request, chosen.inverses);
  return {
    moduliA: chosen.moduliA,
    moduliB: chosen.moduliB,
    radix: instance.bases.baseA.range,
    registerBytes: instance.layout.registerBytes,
    allocateResident: allocateBytes,
    prepare: (program, constants) => instance.prepare(program, constants, fields),
  };
}

/** Only trying shows whether a page's policy allows compiling, and whether the system has room for a memory. */
function obstacle(): string | undefined {
  if (typeof WebAssembly !== 'object') return 'this runtime has no WebAssembly';
  try {
    new WebAssembly.Module(assemble({ probe: (f) => f.local(v128.zero) }));
  } catch (error) {
    return `WebAssembly with SIMD is refused here: ${(error as Error).message}`;
  }
  try {
    workplace();
  } catch (error) {
    return (
      `the system refused the addresses for a WebAssembly memory (${(error as Error).message}); ` +
      'under a limit such as ulimit -v, start Node with --disable-wasm-trap-handler'
    );
  }
  return undefined;
}

/** Runs programs on WebAssembly's 128-bit vectors, with a kernel that is emitted for each number of channels. */
export const wasmEngine: Engine<'wasm', WasmParts> = {
  name: 'wasm',
  options: ['secondExtension'],
  costs: {
    nanosecondsPerExponentBit: (modulusBits) => 90 + 390 * (modulusBits / 1024) ** 2,
    entriesPerReduction: (numberBytes) => 40 + 0.6 * numberBytes,
  },
  obstacle: /* @__PURE__ */ lazy(obstacle),
  createKernel,
};
