import { assertOneOf } from '../../arguments';
import { BoundedCache, lazy } from '../../cache';
import type { Engine, Kernel, KernelRequest } from '../engine';
import { chooseLaneModuli, laneBases } from '../lane-bases';
import { assemble } from './assembler/module';
import { v128 } from './assembler/values';
import { KernelInstance } from './instance';
import { layoutFor, shape } from './layout';

const instances = /* @__PURE__ */ new BoundedCache<string, KernelInstance>(16);

function createKernel(request: KernelRequest): Kernel {
  const { secondExtension = 'kawamura', moduli, numberBytes } = request;
  assertOneOf(secondExtension, 'second extension for wasm', ['kawamura', 'shenoy-kumaresan']);
  const chosen = chooseLaneModuli(shape, request);
  const instance = instances.get(`${chosen.key} ${secondExtension}`, () => {
    const layout = layoutFor(chosen.moduliA.length, chosen.limit, secondExtension === 'shenoy-kumaresan');
    return new KernelInstance(layout, laneBases(chosen));
  });
  const fields = instance.prepareFields(moduli, chosen.inverses);
  return {
    moduliA: chosen.moduliA,
    moduliB: chosen.moduliB,
    radix: instance.bases.baseA.range,
    registerBytes: instance.layout.registerBytes,
    run: (program, streams) => instance.run(program, fields, streams, numberBytes),
  };
}

/** Only compiling shows whether a page's content security policy allows it. */
function obstacle(): string | undefined {
  if (typeof WebAssembly !== 'object') return 'this runtime has no WebAssembly';
  try {
    new WebAssembly.Module(assemble({ probe: (f) => f.local(v128.zero) }));
    return undefined;
  } catch (error) {
    return `WebAssembly with SIMD is refused here: ${(error as Error).message}`;
  }
}

export const wasmEngine: Engine = { name: 'wasm', obstacle: /* @__PURE__ */ lazy(obstacle), createKernel };
