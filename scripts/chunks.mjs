// Bundles entries into files that share their common code. The runtime spends about as long on opening one more file
// as on reading 50 kB of code, so the code that an area of the library needs is gathered into few files.
import { appendFileSync, writeFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join } from 'node:path';
import { rolldown } from 'rolldown';
import { isWithin } from './inlined.mjs';
import { inProject } from './project.mjs';

const NATIVE = 'native-engines';
const AREAS = ['rsa', 'curves', 'pairing', 'crypto'];

/** The entries that get source maps. Those of the tools would add more to the package than they help. */
const MAPPED = [NATIVE, 'index', 'core', 'modexp', 'batch', ...AREAS];

/**
 * Shortens the names of local variables, which takes a sixth off the time that the runtime needs to read the code. Lines
 * stay as they are, and so do the names of classes and of all functions but private methods, so a stack trace is readable
 * even without the maps. The CommonJS files have no maps, and keep every name.
 */
const SHORT_LOCALS = {
  mangle: { toplevel: false, keepNames: true },
  compress: false,
  codegen: { removeWhitespace: false },
};

/** Imports the native engines by a name from the manifest's `imports`, which has another target for browsers. */
const nativeEnginesApart = {
  name: 'native-engines-apart',
  resolveId: { filter: { id: /^\.\/native-engines$/ }, handler: () => ({ id: `#${NATIVE}`, external: true }) },
};

/**
 * Puts a module of its own before each entry. An index file that was itself an entry would make all that it exports a
 * dependency of whatever imports one name from it.
 */
const FRONT = '\0front:';
const fronts = {
  name: 'fronts',
  resolveId: { filter: { id: /^\0front:/ }, handler: (id) => id },
  load: {
    filter: { id: /^\0front:/ },
    handler: (id) => `export * from ${JSON.stringify(id.slice(FRONT.length, -3))};`,
  },
};

/** The chunks that importing an entry loads. */
function chunksLoadedBy(entry, chunks) {
  const loaded = new Set(chunks.filter(({ name, isEntry }) => isEntry && name === entry));
  for (const { imports } of loaded) {
    for (const chunk of chunks) if (imports.includes(chunk.fileName)) loaded.add(chunk);
  }
  return [...loaded];
}

/** A map names the lines of the source without holding it, which would double the package. */
function writeMaps(chunks, dir) {
  for (const { fileName, map } of new Set(MAPPED.flatMap((entry) => chunksLoadedBy(entry, chunks)))) {
    if (!map) continue;
    writeFileSync(join(dir, `${fileName}.map`), map.toString());
    appendFileSync(join(dir, fileName), `\n//# sourceMappingURL=${fileName}.map\n`);
  }
}

/**
 * Given the chunks that the bundler would make, one for each set of entries that share code, this names a coarser chunk
 * for each source file. It leaves the files that no area needs to the bundler.
 */
function coarserChunks(chunks) {
  const filesLoadedBy = (entry) => new Set(chunksLoadedBy(entry, chunks).flatMap(({ moduleIds }) => moduleIds));
  const loaded = Object.fromEntries([NATIVE, 'modexp', ...AREAS].map((name) => [name, filesLoadedBy(name)]));
  const ownFiles = new Set(chunks.flatMap(({ isEntry, moduleIds }) => (isEntry ? moduleIds : [])));
  return (file) => {
    if (loaded[NATIVE].has(file)) return ownFiles.has(file) ? null : 'foundation';
    if (file.startsWith(FRONT)) return null;
    if (loaded.modexp.has(file)) return 'engines';
    return AREAS.filter((area) => loaded[area].has(file)).join('-') || null;
  };
}

/**
 * Writes the entries in one format, and gives the description of each file. `library` entries only export, and `others`
 * are taken as they are. The packages that `external` names stay imports.
 */
export async function writeChunks({ library, others }, { format, dir, external }) {
  const extension = format === 'esm' ? 'js' : 'cjs';
  const fronted = Object.entries(library).map(([name, file]) => [name, `${FRONT}${file}.js`]);
  const bundler = await rolldown({
    input: { ...Object.fromEntries(fronted), ...others },
    cwd: inProject(),
    tsconfig: inProject('tsconfig.json'),
    platform: format === 'esm' ? 'neutral' : 'node',
    external: (id) => isBuiltin(id) || external.some((name) => isWithin(name, id)),
    resolve: { mainFields: ['module', 'main'] },
    preserveEntrySignatures: 'allow-extension',
    plugins: [nativeEnginesApart, fronts],
    experimental: { attachDebugInfo: 'none' },
  });
  const output = {
    format,
    dir,
    entryFileNames: `[name].${extension}`,
    chunkFileNames: `[name]-[hash].${extension}`,
    comments: { jsdoc: false, legal: false },
    esModule: true,
  };
  const chunksOf = (result) => result.output.filter(({ type }) => type === 'chunk');
  try {
    const name = coarserChunks(chunksOf(await bundler.generate(output)));
    const codeSplitting = { includeDependenciesRecursively: false, groups: [{ name, debugName: 'areas' }] };
    const forModules = format === 'esm' && { sourcemap: 'hidden', sourcemapExcludeSources: true, minify: SHORT_LOCALS };
    const chunks = chunksOf(await bundler.generate({ ...output, codeSplitting, ...forModules }));
    for (const { fileName, code } of chunks) writeFileSync(join(dir, fileName), code);
    writeMaps(chunks, dir);
    return chunks;
  } finally {
    await bundler.close();
  }
}
