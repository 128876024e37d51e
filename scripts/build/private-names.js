import { readFileSync } from 'node:fs';
import { parseAst } from 'rolldown/parseAst';
import { minify } from 'terser';
import { filesUnder, source } from './files.js';

const CLASS_MEMBERS = new Set(['MethodDefinition', 'PropertyDefinition']);
const DATA_MEMBERS = new Set(['TSPropertySignature', 'TSMethodSignature']);

/** A plugin that shortens private property names, alike in every chunk. Terser spares those of the platform. */
export function manglePrivateNames() {
  const renamed = shortNames();
  const regex = new RegExp(`^(?:${[...renamed.keys()].join('|')})$`);
  const props = Object.fromEntries([...renamed].map(([name, short]) => [`$${name}`, short]));
  return {
    name: 'mangle-private-names',
    async renderChunk(code) {
      const nameCache = { props: { props } };
      const options = { module: true, compress: false, mangle: { properties: { regex } }, nameCache };
      return (await minify(code, options)).code;
    },
  };
}

/**
 * New names for the properties that only classes declare. Whatever is stored, sent between
 * threads or shown to users is declared in a type or written as an object literal or a string, or belongs to an error.
 */
function shortNames() {
  const members = new Set();
  const kept = new Set();
  const uses = new Map();
  for (const file of filesUnder('src').filter((path) => path.endsWith('.ts'))) {
    const declared = file === source('base/errors.ts') ? kept : members;
    walk(parseAst(readFileSync(file, 'utf8'), { lang: 'ts' }), (node) => {
      if (CLASS_MEMBERS.has(node.type)) declared.add(node.key.name);
      else if (node.type === 'TSParameterProperty') declared.add((node.parameter.left ?? node.parameter).name);
      else if (DATA_MEMBERS.has(node.type)) kept.add(node.key.name);
      else if (node.type === 'ObjectExpression') for (const { key } of node.properties) kept.add(key?.name);
      else if (node.type === 'Literal') kept.add(node.value);
      else if (node.type === 'ExportNamedDeclaration') for (const name of exportedNames(node)) kept.add(name);
      else if (node.type === 'MemberExpression') uses.set(node.property.name, (uses.get(node.property.name) ?? 0) + 1);
    });
  }
  const letters = [...'etnrisoaulcdhfpmgybvwkxjqzETNRISOAULCDHFPMGYBVWKXJQZ'];
  const free = ['', ...letters]
    .flatMap((first) => letters.map((last) => first + last))
    .filter((name) => !kept.has(name) && !members.has(name) && !uses.has(name));
  const names = [...members].filter((name) => name && name !== 'constructor' && !kept.has(name));
  names.sort((a, b) => (uses.get(b) ?? 0) - (uses.get(a) ?? 0));
  return new Map(names.map((name, rank) => [name, free[rank]]));
}

/** A module that is loaded by `import()` has its exports read as properties. */
function exportedNames({ declaration, specifiers }) {
  const declared = declaration ? (declaration.declarations ?? [declaration]) : [];
  return [...declared.map(({ id }) => id?.name), ...specifiers.map(({ exported }) => exported.name)];
}

function walk(node, visit) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) visit(node);
  for (const key in node) walk(node[key], visit);
}
