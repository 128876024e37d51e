import { type Command, InvalidArgumentError, Option } from 'commander';
import { sortFieldsOf } from '../../index/sort-order.js';
import type { SearchOptions } from '../../search/request.js';
import { nameList, repeated, wholeNumber } from '../arguments.js';

/** Flags that are the API's options as they stand. */
const PASSED_ON = [
  'syntax',
  'fields',
  'operator',
  'prefix',
  'allowLeadingWildcard',
  'filter',
  'limit',
  'offset',
  'after',
  'facets',
  'collapse',
  'select',
  'count',
] as const;

export interface SearchFlags extends Pick<SearchOptions, (typeof PASSED_ON)[number]> {
  sort?: string[];
  typos: boolean;
  highlight?: boolean;
  /** `false` for `--no-locale`. */
  locale?: string | false;
}

export function addSearchFlags(command: Command): Command {
  return command
    .optionsGroup('Matching:')
    .addOption(
      new Option('--syntax <syntax>', 'how the query is read (default: lenient)').choices([
        'lenient',
        'plain',
        'lucene',
      ]),
    )
    .option('--fields <names>', 'where to look, as in title^2,body (default: all text)', fieldBoosts)
    .addOption(new Option('--operator <operator>', 'what a space means (default: or)').choices(['or', 'and']))
    .option('--prefix', 'treat the last word as unfinished')
    .option('--no-typos', 'do not correct words that the index lacks')
    .option('--allow-leading-wildcard', 'allow patterns such as *ing')
    .option('--filter <query>', 'a condition that does not affect scores (repeatable)', repeated)
    .optionsGroup('Results:')
    .option('-n, --limit <n>', 'hits to show (default: 10)', wholeNumber(0))
    .option('--offset <n>', 'hits to pass over', wholeNumber(0))
    .option('--after <cursor>', 'go on from the cursor of an earlier --json result')
    .option('--sort <fields>', 'as in author,-year (default: by score)', nameList)
    .option('--locale <tag>', "sort text in this language's order (default: the system's)")
    .option('--no-locale', 'sort text by code point')
    .option('--facets <fields>', 'count the commonest values of these fields', nameList)
    .option('--collapse <field>', 'one hit for each value of this field')
    .option('--select <fields>', 'the stored properties to show', nameList)
    .addOption(new Option('--count [mode]', 'count every match, even past 1,000').choices(['exact']).preset('exact'))
    .option('--highlight', 'include highlights in --json')
    .option('--no-highlight', 'show no fragments');
}

/** With `isForPerson`, highlights are on unless turned off. */
export function searchOptionsOf(flags: SearchFlags, isForPerson: boolean): SearchOptions {
  const options = {
    ...Object.fromEntries(PASSED_ON.map((name) => [name, flags[name]])),
    sort: sortOf(flags),
    typos: flags.typos ? undefined : false,
    highlight: isForPerson ? flags.highlight !== false && { fragments: 2 } : flags.highlight,
  };
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}

function sortOf({ sort, locale = new Intl.Collator().resolvedOptions().locale }: SearchFlags): SearchOptions['sort'] {
  if (!sort || locale === false) return sort;
  return sortFieldsOf(sort).map(({ field, descending }) => ({ field, order: descending ? 'desc' : 'asc', locale }));
}

/** Names alone keep the schema's boosts. */
function fieldBoosts(text: string, earlier: SearchOptions['fields'] = []): SearchOptions['fields'] {
  if (!text.includes('^') && Array.isArray(earlier)) return nameList(text, earlier);
  const boosts = nameList(text).map((item) => {
    const [name, boost = '1'] = item.split('^');
    if (!/^\d*\.?\d+$/.test(boost)) throw new InvalidArgumentError('A boost is a number, as in title^2.');
    return [name, Number(boost)];
  });
  const before = Array.isArray(earlier) ? earlier.map((name) => [name, 1]) : Object.entries(earlier);
  return Object.fromEntries([...before, ...boosts]);
}
