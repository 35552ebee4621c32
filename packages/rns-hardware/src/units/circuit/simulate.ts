import { readFrom } from './table';
import type { Wire } from './wire';

/** Contents for some tables, by name, in place of their own. */
export type Contents = Readonly<Record<string, readonly bigint[]>>;

/** From the values of the inputs, in their order, to the value of any wire. */
export type Simulation = (inputs: readonly bigint[], contents?: Contents) => (wire: Wire) => bigint;

/** Every value is cut to the width of its wire before the next gate sees it. */
export function simulationOf(netlist: readonly Wire[]): Simulation {
  const places = new Map(netlist.map((wire, place) => [wire, place]));
  const placeOf = (wire: Wire): number => places.get(wire) as number;
  const plan = netlist.map(({ width, gate, operands }) => ({ width, gate, from: operands.map(placeOf) }));

  return (inputs, contents) => {
    const words: bigint[] = [];
    let nextInput = 0;
    for (const { width, gate, from } of plan) {
      const replaced = gate?.table && contents?.[gate.table.name];
      const compute = replaced ? readFrom(gate.table, replaced) : gate?.compute;
      const value = compute ? compute(words[from[0]], words[from[1]], words[from[2]]) : inputs[nextInput++];
      words.push(BigInt.asUintN(width, value));
    }
    return (wire) => (wire.signed ? BigInt.asIntN(wire.width, words[placeOf(wire)]) : words[placeOf(wire)]);
  };
}
