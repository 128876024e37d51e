// Checks what may import what. Usage: node scripts/check-layers.js [source folder]
import { readdirSync, readFileSync } from 'node:fs';
import { join, posix, sep } from 'node:path';
import { fileURLToPath } from 'node:url';
import { parseSync, Visitor } from 'vite';

/** A folder imports only from itself and from earlier rows. */
const ROWS = [
  ['base'],
  ['analysis', 'store'],
  ['schema'],
  ['codec', 'query'],
  ['index'],
  ['search'],
  ['sync'],
  ['engine'],
  ['worker', 'ingest', 'instantsearch'],
  ['ui', 'cli', 'integrations'],
];

/** Folders that count as part of another. */
const PARTS = { lang: 'analysis' };

/** Files directly in src/ are entry points. They import from anywhere, and only the last row imports them. */
const ENTRY = '';

/** Every other entry point is taken to be for browsers, as is everything in the folders below. */
const NODE_ENTRIES = [
  'node.ts',
  'any-platform.ts',
  'core-node.ts',
  'ingest.ts',
  'vite.ts',
  'vitepress.ts',
  'starlight.ts',
  'docusaurus.ts',
];
const BROWSER_FOLDERS = ['lang', 'worker', 'ui'];

/** Every other package is taken to need Node. */
const BROWSER_PACKAGES = [
  'comlink',
  'fflate',
  'idb',
  'opencc-js',
  'porter2',
  '@orama/stemmers',
  '@orama/stopwords',
  '@rgrove/parse-xml',
  'react',
];

const folderOf = (file) => (file.includes('/') ? file.split('/')[0] : ENTRY);
const layerOf = (file) => PARTS[folderOf(file)] ?? folderOf(file);
const rowOf = (layer) => ROWS.findIndex((row) => row.includes(layer));

/** For each import: `target`, a file in the folder or else a package; and `runs`, false if it is for types alone. */
function importsOf(root, file) {
  const imports = [];
  const add = (source, runs) => {
    if (typeof source?.value !== 'string') return;
    const isFile = source.value.startsWith('.');
    const target = isFile ? posix.join(posix.dirname(file), source.value).replace(/\.js$/, '.ts') : source.value;
    imports.push({ target, isFile, runs });
  };
  const declaration = (node) => add(node.source, (node.importKind ?? node.exportKind) !== 'type');
  new Visitor({
    ImportDeclaration: declaration,
    ExportNamedDeclaration: declaration,
    ExportAllDeclaration: declaration,
    ImportExpression: (node) => add(node.source, true),
    TSImportType: (node) => add(node.source, false),
  }).visit(parseSync(file, readFileSync(join(root, file), 'utf8')).program);
  return imports;
}

function* layerProblems(modules) {
  for (const [file, imports] of modules) {
    const layer = layerOf(file);
    if (layer === ENTRY) continue;
    const row = rowOf(layer);
    if (row < 0) yield `${file} is in a folder that has no row in scripts/check-layers.js.`;
    for (const { target, isFile } of imports) {
      const other = layerOf(target);
      if (row < 0 || !isFile || other === layer || other === '..') continue;
      const isAllowed = other === ENTRY ? row === ROWS.length - 1 : rowOf(other) < row;
      if (!isAllowed) yield `${file} imports ${target}, which is not in a layer below ${layer}.`;
    }
  }
}

function* browserProblems(modules) {
  const isRoot = (file) =>
    folderOf(file) === ENTRY ? !NODE_ENTRIES.includes(file) : BROWSER_FOLDERS.includes(folderOf(file));
  // Each file that a browser loads, with how it comes to. A Map's iterator also visits what is added meanwhile.
  const loaded = new Map([...modules.keys()].filter(isRoot).map((file) => [file, file]));
  for (const [file, chain] of loaded) {
    for (const { target, isFile, runs } of modules.get(file) ?? []) {
      if (!runs || loaded.has(target)) continue;
      if (isFile) loaded.set(target, `${chain} > ${target}`);
      else if (!BROWSER_PACKAGES.some((name) => `${target}/`.startsWith(`${name}/`))) {
        yield `A browser would load ${target}: ${chain}.`;
      }
    }
  }
}

/** Circles of modules that need each other to run, through `import()` too. Types may go round. */
function circleProblems(modules) {
  const problems = [];
  const done = new Set();
  const visit = (file, chain) => {
    if (chain.includes(file)) {
      problems.push(`These import each other: ${[...chain.slice(chain.indexOf(file)), file].join(' > ')}.`);
    } else if (!done.has(file)) {
      for (const { target, runs } of modules.get(file) ?? []) if (runs) visit(target, [...chain, file]);
      done.add(file);
    }
  };
  for (const file of modules.keys()) visit(file, []);
  return problems;
}

const root = process.argv[2] ?? fileURLToPath(new URL('../src', import.meta.url));
const files = readdirSync(root, { recursive: true })
  .filter((file) => file.endsWith('.ts'))
  .map((file) => file.replaceAll(sep, '/'));
const modules = new Map(files.sort().map((file) => [file, importsOf(root, file)]));
const problems = [...layerProblems(modules), ...browserProblems(modules), ...circleProblems(modules)];
for (const problem of problems) console.error(problem);
if (problems.length > 0) process.exitCode = 1;
else console.log(`The imports of ${modules.size} files keep to their layers, and make no circle.`);
