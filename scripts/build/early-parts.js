// Works out which declarations and methods a first search can reach. It goes by names alone, and so errs towards more.
import { source } from './files.js';
import { ROOTS } from './first-search.js';
import { EVERYTHING, partsOf } from './module-parts.js';

/** What the platform calls, though no code mentions it. */
const PROTOCOL_METHODS = ['next', 'return', 'then', 'toString', 'toJSON', 'valueOf'];

/** Sets `isEarly` on those parts, and gives the modules that it met, by path. */
export function findEarlyParts() {
  const roots = ROOTS.map(source);
  const modules = new Map();
  const properties = new Set(PROTOCOL_METHODS);

  function need(path, name) {
    if (!modules.has(path)) modules.set(path, partsOf(path));
    const module = modules.get(path);
    for (const statement of module.statements) {
      const { declares, methods } = statement;
      if (name === EVERYTHING || declares.length === 0 || declares.includes(name)) keep(module, statement);
      // The host calls the engine's methods by the names that the page sends.
      if (roots.includes(path)) for (const method of methods) keep(module, method);
    }
  }

  function keep(module, part) {
    if (part.isEarly) return;
    part.isEarly = true;
    if (part.stub) return;
    if (part.from) need(part.from, EVERYTHING);
    for (const name of part.properties) properties.add(name);
    for (const name of part.variables) {
      const { path, imported } = module.imports.get(name) ?? { path: module.path, imported: name };
      if (path) need(path, imported);
    }
    if (part.isMutable) keepUsers(module, part);
  }

  /** A variable cannot be assigned from another module. */
  function keepUsers(module, { declares }) {
    for (const other of module.statements) {
      const users = [other, ...other.methods].filter(({ variables }) => declares.some((name) => variables.has(name)));
      if (users.length > 0) for (const user of [other, ...users]) keep(module, user);
    }
  }

  for (const root of roots) need(root, EVERYTHING);
  for (let known = 0; known < properties.size; ) {
    known = properties.size;
    for (const module of modules.values()) {
      const methods = module.statements.flatMap((statement) => (statement.isEarly ? statement.methods : []));
      for (const method of methods) if (properties.has(method.name)) keep(module, method);
    }
  }
  return modules;
}
