/** Functions and modules in WebAssembly's binary format (Core Specification 2.0, section 5.5). */
import { type Address, at, type Code, codeOf, type I32, i32, unsignedLeb, type Value, type ValueType } from './values';

const TYPE_CODES = { i32: '\x7f', i64: '\x7e', v128: '\x7b' };
/** Locals are declared in runs of one type. Here each is a run of its own. */
const ONE_LOCAL = '\x01';
/** Those that open a block also say, by their second byte, that it has no result. */
const OPCODES = {
  block: '\x02\x40',
  loop: '\x03\x40',
  if: '\x04\x40',
  else: '\x05',
  end: '\x0b',
  branch: '\x0c',
  branchIf: '\x0d',
  branchTable: '\x0e',
  call: '\x10',
  localGet: '\x20',
  localSet: '\x21',
};
const SECTIONS = { types: 1, imports: 2, functions: 3, exports: 7, code: 10 };
const PREAMBLE = '\0asm\x01\0\0\0';
const FUNCTION_TYPE = '\x60';
const KINDS = { function: '\x00', memory: '\x02' };

export interface Local<Type extends ValueType> extends Value<Type> {
  set(value: Value<Type>): void;
}

/** The statements of one function, which takes i32 parameters and returns nothing. */
export class FunctionBody {
  #statements: Code = '';
  readonly #declarations: Code[] = [];
  readonly #functionNames: readonly string[];
  #parameterCount = 0;
  /** The statements of the item that `interleave` has in hand. */
  #strand?: Code[];

  /** Takes the names of the module's functions in their order, which `call` needs. */
  constructor(functionNames: readonly string[]) {
    this.#functionNames = functionNames;
  }

  /** The next parameter. Take them all before the first local. */
  parameter(): Local<'i32'> {
    return this.#slot('i32', this.#parameterCount++);
  }

  /** Evaluates `initial` here, once. */
  local<Type extends ValueType>(initial: Value<Type>): Local<Type> {
    const count = this.#declarations.push(ONE_LOCAL + TYPE_CODES[initial.type]);
    const local = this.#slot(initial.type, this.#parameterCount + count - 1);
    local.set(initial);
    return local;
  }

  do(statement: Code): void {
    if (this.#strand) this.#strand.push(statement);
    else this.#statements += statement;
  }

  /**
   * Runs the body for each item, but emits their statements in turns, so that the processor finds independent work side
   * by side. No body may branch, or depend on another.
   */
  interleave<Item>(items: readonly Item[], body: (item: Item) => void): void {
    const turns: Code[] = [];
    for (const item of items) {
      this.#strand = [];
      body(item);
      this.#strand.forEach((statement, turn) => {
        turns[turn] = (turns[turn] ?? '') + statement;
      });
    }
    this.#strand = undefined;
    this.do(turns.join(''));
  }

  /** Calls one of the module's own functions, or one that it imports. */
  call(name: string, ...parameters: readonly I32[]): void {
    this.do(
      parameters.map(({ code }) => code).join('') + OPCODES.call + unsignedLeb(this.#functionNames.indexOf(name)),
    );
  }

  if(condition: I32, then: () => void, otherwise?: () => void): void {
    this.do(condition.code + OPCODES.if);
    then();
    this.do(OPCODES.else);
    otherwise?.();
    this.do(OPCODES.end);
  }

  /** Runs the case whose position `choice` gives. It jumps out of as many nested blocks, and so lands before that case. */
  switch(choice: I32, cases: readonly (() => void)[]): void {
    this.do(OPCODES.block.repeat(cases.length + 1));
    const depths = list(cases.map((_, depth) => codeOf(depth)));
    this.do(choice.code + OPCODES.branchTable + depths + codeOf(cases.length) + OPCODES.end);
    for (const [position, body] of cases.entries()) {
      body();
      this.do(OPCODES.branch + codeOf(cases.length - 1 - position) + OPCODES.end);
    }
  }

  /** Runs the body for as long as the condition, evaluated afresh each time, is not zero. */
  while(condition: I32, body: () => void): void {
    this.do(condition.code + OPCODES.if + OPCODES.loop);
    body();
    this.do(condition.code + OPCODES.branchIf + codeOf(0) + OPCODES.end + OPCODES.end);
  }

  /** Runs the body for start, start + step, … and stops at `end`, which must be among them. */
  for(start: I32 | number, end: I32 | number, step: number, body: (position: Address) => void): void {
    const position = this.local(typeof start === 'number' ? i32.const(start) : start);
    const stop = typeof end === 'number' ? end : this.local(end);
    this.while(i32.ne(position, stop), () => {
      body(at(position));
      position.set(i32.add(position, step));
    });
  }

  get parameterCount(): number {
    return this.#parameterCount;
  }

  get code(): Code {
    return sized(list(this.#declarations) + this.#statements + OPCODES.end);
  }

  #slot<Type extends ValueType>(type: Type, index: number): Local<Type> {
    const place = unsignedLeb(index);
    return { type, code: OPCODES.localGet + place, set: (value) => this.do(value.code + OPCODES.localSet + place) };
  }
}

const list = (items: readonly Code[]): Code => unsignedLeb(items.length) + items.join('');

/** The bytes after their number. That is also the form of a name in ASCII. */
const sized = (code: Code): Code => unsignedLeb(code.length) + code;

const section = (id: number, items: readonly Code[]): Code => codeOf(id) + sized(list(items));

const signature = (parameterCount: number): Code =>
  FUNCTION_TYPE + sized(TYPE_CODES.i32.repeat(parameterCount)) + list([]);

function bytesOf(code: Code): Uint8Array<ArrayBuffer> {
  const bytes = new Uint8Array(code.length);
  for (let i = 0; i < code.length; i++) bytes[i] = code.charCodeAt(i);
  return bytes;
}

/**
 * A module that exports these functions. It imports its memory as `engine.memory`, and from `engine` also the functions
 * that `imports` names, each with its number of parameters.
 */
export function assemble(
  functions: Readonly<Record<string, (f: FunctionBody) => void>>,
  imports: Readonly<Record<string, number>> = {},
): Uint8Array<ArrayBuffer> {
  const names = [...Object.keys(imports), ...Object.keys(functions)];
  const bodies = Object.values(functions).map((emit) => {
    const body = new FunctionBody(names);
    emit(body);
    return body;
  });
  // Each function has a type of its own, with the same index.
  const indexOf = (key: string): Code => unsignedLeb(names.indexOf(key));
  const entry = (key: string): Code => sized(key) + KINDS.function + indexOf(key);
  const unboundedFromNoPages = codeOf(0, 0);
  const imported = [sized('memory') + KINDS.memory + unboundedFromNoPages, ...Object.keys(imports).map(entry)];
  return bytesOf(
    PREAMBLE +
      section(
        SECTIONS.types,
        [...Object.values(imports), ...bodies.map((body) => body.parameterCount)].map(signature),
      ) +
      section(
        SECTIONS.imports,
        imported.map((item) => sized('engine') + item),
      ) +
      section(SECTIONS.functions, Object.keys(functions).map(indexOf)) +
      section(SECTIONS.exports, Object.keys(functions).map(entry)) +
      section(
        SECTIONS.code,
        bodies.map(({ code }) => code),
      ),
  );
}
