import { readFileSync } from 'node:fs';
import { transform } from 'esbuild';
import { parseAst } from 'rolldown/parseAst';
import { filesUnder, source } from './files.js';
import { declaredNames, walk } from './syntax.js';
import { tsc } from './tsc.js';

const CLASS_MEMBERS = new Set(['MethodDefinition', 'PropertyDefinition']);
const DATA_MEMBERS = new Set(['TSPropertySignature', 'TSMethodSignature']);
const LETTERS = [...'etnrisoaulcdhfpmgybvwkxjqzETNRISOAULCDHFPMGYBVWKXJQZ'];

/**
 * Finds the property names that a bundle may shorten: those that only our classes declare. Whatever is stored, sent
 * between threads or shown to users is declared in a type, written in a literal, exported, or belongs to an error.
 */
export async function findPrivateNames() {
  const members = new Set();
  const kept = await foreignNames();
  for (const file of filesUnder('src').filter((path) => path.endsWith('.ts'))) {
    const declared = file === source('base/errors.ts') ? kept : members;
    walk(parseAst(readFileSync(file, 'utf8'), { lang: 'ts' }), (node) => {
      if (CLASS_MEMBERS.has(node.type)) declared.add(node.key.name);
      else if (node.type === 'TSParameterProperty') declared.add((node.parameter.left ?? node.parameter).name);
      else if (DATA_MEMBERS.has(node.type)) kept.add(node.key.name);
      else if (node.type === 'ObjectExpression') for (const { key } of node.properties) kept.add(key?.name);
      else if (node.type === 'Literal') kept.add(node.value);
      else if (node.type === 'ExportSpecifier') kept.add(node.exported.name);
      else if (node.type === 'ExportNamedDeclaration') for (const name of declaredNames(node)) kept.add(name);
    });
  }
  return {
    names: [...members].filter((name) => name && !kept.has(name)),
    free: ['', ...LETTERS]
      .flatMap((first) => LETTERS.map((last) => first + last))
      .filter((name) => !kept.has(name) && !members.has(name)),
  };
}

/** A plugin that shortens those names alike in every chunk of one bundle, the commonest the most. */
export function manglePrivateNames({ names, free }) {
  const uses = new Map(names.map((name) => [name, 0]));
  let mangleCache;
  return {
    name: 'mangle-private-names',
    buildEnd() {
      for (const id of this.getModuleIds()) {
        for (const [, name] of this.getModuleInfo(id).code?.matchAll(/\.(\w+)/g) ?? []) {
          if (uses.has(name)) uses.set(name, uses.get(name) + 1);
        }
      }
      const ranked = names.toSorted((a, b) => uses.get(b) - uses.get(a));
      mangleCache = Object.fromEntries(ranked.map((name, rank) => [name, free[rank]]));
    },
    async renderChunk(code) {
      const mangleProps = new RegExp(`^(?:${names.join('|')})$`);
      return (await transform(code, { mangleProps, mangleCache, charset: 'utf8' })).code;
    },
  };
}

/** Every property that the platform, or a library that browsers load, declares in its types. */
async function foreignNames() {
  const files = (await tsc('--listFilesOnly')).split(/\r?\n/);
  const names = new Set(['constructor']);
  for (const file of files.filter((path) => /\/lib\.[\w.]+\.d\.ts$|\/node_modules\/(comlink|idb)\//.test(path))) {
    const code = readFileSync(file, 'utf8').replace(/\/\*.*?\*\//gs, '');
    for (const [, name] of code.matchAll(/(?:^ *|[{;] |readonly |get |var |function )(\w+)\??[:(<]/gm)) names.add(name);
  }
  return names;
}
