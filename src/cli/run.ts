import { createRequire } from 'node:module';
import { Command, CommanderError } from 'commander';
import { ArgumentError, QuernError } from '../base/errors.js';
import { examples } from './arguments.js';
import { COMMANDS } from './commands.js';
import { type Streams, Terminal } from './terminal.js';
import { printable } from './text.js';

const FAILED = 1;
const MISUSED = 2;
export const INTERRUPTED = 130;

/** Runs one command line, and gives its exit code. */
export async function run(args: readonly string[], streams: Streams): Promise<number> {
  const terminal = new Terminal(streams);
  try {
    await (await programFor(args, terminal)).parseAsync(args, { from: 'user' });
    return 0;
  } catch (error) {
    if (error instanceof CommanderError) return error.exitCode === 0 ? 0 : MISUSED;
    if (streams.signal.aborted) {
      terminal.tell('Interrupted.');
      return INTERRUPTED;
    }
    terminal.fail(describe(error));
    return error instanceof ArgumentError ? MISUSED : FAILED;
  } finally {
    terminal.endProgress();
  }
}

async function programFor(args: readonly string[], terminal: Terminal): Promise<Command> {
  const { stdout, stderr } = terminal.streams;
  const program = new Command('quern')
    .description('Build, search and look into Quern indexes.')
    .version(createRequire(import.meta.url)('quern-search/package.json').version, '-v, --version', 'print the version')
    .enablePositionalOptions()
    .exitOverride()
    .configureOutput({
      writeOut: (text) => stdout.write(text),
      writeErr: (text) => stderr.write(text),
      outputError: (text, write) => write(printable(text)),
    })
    .showHelpAfterError('For usage and examples, add --help.')
    .addHelpText(
      'after',
      examples('quern index notes ~/notes', 'quern search notes "stone mill"', 'quern index --help'),
    );
  const wanted = args[0] === 'help' ? args[1] : args[0];
  for (const [name, [summary, load]] of Object.entries(COMMANDS)) {
    const command = program.command(name).description(summary);
    if (name === wanted) (await load()).default(command, terminal);
  }
  return program;
}

/** What Quern or the system refused is told in a line. Anything else is a bug, and keeps its stack. */
function describe(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  if (!(error instanceof QuernError || 'errno' in error)) return error.stack ?? error.message;
  // The library's advice names its own options.
  return error.message
    .replace('check({ repair: true })', 'quern check --repair')
    .replace(/(?:call reindex\(\) or open it|Open the index) with reindex: true/, 'run quern index with --reindex')
    .replace(/Raise limits\.(\w+)/, 'Give --max $1=N');
}
