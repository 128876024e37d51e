import fc from 'fast-check';

const PIECES = [
  ...'+-!():^[]"{}~*?/\\|&<>=.,#@“”«» \t',
  ...['AND', 'OR', 'NOT', ' AND ', ' OR ', ' NOT ', ' TO ', '&&', '||', '  ', ' ', ' ', ' (', ') ', ' -', ' +', '*:*'],
  ...[
    'title:',
    'notes:',
    'tag:',
    'year:',
    'date:',
    'draft:',
    'id:',
    'nope:',
    '__proto__:',
    '>=',
    '~1',
    '~0.5',
    '^2',
    '^0',
  ],
  ...[
    'red',
    'fox',
    'Red-Fox',
    'true',
    '1999',
    '-5',
    '1e999',
    '2020-02-30',
    '6/1/2005',
    'ß',
    '搜索引擎',
    '😀',
    '\ud800',
    '\0',
  ],
  ...['"red fox"', '[1 TO 5]', '{a TO *]', '/r.d/', '/[Z-a]/', 'r?d', 're*'],
];

/** Text thick with the grammar's characters, and text of any kind. */
export const queryText = fc.oneof(
  { weight: 5, arbitrary: fc.string({ unit: fc.constantFrom(...PIECES), maxLength: 12 }) },
  { weight: 1, arbitrary: fc.string({ unit: 'binary', maxLength: 20 }) },
);
