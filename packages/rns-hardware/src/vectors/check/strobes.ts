/** A capture of every clock cycle has a result in only some of its rows. A valid or done signal tells which. */
import { identifier } from '../formats/text';
import { nameEndings, normalName } from './names';

const VALID = /^(t?valid|vld|done|dv|strobe|stb)$/;
const INPUT_SIDE = /^(i|in|input|s|req|din)$/;
const OUTPUT_SIDE = /^(o|out|output|m|axis|res|result|dout)$/;

const wordsOf = (label: string): string[] =>
  identifier(nameEndings(label).at(-1) ?? '')
    .split('_')
    .filter(Boolean);

/** Whether the label is one that says when the outputs hold a result. */
export function isOutputStrobe(label: string): boolean {
  const words = wordsOf(label);
  return words.some((word) => VALID.test(word)) && !words.some((word) => INPUT_SIDE.test(word));
}

const isInputStrobe = (label: string): boolean =>
  wordsOf(label).some((word) => word === 'start' || (VALID.test(word) && !isOutputStrobe(label)));

/** Whether a value of one bit is 1. An unknown one is not. */
export const isHigh = (value = ''): boolean => /^(-?(0x|\d*'[bhd]|St)?0*1|true)$/i.test(value);

/** Whether a value of one bit is 0 or unknown. */
export const isLow = (value: string): boolean => /^(0x|\d*'[bhd]|St)?0*[0xzu]$/i.test(value);

/** Whether a value of one bit is 1, or is unknown and so might be. */
export const mayBeHigh = (value = ''): boolean => isHigh(value) || /^(\d*'[bhd]|St)?[xzu]$/i.test(value);

/** Whether the label is the name that the user gave, with or without its path. */
export const isCalled = (label: string, name: string): boolean =>
  nameEndings(label).some((ending) => normalName(ending) === normalName(name));

/** The column and, if it has one, its partner in a handshake: `out_valid` has `out_ready`, and `valid_o` `ready_i`. */
function withReady(labels: readonly string[], column: number): number[] {
  if (column < 0) return [];
  const partners: Record<string, string> = { valid: 'ready', tvalid: 'tready', vld: 'rdy', i: 'o', o: 'i' };
  const words = wordsOf(labels[column]);
  const name = words.map((word) => (Object.hasOwn(partners, word) ? partners[word] : word)).join();
  const ready = /ready|rdy/.test(name) ? labels.findIndex((label) => wordsOf(label).join() === name) : -1;
  return ready < 0 ? [column] : [column, ready];
}

/** The one column that passes the test. Of several, it is the one whose name is of no inner unit. */
function onlyColumn(labels: readonly string[], test: (label: string) => boolean): number {
  const isPlain = (word: string): boolean =>
    [VALID, INPUT_SIDE, OUTPUT_SIDE, /^start$/].some((kind) => kind.test(word));
  const all = labels.filter(test);
  const chosen = all.length > 1 ? all.filter((label) => wordsOf(label).every(isPlain)) : all;
  return chosen.length === 1 ? labels.indexOf(chosen[0]) : -1;
}

/** The columns that must all be 1 for a row to give the inputs of a case, and its results. `valid` names the latter. */
export function strobeColumns(labels: readonly string[], valid?: string): { inputs: number[]; outputs: number[] } {
  const isStrobe = valid === undefined ? isOutputStrobe : (label: string): boolean => isCalled(label, valid);
  const outputs = withReady(labels, onlyColumn(labels, isStrobe));
  return { inputs: outputs.length > 0 ? withReady(labels, onlyColumn(labels, isInputStrobe)) : [], outputs };
}

/**
 * Returns a test that is asked of each row in turn, and says if the row holds a new case. A strobe may be high for one
 * cycle of each case, or stay high until the next one starts. The sample shows the second kind: its values never
 * change while it is high.
 *
 * @param values - The columns that the strobe is for.
 */
export function strobeGate(
  strobes: readonly number[],
  values: readonly number[],
  sample: readonly (readonly string[])[],
  caseCount: number,
): (cells: readonly string[]) => boolean {
  const isOn = (cells?: readonly string[]): boolean => !!cells && strobes.every((column) => isHigh(cells[column]));
  const high = [...sample.keys()].filter((row) => isOn(sample[row]));
  const continued = high.filter((row) => isOn(sample[row - 1]));
  const isHeld =
    strobes.length === 1 &&
    high.length !== caseCount &&
    continued.length > 0 &&
    high.length - continued.length >= Math.min(2, caseCount) &&
    continued.every((row) => values.every((column) => sample[row][column] === sample[row - 1][column]));
  let wasOn = false;
  return (cells) => {
    const isRepeat = isHeld && wasOn;
    wasOn = isOn(cells);
    return wasOn && !isRepeat;
  };
}
