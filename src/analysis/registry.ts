import type { Analyzer } from './analyzer.js';
import { keywordAnalyzer, whitespaceAnalyzer } from './simple.js';
import { englishAnalyzer, standardAnalyzer } from './standard.js';

const analyzers = new Map<string, Analyzer>(
  [standardAnalyzer, englishAnalyzer, whitespaceAnalyzer, keywordAnalyzer].map((analyzer) => [analyzer.name, analyzer]),
);

export function findAnalyzer(name: string): Analyzer | undefined {
  return analyzers.get(name);
}

export function registerAnalyzer(analyzer: Analyzer): void {
  analyzers.set(analyzer.name, analyzer);
}
