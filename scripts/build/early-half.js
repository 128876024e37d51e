// A bundler puts each module whole in one chunk, and the codec keeps a writer beside its reader. So that a reader does
// not download the writer, this plugin cuts modules in two: `x.ts?early` has the declarations that the first download
// needs, and `x.ts` has the rest and re-exports those. The early half never refers to the other.
import { readFileSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { parseAst } from 'rolldown/parseAst';
import { transformSync } from 'rolldown/utils';
import { declaredNames, walk } from './syntax.js';

const EARLY = '?early';
const EVERYTHING = '*';

/** `roots` are needed whole. `isEarly` tells, once the modules are loaded, which ids the first download holds. */
export function earlyHalves(roots) {
  const modules = new Map();
  const earlyIds = new Set();

  function need(path, name) {
    if (!modules.has(path)) modules.set(path, parse(path));
    const module = modules.get(path);
    for (const statement of module.statements) {
      const { declares } = statement;
      if (name === EVERYTHING || declares.length === 0 || declares.includes(name)) keep(module, statement);
    }
  }

  function keep(module, statement) {
    if (statement.isEarly) return;
    statement.isEarly = true;
    if (statement.from) need(statement.from, EVERYTHING);
    for (const name of statement.mentions) {
      const { path, imported } = module.imports.get(name) ?? { path: module.path, imported: name };
      if (path) need(path, imported);
    }
    // A variable cannot be assigned from another module.
    if (!statement.isMutable) return;
    for (const other of module.statements) {
      if (statement.declares.some((name) => other.mentions.has(name))) keep(module, other);
    }
  }

  const isCut = (path) => modules.get(path)?.statements.some(({ isEarly }) => !isEarly);

  function render({ path, imports, statements }, isEarly) {
    const own = statements.filter((statement) => statement.isEarly === isEarly);
    const isMentioned = (name) => own.some(({ mentions }) => mentions.has(name));
    const lines = [...imports]
      .filter(([local]) => isMentioned(local))
      .map(([, { clause, path, specifier }]) => {
        return `import ${clause} from ${JSON.stringify(isEarly && isCut(path) ? path + EARLY : specifier)};`;
      });
    if (!isEarly) {
      const shared = statements.flatMap((statement) => (statement.isEarly ? statement.declares : []));
      const earlyHalf = JSON.stringify(path + EARLY);
      lines.push(`import { ${shared.filter(isMentioned)} } from ${earlyHalf};`, `export * from ${earlyHalf};`);
    }
    const exportsAll = isEarly && isCut(path);
    for (const { code, declares } of own) {
      lines.push(exportsAll && declares.length > 0 && !code.startsWith('export ') ? `export ${code}` : code);
    }
    return lines.join('\n');
  }

  for (const root of roots) need(root, EVERYTHING);
  return {
    name: 'early-halves',
    isEarly: (id) => earlyIds.has(id),
    resolveId: (id) => (id.endsWith(EARLY) ? { id, moduleSideEffects: false } : null),
    load(id) {
      const module = modules.get(id.replace(EARLY, ''));
      return module && { code: render(module, id.endsWith(EARLY) || !isCut(id)), moduleType: 'js' };
    },
    buildEnd() {
      for (const root of roots) earlyIds.add(root);
      for (const id of earlyIds) for (const imported of this.getModuleInfo(id).importedIds) earlyIds.add(imported);
    },
  };
}

function parse(path) {
  const { code } = transformSync(path, readFileSync(path, 'utf8'));
  const pathOf = (specifier) =>
    specifier?.[0] === '.' ? resolve(dirname(path), specifier.replace(/\.js$/, '.ts')) : undefined;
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
    statements.push({
      code: code.slice(node.start, node.end),
      declares: declaredNames(node),
      mentions: mentionedNames(node),
      from: pathOf(specifier),
      isMutable: (node.declaration ?? node).kind === 'let',
      isEarly: false,
    });
  }
  return { path, imports, statements };
}

/** Scopes are ignored, which can only keep more than is needed. */
function mentionedNames(statement) {
  const names = new Set();
  walk(statement, (node, parent) => {
    const isProperty = (parent?.property === node || parent?.key === node) && !parent.computed && !parent.shorthand;
    if (node.type === 'Identifier' && !isProperty) names.add(node.name);
  });
  return names;
}
