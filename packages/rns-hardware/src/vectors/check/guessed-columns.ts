/** Finds the outputs in a table whose columns have the names of the user's own design. */
import { lengthOf, type VectorSignal } from '../set/layout';
import type { Column, CsvHeader } from './csv-header';
import { csvReader, fieldsToRead } from './csv-words';
import { type Sample, trialOf } from './trial';

/**
 * Gives an output that no column names the column of its own width, if there is just one that holds no input or step.
 * A column is never chosen for having the right values, since a bench's own expected ones would have those.
 */
export function withGuessedColumns(sample: Sample, header: CsvHeader, valid?: string): CsvHeader {
  const { set, lines, criterion } = sample;
  const busBits = (signal: VectorSignal): number => lengthOf(signal.words) * criterion.bitsOf(signal);
  const taking = (column: Column, signal: VectorSignal): Column => ({
    ...column,
    field: { signal },
    direct: true,
    isGuess: true,
  });
  const named = fieldsToRead(header.columns).map((field) => field?.signal);
  const unnamed = (signals: readonly VectorSignal[], bits?: number): VectorSignal[] =>
    signals.filter((signal) => !named.includes(signal) && busBits(signal) === bits);
  const holds = (column: Column, signal: VectorSignal): boolean => {
    const columns = header.columns.map((other) => (other === column ? taking(column, signal) : other));
    const table = { header: { ...header, columns }, lines, valid };
    return trialOf(sample, (cases) => csvReader(set, table, cases)).agreement(signal) >= 0.5;
  };
  const candidates = header.columns.filter(
    (column) =>
      !column.field &&
      column.role !== 'expected' &&
      unnamed(set.outputs, column.bits).length > 0 &&
      !unnamed([...set.inputs, ...(set.rounds === 1 ? set.steps : [])], column.bits).some((signal) =>
        holds(column, signal),
      ),
  );
  const columns = header.columns.map((column) => {
    const [rivals, outputs] = [
      candidates.filter(({ bits }) => bits === column.bits),
      unnamed(set.outputs, column.bits),
    ];
    return rivals.includes(column) && rivals.length === outputs.length
      ? taking(column, outputs[rivals.indexOf(column)])
      : column;
  });
  return { ...header, columns };
}
