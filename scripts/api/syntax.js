/** Calls `visit` with each node of a syntax tree, and the node that holds it. */
export function walk(node, visit, parent) {
  if (typeof node !== 'object' || node === null) return;
  if (node.type) visit(node, parent);
  for (const key in node) walk(node[key], visit, node.type ? node : parent);
}

/** The names that a top-level statement declares. */
export function declaredNames(statement) {
  const declaration = statement.type === 'ExportNamedDeclaration' ? statement.declaration : statement;
  return (declaration?.declarations ?? [declaration]).flatMap((declared) => declared?.id?.name ?? []);
}
