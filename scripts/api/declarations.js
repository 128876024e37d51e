// Follows the exports of built type declarations to everything that a user's program can reach.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseSync } from 'rolldown/utils';
import { declaredNames, walk } from './syntax.js';

const modules = new Map();

/** A file's own declarations, what it imports and exports by name, and the files whose exports it passes on. */
function moduleAt(path) {
  if (modules.has(path)) return modules.get(path);
  const code = readFileSync(path, 'utf8');
  const { program, comments } = parseSync(path, code);
  const module = { declared: new Map(), imported: new Map(), exported: new Map(), passedOn: [] };
  for (const node of program.body) {
    const specifier = node.source?.value;
    if (specifier && specifier[0] !== '.') continue;
    const from = specifier ? resolve(dirname(path), specifier.replace(/\.js$/, '.d.ts')) : path;
    if (node.type === 'ExportAllDeclaration') module.passedOn.push(from);
    for (const { local, imported, exported } of node.specifiers ?? []) {
      if (exported) module.exported.set(exported.name, [from, local.name]);
      else module.imported.set(local.name, [from, imported?.name ?? 'default']);
    }
    const isDefault = node.type === 'ExportDefaultDeclaration';
    if (isDefault) module.exported.set('default', [path, node.declaration.name ?? node.declaration.id.name]);
    for (const name of declaredNames(isDefault ? node.declaration : node)) {
      module.declared.set(name, describe(name, path, node, code, comments));
      if (node.type === 'ExportNamedDeclaration') module.exported.set(name, [path, name]);
    }
  }
  return modules.set(path, module).get(path);
}

function describe(name, path, node, code, comments) {
  const mentions = new Set();
  walk(node, (inner, parent) => {
    const isName = ['typeName', 'exprName', 'superClass', 'expression', 'left'].some((key) => parent?.[key] === inner);
    if (inner.type === 'Identifier' && isName) mentions.add(inner.name);
  });
  const text = code
    .slice(node.start, node.end)
    .replace(/^ *\/\*\*.*?\*\/\n/gms, '')
    .replace(/^ *private (?!constructor).*\n/gm, '')
    .replace(/^(export )?(default )?(declare )?/, '');
  const isDocumented = comments.some(({ end }) => end <= node.start && code.slice(end, node.start).trim() === '');
  return { name, path, text, mentions, isDocumented };
}

/** The declaration that `name` stands for inside a file; `undefined` for the platform's own and for type parameters. */
function lookUp(path, name) {
  const { declared, imported } = moduleAt(path);
  const [from, original] = imported.get(name) ?? [];
  return declared.get(name) ?? (from && exportsOf(from).get(original));
}

const exportsByPath = new Map();

/** Declarations, by the names that a file exports them under. */
export function exportsOf(path) {
  if (exportsByPath.has(path)) return exportsByPath.get(path);
  const { exported, passedOn } = moduleAt(path);
  const all = new Map(passedOn.flatMap((from) => [...exportsOf(from)]));
  for (const [name, [from, original]] of exported) {
    all.set(name, from === path ? lookUp(path, original) : exportsOf(from).get(original));
  }
  return exportsByPath.set(path, all).get(path);
}

/** These declarations, and all that they mention. */
export function reachableFrom(roots) {
  const found = new Set(roots);
  for (const { path, mentions } of found) {
    for (const name of mentions) {
      const declaration = lookUp(path, name);
      if (declaration) found.add(declaration);
    }
  }
  return [...found];
}
