import { expect } from 'vitest';
import { Random } from '../../support/random.js';
import { type Call, isExplained } from './history.js';
import type { Operation, Outcome } from './operations.js';

/** Several writers of one index, and the harm that can be done to them. */
export interface Stage {
  /** How many faults have happened so far. */
  faults: number;
  /** Whether any call may reject, because its storage is made to fail. */
  readonly failsCalls?: boolean;
  /** A writer that has died is started again for its next operation. */
  perform(writer: number, operation: Operation): Promise<Outcome>;
  /** Runs beside each round's operations. */
  disturb?(random: Random): Promise<void>;
  /** The contents, as a newly opened index has them. */
  inspect(): Promise<string>;
}

export interface Plan {
  seed: number;
  /** It ends once this many have happened. */
  faults: number;
  /** Of a large document. Default: none is large. */
  largeWords?: number;
}

export const WRITERS = 3;
const IDS = [...'abcdefghijkl'];

/**
 * In each round the writers perform a few random operations each, all at once. Then the index must be sound, and its
 * contents and all results must be those of some order of the calls. The seed fixes the operations, but not their timing.
 */
export async function runModel(stage: Stage, plan: Plan): Promise<void> {
  const [random, harm] = [new Random(plan.seed), new Random(~plan.seed)];
  const nextOperation = operationsOf(random, plan);
  const resolved = new Set<string>();
  const kinds = new Set<string>();
  let clock = 0;
  for (let round = 0, before = ''; stage.faults < plan.faults; round++) {
    const scripts = Array.from({ length: WRITERS }, () => random.list(1, 3, nextOperation));
    const calls: Call[] = [];
    const play = async (script: Operation[], writer: number) => {
      for (const operation of script) {
        const start = clock++;
        calls.push({ writer, operation, start, outcome: await stage.perform(writer, operation), end: clock++ });
      }
    };
    await Promise.all([...scripts.map(play), stage.disturb?.(harm)]);

    const story = [
      `Round ${round} of seed ${plan.seed}, from "${before}":`,
      ...calls.map((call) => JSON.stringify(call)),
    ];
    const after = await stage.inspect().catch((error) => expect.fail([...story, error].join('\n')));
    expect(isExplained(before, calls, after), [...story, `led to "${after}".`].join('\n')).toBe(true);
    // Deleting an index takes with it what other writers have staged.
    const mayFail = stage.failsCalls || calls.some(({ operation }) => operation.kind === 'deleteIndex');
    for (const { operation, outcome } of calls) {
      kinds.add(operation.kind);
      if ('error' in outcome) expect(mayFail && /^STORAGE_FAILED/.test(outcome.error), story.join('\n')).toBe(true);
      else if (!('died' in outcome)) resolved.add(operation.kind);
    }
    before = after;
  }
  expect(resolved.size, 'kinds of operation that ever resolved').toBeGreaterThan(kinds.size / 2);
}

function operationsOf(random: Random, { largeWords }: Plan): () => Operation {
  let version = 0;
  const ids = (most: number) => [...new Set(random.list(1, most, () => random.pick(IDS)))];
  const added = () => ({ ids: ids(4), version, words: largeWords && random.chance(0.1) ? largeWords : 10 });
  const makers: [weight: number, make: () => Operation][] = [
    [6, () => ({ kind: 'add', ...added() })],
    [2, () => ({ kind: 'replace', deleted: ids(2), ...added() })],
    [4, () => ({ kind: 'update', id: random.pick(IDS), mark: version })],
    [2, () => ({ kind: 'delete', ids: ids(2) })],
    [1, () => ({ kind: 'deleteOlder', version: version - 15 })],
    [2, () => ({ kind: 'reindex', analyzer: random.pick(['standard', 'whitespace']) })],
    [2, () => ({ kind: 'merge' })],
    [2, () => ({ kind: 'read' })],
    [1, () => ({ kind: 'deleteIndex' })],
  ];
  const weighted = makers.flatMap(([weight, make]) => Array<() => Operation>(weight).fill(make));
  return () => {
    version++;
    return random.pick(weighted)();
  };
}
