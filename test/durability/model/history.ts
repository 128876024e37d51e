import type { Operation, Outcome } from './operations.js';

/* The model: a map of documents. A history is right if some order of its calls gives what was seen (linearizability). */

export interface Call {
  writer: number;
  operation: Operation;
  outcome: Outcome;
  /** On one clock that only counts. */
  start: number;
  end: number;
}

type Model = Map<string, [version: number, mark: number]>;

function modelOf(contents: string): Model {
  const documents = contents === '' ? [] : contents.split(' ').map((document) => document.split(':'));
  return new Map(documents.map(([id, version, mark]) => [id, [+version, +mark]]));
}

/** The contents after an operation, and what it resolves to. */
function step(contents: string, operation: Operation): { after: string; value: unknown } {
  const model = modelOf(contents);
  let value: unknown;
  switch (operation.kind) {
    case 'add':
    case 'replace':
      for (const id of 'deleted' in operation ? operation.deleted : []) model.delete(id);
      for (const id of operation.ids) model.set(id, [operation.version, 0]);
      break;
    case 'update': {
      const document = model.get(operation.id);
      if (document) document[1] = operation.mark;
      value = document !== undefined;
      break;
    }
    case 'delete':
      for (const id of operation.ids) model.delete(id);
      break;
    case 'deleteOlder':
      for (const [id, [version]] of model) if (version < operation.version) model.delete(id);
      break;
    case 'deleteIndex':
      model.clear();
      break;
    case 'read':
      value = contents;
  }
  const documents = [...model].map(([id, [version, mark]]) => `${id}:${version}:${mark}`);
  return { after: documents.sort().join(' '), value };
}

/**
 * Whether the calls can have led from `before` to `after`. One that resolved took effect, whole, between its start and its
 * end. One that rejected, or whose writer died, took effect whole at some time after its start, or not at all.
 */
export function isExplained(before: string, calls: readonly Call[], after: string): boolean {
  const hasResolved = ({ outcome }: Call) => !('error' in outcome || 'died' in outcome);
  const tried = new Set<string>();
  const search = (contents: string, left: readonly Call[]): boolean => {
    const key = `${left.map(({ start }) => start)} ${contents}`;
    if (tried.has(key)) return false;
    tried.add(key);
    const due = left.filter(hasResolved);
    if (due.length === 0 && contents === after) return true;
    const firstEnd = Math.min(...due.map(({ end }) => end));
    return left.some((call) => {
      if (call.start > firstEnd) return false;
      const next = step(contents, call.operation);
      if (hasResolved(call) && (call.outcome as { value?: unknown }).value !== next.value) return false;
      return search(
        next.after,
        left.filter((other) => other !== call),
      );
    });
  };
  return search(before, calls);
}
