import { allocateBytes } from '../../allocating';
import type { MontgomeryDesign, MontgomeryPlan } from '../../reduction/montgomery/plan';
import type { Engine, KernelRequest } from '../engine';
import { Cursor } from './cursor';
import { ReferenceDatapath } from './datapath';
import { defaultPlans } from './default-design';
import { link } from './interpreter';

/** The code of this engine that not every caller needs. */
export interface ReferenceParts {
  /** Plans the option `design` for each working modulus. */
  readonly planDesign?: (design: MontgomeryDesign, request: KernelRequest) => MontgomeryPlan[];
}

/** Runs programs on bigint channels. It is slow, can be observed, and defines what the others must compute. */
export const referenceEngine: Engine<'reference', ReferenceParts> = {
  name: 'reference',
  options: ['design', 'observer'],
  costs: {
    nanosecondsPerExponentBit: (modulusBits) => 10_000 + 230_000 * (modulusBits / 1024) ** 2,
    // This is not measured. It decides the windows of recorded runs, which a change would make differ from earlier ones.
    entriesPerReduction: (_numberBytes, tables) => (tables === 1 ? 80 : 40),
  },
  isSlow: true,
  obstacle: () => undefined,
  createKernel(request, { planDesign }) {
    const { design, observer = {} } = request;
    const plans = design !== undefined && planDesign ? planDesign(design, request) : defaultPlans(request);
    const [{ baseA, baseB }] = plans;
    const datapath = new ReferenceDatapath(plans, observer);
    return {
      moduliA: baseA.moduli,
      moduliB: baseB.moduli,
      radix: baseA.range,
      registerBytes: datapath.registerBytes,
      allocateResident: allocateBytes,
      prepare(program, constants) {
        const run = link(program, datapath);
        return (frame, resident) => {
          for (let job = 0; job < frame.jobs; job++) {
            datapath.withFreshRegisters(resident, () => run(new Cursor(frame, job, constants, resident)));
          }
        };
      },
    };
  },
};
