import type { Analyzer } from './analysis/analyzer.js';
import { registerAnalyzer } from './analysis/registry.js';
import { ArgumentError, quote } from './base/errors.js';
import { checkOptions } from './base/options.js';
import { type HostOptions, startHost } from './worker/host.js';

export * from './analysis/public.js';

/** The options of `serve`. */
export interface ServeOptions extends HostOptions {
  /** Analyzers that schemas may name. */
  analyzers?: readonly Analyzer[];
}

/** Call it once in a worker of your own, and give `openIndex` a `worker` function that starts that worker. */
export function serve(options: ServeOptions = {}): void {
  checkOptions('options', options);
  if (!('WorkerGlobalScope' in globalThis)) {
    throw new ArgumentError('serve() runs in a Web Worker. Elsewhere, call registerAnalyzer() from quern-search/core.');
  }
  const { analyzers = [], similarity } = options;
  if (!Array.isArray(analyzers)) throw new ArgumentError(`analyzers must be an array, not ${quote(analyzers)}.`);
  for (const analyzer of analyzers) registerAnalyzer(analyzer);
  startHost({ similarity });
}
