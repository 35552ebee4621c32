/** Words as simulators print them. */

export interface Notation {
  /** Digits without a prefix are decimal. */
  readonly decimal: boolean;
  /** The file writes 0x before its words. Where it does not, `0x3f` may be four digits with one unknown. */
  readonly prefixed: boolean;
}

export interface Bits {
  readonly value: bigint;
  /** A mask of the bits that are x, z or u. */
  readonly unknown: bigint;
  /** How many digits were written, if they are hexadecimal. */
  readonly digits?: number;
}

const WORD = /^(?:0x|\d*'[hbd])?[\da-fxzu?][\da-fxzu?_]*$/i;
const UNKNOWN_DIGIT = /[xzu?]/g;

export const isWord = (token: string): boolean => WORD.test(token);

export const splitTokens = (text: string): string[] => text.match(/[^\s,;"]+/g) ?? [];

/** `fullDigits` is the length of the word when a simulator prints it. Text that is no number is wholly unknown. */
export function parseToken(token: string, { decimal, prefixed }: Notation, fullDigits: number): Bits {
  const text = token.toLowerCase().replaceAll('_', '');
  const hasPrefix = /^0x./.test(text) && (prefixed || text.length !== fullDigits);
  const [, radix = decimal ? 'd' : 'h', digits = text] = hasPrefix
    ? ['', 'h', text.slice(2)]
    : (/^\d*'([hbd])(.+)$/.exec(text) ?? []);
  if (radix === 'd' && /^\d+$/.test(digits)) return { value: BigInt(digits), unknown: 0n };
  if (radix === 'd' || !(radix === 'h' ? /^[\da-fxzu?]+$/ : /^[01xzu?]+$/).test(digits))
    return { value: 0n, unknown: -1n };

  const [prefix, ones] = radix === 'h' ? ['0x', 'f'] : ['0b', '1'];
  const known = digits.replace(UNKNOWN_DIGIT, '0');
  const unknown = known === digits ? 0n : BigInt(prefix + digits.replace(/[\da-f]/g, '0').replace(UNKNOWN_DIGIT, ones));
  return { value: BigInt(prefix + known), unknown, digits: radix === 'h' ? digits.length : undefined };
}

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes.
const UNPRINTED = /\x1b\[[\d;]*[mK]|\0+/g;

/** Logs are often coloured, and a serial port or a padded Verilog string adds NULs. */
export const asPrinted = (line: string): string => line.replace(UNPRINTED, '');

/** Removes comments of Verilog, VHDL and CAVP from one line after another. */
export function commentStripper(): (line: string) => string {
  let inBlock = false;
  return (line) => {
    if (!inBlock && !/[/#-]/.test(line)) return line;
    const text = inBlock ? `/*${line}` : line;
    inBlock = false;
    return text.replace(/\/\*.*?(\*\/|$)|(?:\/\/|(?<!\S)--|^\s*#|\s#\s).*/gs, (_, end) => {
      inBlock = end === '';
      return ' ';
    });
  };
}
