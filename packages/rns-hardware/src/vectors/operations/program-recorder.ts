import type { MachineObserver } from '@rns-toolkit/core';
import type { VectorSignal, Words } from '../set/layout';
import { stepRecorder } from './channels';

interface Recording {
  readonly loaded: (readonly bigint[])[];
  readonly stored: (readonly bigint[])[];
  readonly rounds: Words[];
}

/** Keeps the registers that enter and leave, and of each reduction the steps that `kept` names. */
export function programRecorder(kept: readonly VectorSignal[]): { observer: MachineObserver; take(): Recording } {
  const steps = stepRecorder();
  const registers = new Map<number, readonly bigint[] | undefined>();
  let recording: Recording = { loaded: [], stored: [], rounds: [] };
  let computed: readonly bigint[] | undefined;
  return {
    observer: {
      step(step) {
        computed = step.values;
        if (step.name === 'loaded') recording.loaded.push(step.values);
        else if (step.name !== 'result') steps.observer(step);
        else if (kept.length > 0) {
          const round: Words = { ...steps.take(), reduction: step.values };
          recording.rounds.push(Object.fromEntries(kept.map(({ name }) => [name, round[name]])));
        }
      },
      // A step comes just before its value is written, and a copy reads just before it writes.
      access(kind, register) {
        if (kind === 'write') registers.set(register, computed);
        else computed = registers.get(register);
      },
      instruction(instruction) {
        if (instruction.op === 'store') recording.stored.push(registers.get(instruction.register) as bigint[]);
      },
    },
    take() {
      const taken = recording;
      recording = { loaded: [], stored: [], rounds: [] };
      return taken;
    },
  };
}
