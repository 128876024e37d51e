import { createInterface } from 'node:readline';
import { ArgumentError, QuernError, quote } from '../../base/errors.js';
import type { Hit } from '../../search/result.js';
import type { Terminal } from '../terminal.js';
import { counted, jsonOf, oneLine } from '../text.js';
import { printExplanation } from './results.js';
import type { SearchSession } from './session.js';

const HELP = `Type a query; Tab completes a word. Or:
  :doc N       show the document of hit N
  :explain N   show how hit N got its score
  :more        show the next hits
  :quit        leave (or Ctrl-D)`;

/** Reads queries and commands until the input ends. From a pipe, a line that fails makes the whole fail at the end. */
export async function prompt(session: SearchSession, terminal: Terminal): Promise<void> {
  const { stdin, stderr, signal } = terminal.streams;
  const isTyped = stdin.isTTY === true;
  if (isTyped)
    terminal.tell(`${counted((await session.index.stats()).documents, 'document')}. Type a query, or :help.`);
  const lines = createInterface({
    input: stdin,
    output: isTyped ? stderr : undefined,
    prompt: 'quern> ',
    historySize: 500,
    signal,
    completer: (line: string, done: (error: null, result: [string[], string]) => void) =>
      completions(session, line).then((words) => done(null, [words, /\S*$/.exec(line)?.[0] ?? ''])),
  });
  // As in a shell, Ctrl-C drops what has been typed; on an empty line it leaves.
  lines.on('SIGINT', () => (lines.line === '' ? lines.close() : clearLine(lines)));
  let isOpen = true;
  lines.on('close', () => {
    isOpen = false;
  });
  let failures = 0;
  try {
    lines.prompt();
    for await (const line of lines) {
      if (/^\s*:(?:q|quit|exit)\s*$/.test(line)) break;
      await answer(line.trim(), session, terminal).catch((error) => {
        if (!(error instanceof QuernError)) throw error;
        terminal.fail(error.message);
        failures++;
      });
      if (isOpen) lines.prompt();
    }
    if (isTyped && !isOpen) terminal.tell();
  } finally {
    lines.close();
  }
  signal.throwIfAborted();
  if (failures > 0 && !isTyped) throw new QuernError('FAILED_LINES', `${counted(failures, 'line')} failed.`);
}

function clearLine(lines: ReturnType<typeof createInterface>): void {
  for (const name of ['e', 'u']) lines.write(null, { ctrl: true, name });
}

async function answer(line: string, session: SearchSession, terminal: Terminal): Promise<void> {
  const [, word, argument] = /^:([a-z]+)\s*(.*)$/.exec(line) ?? [];
  if (!word) return line === '' ? undefined : session.search(line);
  switch (['doc', 'explain', 'more', 'help'].find((name) => name.startsWith(word))) {
    case 'doc':
      return terminal.print(jsonOf((await session.index.get(hitAt(argument, session).id)) ?? null, 2));
    case 'explain': {
      const explanation = await session.explain(hitAt(argument, session));
      return explanation ? printExplanation(terminal, explanation) : terminal.tell('The query no longer matches it.');
    }
    case 'more':
      return (await session.more()) ? undefined : terminal.tell('There are no more hits.');
    case 'help':
      return terminal.tell(HELP);
    default:
      throw new ArgumentError(`There is no command ${quote(`:${word}`)}. Type :help for the list.`);
  }
}

function hitAt(argument: string, session: SearchSession): Hit {
  const hit = session.hit(Number(argument || 1));
  if (hit) return hit;
  throw new ArgumentError(`The last search showed no hit ${argument || 1}. Give a number from its list.`);
}

async function completions(session: SearchSession, line: string): Promise<string[]> {
  if (line.startsWith(':'))
    return [':doc ', ':explain ', ':more', ':help', ':quit'].filter((name) => name.startsWith(line));
  const word = /\S*$/.exec(line)?.[0] ?? '';
  const suggestions = word ? await session.index.suggest(word, { limit: 10 }).catch(() => undefined) : undefined;
  return suggestions?.completions.map(({ text }) => oneLine(text)) ?? [];
}
