// A bundler puts each module whole in one chunk, and the codec keeps a writer beside its reader. So that a reader does
// not download the writer, this plugin cuts modules up:
//
// - `x.ts?early` has the declarations and methods that the first download needs. It imports only other early halves.
// - `x.ts` has the other declarations, and re-exports the early ones.
// - `x.ts?methods` gives the early classes their other methods. All later code that mentions one's name imports it.
// - `x.ts?deferred` has the functions for which the early half has stubs.
import { findEarlyParts } from './early-parts.js';
import { source } from './files.js';
import { ROOTS } from './first-search.js';
import { DEFERRED_SUFFIX, partsOf } from './module-parts.js';

const [EARLY, METHODS] = ['?early', '?methods'];
const SUFFIX = /\?\w+$/;

const ADD_METHOD = `const addMethod = (target, holder) =>
  Object.defineProperties(target, Object.getOwnPropertyDescriptors(holder));`;

const importOf = (clause, specifier) => `import ${clause} from ${JSON.stringify(specifier)};`;
const isMentioned = (name, parts) => parts.some(({ variables }) => variables.has(name));
const isStubbed = (part) => part.isEarly && part.stub !== undefined;
const lateMethodsOf = (statement) => (statement.isEarly ? statement.methods.filter(({ isEarly }) => !isEarly) : []);

/** `isEarly` tells, once the modules are loaded, which ids the first download holds. */
export function earlyHalves() {
  const modules = findEarlyParts();
  const earlyIds = new Set(ROOTS.map(source));
  const isCut = (path) => modules.get(path)?.statements.some(({ isEarly }) => !isEarly);
  const earlyId = (path) => (isCut(path) ? path + EARLY : path);

  /** Imports of what these parts mention in other modules. */
  function importsFor({ imports }, parts, isEarly) {
    const named = [...imports]
      .filter(([local]) => isMentioned(local, parts))
      .map(([, { clause, path, specifier }]) =>
        importOf(clause, path && isEarly ? earlyId(path) : (path ?? specifier)),
      );
    const isCalled = ({ name }) => parts.some(({ properties }) => properties.has(name));
    const called = [...modules.values()].filter(({ statements }) => statements.flatMap(lateMethodsOf).some(isCalled));
    return [...named, ...called.map(({ path }) => `import ${JSON.stringify(path + METHODS)};`)];
  }

  /** An import of the module's own declarations that `isWanted` picks, from its early half or from the other. */
  function ownImport({ path, statements }, isEarly, isWanted) {
    const names = statements.flatMap((one) => (one.isEarly === isEarly ? one.declares : [])).filter(isWanted);
    return names.length > 0 ? importOf(`{ ${names} }`, isEarly ? earlyId(path) : path) : '';
  }

  function renderHalf(module, isEarly) {
    const own = module.statements.filter((statement) => statement.isEarly === isEarly);
    const parts = own.flatMap((one) => [one, ...one.methods.filter((method) => method.isEarly === isEarly)]);
    const codeOf = (part, whole) => (isStubbed(part) ? part.stub : whole);
    const whole = parts.filter((part) => !isStubbed(part));
    const lines = importsFor(module, whole, isEarly);
    if (!isEarly && modules.has(module.path)) {
      lines.push(ownImport(module, true, (name) => isMentioned(name, whole)));
      lines.push(`export * from ${JSON.stringify(module.path + EARLY)};`);
    }
    for (const statement of own) {
      const { pieces, methods, declares } = statement;
      const filled = pieces.map(
        (piece, i) => piece + (parts.includes(methods[i]) ? codeOf(methods[i], methods[i].code) : ''),
      );
      const code = codeOf(statement, filled.join(''));
      lines.push(declares.length > 0 && !code.startsWith('export ') ? `export ${code}` : code);
    }
    return lines.join('\n');
  }

  /** A module of the functions and methods that `isPicked` takes out of the early half. */
  function renderTaken(module, isPicked) {
    const early = module.statements.filter(({ isEarly }) => isEarly);
    const functions = early.filter(isPicked);
    const classes = early.filter(({ methods }) => methods.some(isPicked));
    const parts = [...functions, ...classes.flatMap(({ methods }) => methods.filter(isPicked))];
    const isDeclaredBy = (statements, name) => statements.some(({ declares }) => declares.includes(name));
    const isWanted = (name) =>
      !isDeclaredBy(functions, name) && (isMentioned(name, parts) || isDeclaredBy(classes, name));
    const additions = classes.flatMap(({ declares: [name], methods }) =>
      methods.filter(isPicked).map(({ isStatic, code }) => {
        return `addMethod(${name}${isStatic ? '' : '.prototype'}, { ${code.replace(/^static /, '')} });`;
      }),
    );
    return [
      ...importsFor(module, parts, false),
      ...[true, false].map((isEarly) => ownImport(module, isEarly, isWanted)),
      ...functions.map(({ pieces: [code] }) => code.replace(/^(export )?/, 'export ')),
      ADD_METHOD,
      ...additions,
    ].join('\n');
  }

  function render(id) {
    const path = id.replace(SUFFIX, '');
    const module = modules.get(path) ?? partsOf(path);
    if (id.endsWith(METHODS)) return renderTaken(module, ({ isEarly }) => !isEarly);
    if (id.endsWith(DEFERRED_SUFFIX)) return renderTaken(module, isStubbed);
    return renderHalf(module, modules.has(path) && id === earlyId(path));
  }

  return {
    name: 'early-halves',
    isEarly: (id) => earlyIds.has(id),
    resolveId: (id) => (SUFFIX.test(id) ? { id, moduleSideEffects: !id.endsWith(EARLY) } : null),
    // The catalog of languages calls nothing of ours, whatever names it mentions.
    load: (id) =>
      id.startsWith(source('')) && !id.startsWith(source('lang')) ? { code: render(id), moduleType: 'js' } : null,
    buildEnd() {
      for (const id of earlyIds) for (const imported of this.getModuleInfo(id).importedIds) earlyIds.add(imported);
    },
  };
}
