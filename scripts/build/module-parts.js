// Reads a source module as the parts that can be shipped apart: its top-level statements, and its classes' methods.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { transformSync } from 'rolldown/utils';
import { source } from './files.js';
import { DEFERRED, REPLACED } from './first-search.js';
import { declaredNames, walk } from './syntax.js';

/** In place of an export's name: the whole module. */
export const EVERYTHING = '*';
/** Ends the id of the module that holds a file's deferred functions. */
export const DEFERRED_SUFFIX = '?deferred';

const replacements = new Map(Object.entries(REPLACED).map((paths) => paths.map(source)));

/**
 * Each part has its `code`, the `variables` and `properties` that it mentions, and `isEarly` for the caller to set. A
 * class's own code has a hole for each of its `methods`. A deferred function also has a `stub`, which fetches and calls it.
 */
export function partsOf(path) {
  const { code } = transformSync(path, readFileSync(path, 'utf8'));
  const pathOf = (specifier) => {
    const named = specifier?.[0] === '.' ? resolve(dirname(path), specifier.replace(/\.js$/, '.ts')) : undefined;
    return replacements.get(named) ?? named;
  };
  const imports = new Map();
  const statements = [];
  for (const node of parseAst(code).body) {
    const specifier = node.source?.value;
    if (node.type === 'ImportDeclaration' && node.specifiers.length > 0) {
      for (const { type, local, imported, start, end } of node.specifiers) {
        const clause = type === 'ImportSpecifier' ? `{ ${code.slice(start, end)} }` : code.slice(start, end);
        imports.set(local.name, { clause, specifier, path: pathOf(specifier), imported: imported?.name ?? EVERYTHING });
      }
      continue;
    }
    const declaration = node.declaration ?? node;
    const members = declaration.type === 'ClassDeclaration' ? declaration.body.body : [];
    const movable = members.filter((member) => isMovable(member, code));
    const edges = [node.start, ...movable.flatMap(({ start, end }) => [start, end]), node.end];
    statements.push({
      ...mentionsOf(node, movable),
      /** The text before, between and after the methods. */
      pieces: edges.flatMap((edge, i) => (i % 2 === 0 ? code.slice(edge, edges[i + 1]) : [])),
      methods: movable.map((method) => ({
        ...mentionsOf(method.value, []),
        name: method.key.name,
        isStatic: method.static,
        stub: stubOf(path, method.value, method.key.name, declaration.id.name),
        code: code.slice(method.start, method.end),
      })),
      stub: stubOf(path, declaration, declaration.id?.name),
      declares: declaredNames(node),
      from: pathOf(specifier),
      isMutable: declaration.kind === 'let',
    });
  }
  return { path, imports, statements };
}

/** Loading a deferred method puts it in the place of its stub. */
function stubOf(path, { async, generator }, name, className) {
  if (!DEFERRED.includes(className ? `${className}.${name}` : name)) return undefined;
  if (!async) throw new Error(`${name} is not async, and so cannot be deferred.`);
  const loaded = `await import(${JSON.stringify(path + DEFERRED_SUFFIX)})`;
  const call = `${className ? `(${loaded}, this)` : `(${loaded})`}.${name}(...args)`;
  return `async ${className ? '' : 'function '}${generator ? '*' : ''}${name}(...args) { ${generator ? 'yield*' : 'return'} ${call}; }`;
}

/** Whether a member of a class would work the same if it were added to the class later. */
function isMovable({ type, kind, computed, start, end }, code) {
  return (
    type === 'MethodDefinition' && kind !== 'constructor' && !computed && !/\bsuper\b/.test(code.slice(start, end))
  );
}

/** Scopes and types are ignored, which can only find more than is needed. */
function mentionsOf(part, holes) {
  const [variables, properties] = [new Set(), new Set()];
  const isInHole = (node) => holes.some(({ start, end }) => node.start >= start && node.end <= end);
  walk(part, (node, parent) => {
    if (isInHole(node)) return;
    if (node.type === 'ObjectPattern') for (const { key } of node.properties) properties.add(key?.name);
    if (node.type !== 'Identifier') return;
    if (parent?.property === node && !parent.computed) properties.add(node.name);
    else if (parent?.key !== node || parent.computed || parent.shorthand) variables.add(node.name);
  });
  return { variables, properties, isEarly: false };
}
