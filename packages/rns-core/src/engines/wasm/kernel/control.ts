/**
 * Emits the loop that follows a program, so that a whole run is one call into WebAssembly. format.ts describes the
 * words. They were validated when the program was encoded, so only digits and lengths are checked here.
 *
 * The arithmetic lies in functions of its own. An engine first runs a function as quickly compiled code, and changes to
 * optimised code only at a later call, which would never come for the function that a long run stays in.
 */
import type { Instruction } from '../../../program/instructions';
import { DIGITS, HELD_IN, HELD_OUT, NUMBERS_IN, NUMBERS_OUT } from '../../frame';
import { OPERATIONS } from '../../operations';
import type { FunctionBody } from '../assembler/module';
import { at, type I32, i32 } from '../assembler/values';
import { FAILURES, HEADER_BYTES, STATE } from '../format';
import type { Scope } from './channels';

function failIf(f: FunctionBody, condition: I32, failure: keyof typeof FAILURES): void {
  f.if(condition, () => f.call('fail', i32.const(Object.keys(FAILURES).indexOf(failure))));
}

/** The address of a stream's next `length` bytes, which it then passes. */
function take(f: FunctionBody, stream: number, length: I32): I32 {
  const cursor = at(STATE.streams + 8 * stream);
  const position = f.local(i32.load(cursor));
  const left = i32.sub(i32.load(at(cursor, 4)), position);
  failIf(f, i32.greater(length, left), stream === DIGITS ? 'outOfDigits' : 'pastStream');
  f.do(i32.store(cursor, i32.add(position, length)));
  return position;
}

/** The next digit, which must be below `limit`. */
function takeDigit(f: FunctionBody, limit: I32): I32 {
  const digit = f.local(i32.load(at(take(f, DIGITS, i32.const(4)))));
  failIf(f, i32.atLeast(digit, limit), 'noEntry');
  return digit;
}

/** A digit that counts or chooses routines. Every job must have the one that the first job has. */
function takeControlDigit(f: FunctionBody): I32 {
  const place = take(f, DIGITS, i32.const(4));
  const digit = f.local(i32.load(at(place)));
  failIf(f, i32.ne(digit, i32.load(at(i32.add(place, i32.load(at(STATE.toFirstJob)))))), 'jobsDiffer');
  return digit;
}

/** The operands of the instruction in hand, by their positions. */
type Operands = (position: number) => I32;

function accessTable({ f, layout }: Scope, op: 'select' | 'gather' | 'scatter', operand: Operands): void {
  const [registers, store, first, width, entries] = [0, 1, 2, 3, 4].map((position) => f.local(operand(position)));
  const digit = takeDigit(f, entries);
  const [start, rows] =
    op === 'select' ? [first, entries] : [f.local(i32.add(first, i32.mul(digit, width))), i32.const(1)];
  failIf(f, i32.greater(i32.add(start, i32.mul(rows, width)), i32.load(at(store, 4))), 'pastResident');
  const place = i32.add(i32.load(at(store)), i32.mul(start, layout.registerBytes));
  const entryBytes = i32.mul(width, layout.registerBytes);
  if (op === 'select') f.call('select', registers, place, entryBytes, entries, digit);
  else if (op === 'gather') f.call('copy', registers, place, entryBytes);
  else f.call('copy', place, registers, entryBytes);
}

/** follow(tables, program, routine, times) runs the routine that lies so many bytes into the program's words. */
export function emitFollow(scope: Scope): void {
  const { f, layout, tables, formulas } = scope;
  const [program, routine, times] = [f.parameter(), f.parameter(), f.parameter()];
  const start = f.local(i32.add(program, routine));
  const end = f.local(i32.add(start, i32.load(at(start))));
  const [instruction, next] = [f.local(start), f.local(start)];

  const operand: Operands = (position) => i32.load(at(instruction, HEADER_BYTES + 4 * position));
  const nextNumber = (stream: number): I32 => take(f, stream, i32.load(at(STATE.numberBytes)));
  const follow = (callee: I32, count: I32): void => f.call('follow', tables, program, callee, count);
  const actions: Record<Instruction['op'], () => void> = {
    reduce: () => f.call('reduce', tables, i32.add(instruction, HEADER_BYTES), next),
    combine: () => formulas && f.call('combine', tables, i32.add(instruction, HEADER_BYTES), next),
    copy: () => f.call('copy', operand(0), operand(1), i32.const(layout.registerBytes)),
    select: () => accessTable(scope, 'select', operand),
    gather: () => accessTable(scope, 'gather', operand),
    scatter: () => accessTable(scope, 'scatter', operand),
    load: () => f.call('load', tables, operand(0), nextNumber(NUMBERS_IN)),
    store: () => f.call('store', tables, operand(0), operand(1), nextNumber(NUMBERS_OUT)),
    invert: () => formulas?.emitInvert(scope, operand(0), operand(1)),
    read: () => f.call('copy', operand(0), take(f, HELD_IN, operand(1)), operand(1)),
    write: () => f.call('copy', take(f, HELD_OUT, operand(1)), operand(0), operand(1)),
    call: () => follow(operand(0), operand(1)),
    repeat: () => follow(operand(0), takeControlDigit(f)),
    branch() {
      const digit = takeControlDigit(f);
      failIf(f, i32.atLeast(digit, operand(0)), 'noEntry');
      follow(i32.load(at(i32.add(instruction, i32.mul(digit, 4)), HEADER_BYTES + 4)), i32.const(1));
    },
  };

  f.for(0, times, 1, () => {
    next.set(i32.add(start, 4));
    f.while(i32.ne(next, end), () => {
      instruction.set(next);
      next.set(i32.add(instruction, i32.load(at(instruction, 4))));
      f.switch(
        i32.load(at(instruction)),
        OPERATIONS.map((op) => actions[op]),
      );
    });
  });
}
