/**
 * A scoreboard prints two values for one signal: the one that it expected, and the one that the core gave. The words
 * around a value tell which of the two it is. Only the core's may be compared with the set.
 */
import { identifier } from '../formats/text';
import type { VectorSignal } from '../set/layout';
import { fieldFinder, nameEndings } from './names';
import type { Field, Role } from './readings';
import type { StoredSet } from './stored-set';

const EXPECTED =
  /^(exp|expect(s|ed|ing|ation)?|gold(en)?|ref(erence|model)?|want(ed)?|pred(icted|iction)?|oracle|should)$/;
const ACTUAL = /^(act(ual)?|got|obs(erved)?|obtained|received|measured|dut|uut|rtl|hw|hardware|fpga)$/;

/** Words that name no signal in particular, as in `actual value` or `dut_out`. */
const FILLER = /^(val(ues?)?|out(puts?)?|res(ults?)?|data|model|o)$/;

/** What a label or the heading of a column says about the values under it. */
export interface Meaning {
  readonly field?: Field;
  readonly role?: Role;
  /** The label is the signal's own name, such as `result`, and not a form of it, such as `dut_result`. */
  readonly direct?: boolean;
  /** The label has a role and names nothing else, as `got` does. */
  readonly anonymous?: boolean;
}

/** Reads the roles and the signals in the words of a log. */
export interface Vocabulary {
  /** The role that the last telling word of `text` gives. */
  roleIn(text: string): Role | undefined;
  meaningOf(label: string): Meaning;
}

const wordsOf = (text: string): string[] => identifier(text).split('_').filter(Boolean);

/** A log has few labels, but a damaged one might have no end of them. */
const MAX_REMEMBERED_LABELS = 2 ** 12;

/** The vocabulary for logs of `set`, in which the signals of `aliases` have other names. */
export function vocabularyOf(set: StoredSet, aliases: ReadonlyMap<VectorSignal, string> = new Map()): Vocabulary {
  const find = fieldFinder(set, aliases);
  const roleOf = (word: string): Role | undefined => {
    // Around an exponentiation, `exp` is the exponent or the core itself.
    if (word === 'exp' && set.operation === 'modexp') return undefined;
    if (EXPECTED.test(word)) return 'expected';
    return ACTUAL.test(word) ? 'actual' : undefined;
  };
  const roleIn = (text: string): Role | undefined => wordsOf(text).map(roleOf).findLast(Boolean);
  const interpret = (label: string): Meaning => {
    const [field, role] = [find(label), roleIn(label)];
    // `dut.result` stands to `result` as `dut_result` does.
    if (field || !role) return { field, role, direct: field !== undefined && (!role || label.includes('/')) };
    const endings = nameEndings(label).map((name) => wordsOf(name).filter((word) => !roleOf(word)));
    const [rest] = endings;
    const named = endings.map((words) => find(words.join('_'))).find(Boolean);
    return { field: named, role, anonymous: !named && rest.every((word) => FILLER.test(word)) };
  };
  const meanings = new Map<string, Meaning>();
  const meaningOf = (label: string): Meaning => {
    const meaning = meanings.get(label) ?? interpret(label);
    if (meanings.size < MAX_REMEMBERED_LABELS) meanings.set(label, meaning);
    return meaning;
  };
  return { roleIn, meaningOf };
}

/** The role that a heading such as `Expected values:` gives to the lines below it. Any other line has none. */
export function headingRole({ meaningOf }: Vocabulary, text: string): Role | undefined {
  if (text.length > 80 || /\d/.test(text)) return undefined;
  const { role, field, anonymous } = meaningOf(text);
  return anonymous || (field && !/[,;\t|]/.test(text)) ? role : undefined;
}

const COMPLAINT = /(?<![a-z])(mismatch(e[sd])?|fail(s|ed|ure)?|error|fatal|wrong|incorrect)(?![a-z])|!=/i;

/** The same words where they say that all is well, as in `no mismatch`, `0 failed` and `error=0`. */
const DENIAL = /\b(no|(?<!case\W{1,3})0|without) \w+|\b\w+\s*[=:]\s*(0+|false|no)\b/gi;

/** Whether the text says that something is wrong. */
export const complains = (text: string): boolean => COMPLAINT.test(text) && COMPLAINT.test(text.replace(DENIAL, ''));
