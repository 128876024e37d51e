import { execFile } from 'node:child_process';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { ROOT } from './files.js';

const TSC = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');

/** Runs the compiler on the project, and gives its output. Types are not checked: that is a step of its own. */
export async function tsc(...options) {
  return (await promisify(execFile)(process.execPath, [TSC, '-p', ROOT, '--noCheck', ...options])).stdout;
}
