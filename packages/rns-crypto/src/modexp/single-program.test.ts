import { expect, test } from 'vitest';
import { MAX_WINDOW } from './power';
import { fixedWindowProgram } from './programs';
import { singlePowerProgram } from './single-program';

test.each(Array.from({ length: MAX_WINDOW }, (_, i) => i + 1))(
  'the written program for a window of %i is the one that the compiler makes',
  (window) => expect(singlePowerProgram(window)).toStrictEqual(fixedWindowProgram(window, 1)),
);
