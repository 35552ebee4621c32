import { join } from 'node:path';
import ts from 'typescript';
import typedoc from '../../typedoc.json' with { type: 'json' };
import { projectRoot } from './cli';

/**
 * Compiles the entry points of the API reference, and returns all the values and types that they export. The other
 * entries, such as `rns-toolkit/rsa`, export parts of `crypto`, or functions that take fewer options than its own.
 */
export function compileEntries(): { checker: ts.TypeChecker; exported: ts.Symbol[] } {
  const files = typedoc.entryPoints.map((file) => join(projectRoot, file));
  const { config } = ts.readConfigFile(join(projectRoot, 'tsconfig.json'), ts.sys.readFile);
  const program = ts.createProgram(files, ts.parseJsonConfigFileContent(config, ts.sys, projectRoot).options);
  const checker = program.getTypeChecker();
  const exported = files
    .flatMap((file) => checker.getExportsOfModule(checker.getSymbolAtLocation(program.getSourceFile(file))))
    .map((symbol) => (symbol.flags & ts.SymbolFlags.Alias ? checker.getAliasedSymbol(symbol) : symbol));
  return { checker, exported };
}
