import { loadLanguages } from '../analysis/registry.js';
import { SchemaError } from '../base/errors.js';
import { Schema } from '../schema/schema.js';
import type { Manifest } from './manifest.js';

/** Whether this program has the analyzers that a commit was written with. The one that kept it may have had others. */
export async function hasAnalyzersFor({ commit }: Manifest): Promise<boolean> {
  await loadLanguages(commit.schema.fields);
  try {
    new Schema(commit.schema).checkAnalyzers();
    return true;
  } catch (error) {
    if (error instanceof SchemaError) return false;
    throw error;
  }
}
