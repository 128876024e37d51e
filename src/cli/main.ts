#!/usr/bin/env node
import { INTERRUPTED, run } from './run.js';

const interruption = new AbortController();

/** How long a command has to clear up. It need not finish: a commit is atomic, and the next writer removes leftovers. */
const GRACE_MILLISECONDS = 2000;

function interrupt(): void {
  if (interruption.signal.aborted) process.exit(INTERRUPTED);
  interruption.abort();
  setTimeout(interrupt, GRACE_MILLISECONDS).unref();
}

process.on('SIGINT', interrupt).on('SIGTERM', interrupt);
process.stdout.on('error', (error: NodeJS.ErrnoException) => {
  // A reader such as `head` has had all that it wants.
  if (error.code === 'EPIPE') process.exit();
  process.stderr.write(`quern: The output could not be written: ${error.message}\n`);
  process.exit(1);
});
process.stderr.on('error', () => {});

process.exitCode = await run(process.argv.slice(2), {
  get stdin() {
    return process.stdin;
  },
  stdout: process.stdout,
  stderr: process.stderr,
  env: process.env,
  signal: interruption.signal,
});
