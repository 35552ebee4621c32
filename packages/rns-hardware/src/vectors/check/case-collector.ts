/** Gathers the words that a reader finds into cases. */
import { RnsError } from '@rns-toolkit/core';
import { lengthOf, type VectorSignal } from '../set/layout';
import { type Field, type FileNotes, malformed, type OtherValue, type ReadCase, type Reading } from './readings';
import type { StoredSet } from './stored-set';

const roundsOf = (set: StoredSet, signal: VectorSignal): number => (set.steps.includes(signal) ? set.rounds : 1);

/** The cases of a line are all held at once. */
const MAX_CASES_ON_A_LINE = 2 ** 16;

/** A case keeps only its last other values, since any amount of text may follow it. */
const MAX_OTHER_VALUES = 2 ** 8;

/** Takes one word after another, and hands over whole cases. Those must come in rising order. */
export class CaseCollector {
  readonly notes: FileNotes = {};
  readonly #set: StoredSet;
  #finished: ReadCase[] = [];
  #current: ReadCase | undefined;
  /** Whether the file gave the current case its number. */
  #numbered = false;
  #casesOnLine = 0;

  constructor(set: StoredSet) {
    this.#set = set;
  }

  /** Call this before each line of the file. */
  beginLine(): void {
    this.#casesOnLine = 0;
  }

  /** Moves on to the case `index`, unless it is the current one. */
  begin(index: number): void {
    this.#numbered = true;
    if (index === this.#current?.index) return;
    if (this.#current && index < this.#current.index) {
      throw malformed(`case ${index} follows case ${this.#current.index}; cases must come in rising order`);
    }
    this.#open(index);
  }

  /** Moves on to the case whose number the file gives as `label`. */
  beginAt(label: string): void {
    // Data frames write 13 as 13.0.
    if (!/^\d{1,15}(\.0)?$/.test(label))
      throw malformed(`the number of a case must be decimal digits, got ${JSON.stringify(label.slice(0, 16))}`);
    this.notes.numbered = true;
    this.begin(Number(label));
  }

  /** Sets one token of the current case. */
  place(signal: VectorSignal, round: number, word: number, token: string, line: number, joined: boolean): void {
    const rounds = this.#roundsRead(signal);
    rounds[round] ??= { tokens: [], lines: [], joined };
    rounds[round].tokens[word] = token;
    rounds[round].lines[word] = line;
  }

  /** Adds the field's next occurrence. In a file that numbers no cases, one too many starts the next case. */
  append({ signal, word }: Field, tokens: readonly string[], line: number): void {
    const [first, room] = word === undefined ? [0, lengthOf(signal.words)] : [word, 1];
    if (tokens.length > room) throw malformed(`${signal.name} has ${tokens.length} words here, not ${room}`);
    const rounds = this.#roundsRead(signal);
    const last = rounds.at(-1);
    const fillsGap = word !== undefined && last && !last.joined && last.tokens[word] === undefined;
    let round = fillsGap ? rounds.length - 1 : rounds.length;
    if (round >= roundsOf(this.#set, signal)) {
      const { index } = this.#current as ReadCase;
      if (this.#numbered) throw malformed(`case ${index} has ${signal.name} more than ${round} time(s)`);
      this.#open(index + 1);
      round = 0;
    }
    const joined = room > 1 && tokens.length === 1;
    for (const [i, token] of tokens.entries()) this.place(signal, round, first + i, token, line, joined);
  }

  /** Keeps a value that is not compared with the current case, if one has begun. */
  addOther(value: OtherValue): void {
    const others = this.#current?.others ?? [];
    if (others.push(value) > MAX_OTHER_VALUES) others.shift();
  }

  /** Hands over the cases that are complete: at the end of the file, all. */
  take(atEnd: boolean): ReadCase[] {
    const cases = atEnd && this.#current ? [...this.#finished, this.#current] : this.#finished;
    this.#finished = [];
    return cases;
  }

  #open(index: number): ReadCase {
    if (++this.#casesOnLine > MAX_CASES_ON_A_LINE) {
      throw new RnsError('LIMIT_EXCEEDED', `the line holds more than ${MAX_CASES_ON_A_LINE} cases; break it up`);
    }
    if (this.#current) this.#finished.push(this.#current);
    this.#current = { index, readings: new Map(), others: [] };
    return this.#current;
  }

  #roundsRead(signal: VectorSignal): (Reading | undefined)[] {
    const { readings } = this.#current ?? this.#open(this.#set.firstCase);
    const rounds = readings.get(signal) ?? [];
    readings.set(signal, rounds);
    return rounds;
  }
}
