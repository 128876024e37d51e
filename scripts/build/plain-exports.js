import { parseAst } from 'rolldown/parseAst';

/**
 * A plugin that exports a chunk's minified variables under their own names. The engine shares hundreds with the parts
 * that load later, and `export { ab as c, … }` does not compress.
 */
export function plainExports(chunkName) {
  return {
    name: 'plain-exports',
    generateBundle(_, bundle) {
      const chunks = Object.values(bundle).filter(({ type }) => type === 'chunk');
      const shared = chunks.find(({ name }) => name === chunkName);
      const list = parseAst(shared.code).body.find(({ type }) => type === 'ExportNamedDeclaration');
      const locals = new Map(list.specifiers.map(({ exported, local }) => [exported.name, local.name]));
      const names = [...new Set(locals.values())].sort();
      shared.code = `${shared.code.slice(0, list.start)}export{${names}};${shared.code.slice(list.end)}`;
      for (const chunk of chunks) {
        const imports = parseAst(chunk.code).body.filter(({ source }) => source?.value === `./${shared.fileName}`);
        for (const { imported, local, start, end } of imports.flatMap(({ specifiers }) => specifiers).reverse()) {
          chunk.code = `${chunk.code.slice(0, start)}${locals.get(imported.name)} as ${local.name}${chunk.code.slice(end)}`;
        }
      }
    },
  };
}
