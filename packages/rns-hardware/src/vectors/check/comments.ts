/** Removes from a file what is no part of its data: colours, comments and the marks of a transcript. */

// biome-ignore lint/suspicious/noControlCharactersInRegex: they are what it removes.
const UNPRINTED = /\x1b\[[\d;]*[mK]|\0+/g;

/** Logs are often coloured, and a serial port or a padded Verilog string adds NULs. */
export const asPrinted = (line: string): string => line.replace(UNPRINTED, '');

/** Removes comments of Verilog, VHDL and CAVP from one line after another. A spreadsheet's `#N/A` is not one. */
export class CommentStripper {
  /** The line on which the block comment began that is still open. */
  openSince?: number;
  #line = 0;

  /** The next line, without its comments. */
  strip(line: string): string {
    const since = this.openSince;
    this.#line++;
    if (since === undefined && !/[/#-]/.test(line)) return line;
    const text = since === undefined ? line : `/*${line}`;
    this.openSince = undefined;
    return text.replace(/\/\*.*?(\*\/|$)|(?:\/\/|(?<![^\s;])--|^\s*#(?!N\/A|[A-Z/0]+[!?])|\s#\s).*/gs, (_, end, at) => {
      if (end === '') this.openSince = at === 0 ? (since ?? this.#line) : this.#line;
      return ' ';
    });
  }
}

/** ModelSim's greeting, its prompt, and the commands that it copies into a transcript. */
const MODELSIM_COMMAND =
  /^(Reading .*\.tcl|(VSIM|ModelSim|QuestaSim)\b.*>|(vsim|vlog|vcom|vlib|vmap|vopt|do|run|quit)\b)/;

/** Whether the lines are from ModelSim, which puts # before all that a simulation prints. */
export const isTranscript = (lines: readonly string[]): boolean =>
  lines.every((line) => /^(#|\s*$)/.test(line) || MODELSIM_COMMAND.test(line));
