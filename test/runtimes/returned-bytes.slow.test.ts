/** `crypto.subtle` and `fetch` take only bytes whose type says that they lie in an ArrayBuffer, which is not shared. */
import { join } from 'node:path';
import ts from 'typescript';
import { expect, test } from 'vitest';
import { PACKING_TIME, packedToolkit } from '#testing/installed';

/** For each array of bytes that the values of a module hold or return, at any depth: the way to it, and its type. */
function bytesFrom(file: string): Map<string, string> {
  const program = ts.createProgram([file], { strict: true, module: ts.ModuleKind.Node16, types: [] });
  const checker = program.getTypeChecker();
  const isOurs = ({ declarations }) =>
    declarations?.some((node) => !program.isSourceFileDefaultLibrary(node.getSourceFile()));
  const [found, seen] = [new Map(), new Set()];

  function visit(given, path: string): void {
    const type = checker.getBaseConstraintOfType(given) ?? given;
    if (type.symbol?.name === 'Uint8Array') found.set(path, checker.typeToString(type));
    if (found.has(path) || seen.has(type)) return;
    seen.add(type);
    if (type.isUnion()) for (const [i, member] of type.types.entries()) visit(member, `${path}|${i}`);
    if (checker.isArrayLikeType(type) || type.symbol?.name === 'Promise') {
      for (const item of type.resolvedTypeArguments ?? []) visit(item, `${path}[]`);
    }
    for (const signature of [...type.getCallSignatures(), ...type.getConstructSignatures()]) {
      visit(signature.getReturnType(), `${path}()`);
    }
    for (const member of type.getProperties().filter(isOurs)) {
      visit(checker.getTypeOfSymbol(member), `${path}.${member.name}`);
    }
  }

  visit(checker.getTypeOfSymbol(checker.getSymbolAtLocation(program.getSourceFile(file))), '');
  return found;
}

test(
  'all the bytes that the main entry returns are declared to lie in an ArrayBuffer',
  async () => {
    const { project } = await packedToolkit();
    const found = bytesFrom(join(project, 'node_modules/rns-toolkit/dist/crypto.d.ts'));
    expect([...found.keys()]).toEqual(
      expect.arrayContaining(['.rsa.signEach()[]', '.schnorr.sign()', '.evm.ecrecover()']),
    );
    expect([...found].filter(([, type]) => type !== 'Uint8Array<ArrayBuffer>')).toEqual([]);
  },
  PACKING_TIME,
);
