/** What all engines in the addon have in common: loading it, keeping tables, and handing it programs. */
import { lazy } from '../../cache';
import { RnsError } from '../../errors';
import { assertTableBytes } from '../../limits';
import type { Program } from '../../program/instructions';
import { BasesCache } from '../bases-cache';
import type { Engine, EngineCosts, Kernel, KernelRequest } from '../engine';
import { moduliForInversion } from '../inverted-fields';
import { chooseLaneModuli, type LaneBases, type LaneShape, laneBases } from '../lane-bases';
import { type Addon, alignedWords, loadAddon } from './addon';
import { encodeProgram } from './encode';

/** What sets one native engine apart from the others. */
export interface NativeDesign<Name extends string> {
  /** Also the name of its kernel's folder in native/. */
  readonly name: Name;
  /** What the CPU must have, in a user's words. */
  readonly instructionSet: string;
  readonly costs: EngineCosts;
  /** The form of its kernel that serves this machine. */
  forRequest(request: KernelRequest): KernelForm;
}

/** Makes a program into an equal one that suits a kernel better. Its results are kept for each such function. */
export type Rewrite = (program: Program) => Program;

/** One of the forms that a kernel has. */
export interface KernelForm {
  /** The number, below 256, by which the kernel knows this form. */
  readonly variant: number;
  readonly rewrite?: Rewrite;
  readonly shape: LaneShape;
  registerBytes(channels: number): number;
  /** The constants that depend on the bases alone. */
  basesTable(addon: Addon, bases: LaneBases): BigUint64Array;
  /** The constants of each working modulus p, given p⁻¹ in base A, for the kernel's `fold` to complete. */
  fieldsTable(
    addon: Addon,
    bases: LaneBases,
    moduli: readonly bigint[],
    inverses: readonly (readonly bigint[])[],
  ): BigUint64Array;
}

interface PreparedBases {
  readonly bases: LaneBases;
  readonly tables: BigUint64Array;
}

/** A program's words, and the ticket under which the addon last validated them. */
interface Admission {
  readonly words: Uint32Array;
  ticket: number;
}

/** The addon counts its tickets from 0, and never gets this far. */
const NO_TICKET = Number.MAX_SAFE_INTEGER;

const preparedBases = /* @__PURE__ */ new BasesCache<PreparedBases>();
const admissions = /* @__PURE__ */ new WeakMap<Program, WeakMap<Rewrite, Admission>>();

/** The addon has a RangeError for a lack of memory, and a plain one for all that is wrong with a program or its input. */
const refusalFor = (error: unknown): RnsError =>
  new RnsError((error as Error).name === 'RangeError' ? 'LIMIT_EXCEEDED' : 'INVALID_PROGRAM', (error as Error).message);

const unchanged: Rewrite = (program) => program;

function admissionOf(program: Program, rewrite = unchanged): Admission {
  const known = admissions.get(program)?.get(rewrite);
  if (known) return known;
  const admission = { words: encodeProgram(rewrite(program)), ticket: NO_TICKET };
  admissions.set(program, (admissions.get(program) ?? new WeakMap<Rewrite, Admission>()).set(rewrite, admission));
  return admission;
}

/** The addon finds the working moduli after the constants. */
function withModuli(constants: Uint8Array, moduli: Uint8Array): Uint8Array {
  if (moduli.length === 0) return constants;
  const both = new Uint8Array(constants.length + moduli.length);
  both.set(constants);
  both.set(moduli, constants.length);
  return both;
}

function createKernel(design: NativeDesign<string>, request: KernelRequest): Kernel {
  const addon = loadAddon() as Addon;
  const kernel = addon.kernels[design.name];
  const { moduli } = request;
  const form = design.forRequest(request);
  const { variant } = form;
  const chosen = chooseLaneModuli(form.shape, request);
  const channels = chosen.moduliA.length;
  const registerBytes = form.registerBytes(channels);

  function prepare(): PreparedBases {
    const bases = laneBases(chosen);
    return { bases, tables: form.basesTable(addon, bases) };
  }
  const { bases, tables } = preparedBases.get(chosen, prepare, `${design.name} ${variant}`);
  const fields = form.fieldsTable(addon, bases, moduli, chosen.inverses);
  kernel.fold(channels, variant, tables, fields);

  return {
    moduliA: chosen.moduliA,
    moduliB: chosen.moduliB,
    radix: bases.baseA.range,
    registerBytes,
    inStep: lazy(() => ({
      most: kernel.jobsInStep(channels, variant),
      fewest: kernel.fewestInStep(channels, variant),
    })),
    allocateResident(length) {
      const { buffer, byteOffset } = alignedWords(addon, Math.ceil(length / 8));
      return new Uint8Array(buffer, byteOffset, length);
    },
    prepare(program, values) {
      assertTableBytes(program.registerCount * registerBytes, 'the program’s registers');
      const admission = admissionOf(program, form.rewrite);
      const constants = withModuli(values, moduliForInversion(program, request));
      return (frame, resident) => {
        try {
          while (
            !kernel.run(channels, variant, tables, fields, admission.ticket, constants, frame.bytes, ...resident)
          ) {
            admission.ticket = addon.admit(admission.words);
          }
        } catch (error) {
          throw refusalFor(error);
        }
      };
    },
  };
}

/** The engine that runs programs on one kernel of the addon. */
export function nativeEngine<Name extends string>(design: NativeDesign<Name>): Engine<Name> {
  return {
    name: design.name,
    options: [],
    costs: design.costs,
    obstacle() {
      const addon = loadAddon();
      if (typeof addon === 'string') return addon;
      return design.name in addon.kernels ? undefined : `this CPU lacks ${design.instructionSet}`;
    },
    createKernel: (request) => createKernel(design, request),
  };
}
