import type { withFastPath as original } from '../analysis/fast-paths.js';

let loaded: typeof original | undefined;

/**
 * Takes the place of `analysis/fast-paths.ts` in the standalone worker. To highlight a few hits an analyzer's stages are
 * quick enough, so they serve until `loadFastPaths` has resolved.
 */
export const withFastPath: typeof original = (staged, formsOf) => {
  let fast: typeof staged | undefined;
  return {
    ...staged,
    analyze(text, tokens) {
      fast ??= loaded?.(staged, formsOf);
      (fast ?? staged).analyze(text, tokens);
    },
  };
};

/** Analyzers that were made before it take their fast paths too. */
export async function loadFastPaths(): Promise<void> {
  loaded = (await import('../analysis/fast-paths.js')).withFastPath;
}
