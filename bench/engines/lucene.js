import { execFileSync } from 'node:child_process';
import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { withFolder } from '../measure.js';
import { luceneText } from '../queries.js';
import { agreementSet, timingSet } from './workload.js';

const JARS = process.env.LUCENE_JARS ?? '/usr/share/java';

/** The figures of `measure-one.js`, for Lucene; `undefined` unless Debian's `liblucene8-java` and a JDK are installed. */
export function measureLucene(documents) {
  const isNeeded = (name) => /^lucene-(core|queryparser|queries|sandbox)-8.*\.jar$/.test(name);
  const jars = existsSync(JARS) ? readdirSync(JARS).filter(isNeeded) : [];
  if (jars.length === 0) return undefined;
  return withFolder((folder) => {
    const write = (name, rows) => writeFileSync(join(folder, name), rows.map((row) => row.join('\t')).join('\n'));
    const rowsOf = (queries) =>
      Object.entries(queries).flatMap(([kind, all]) => all.map((words) => [kind, luceneText(kind, words)]));
    const { warmUp, measured } = timingSet(documents);
    const small = agreementSet(documents);
    write('documents', documents.map(Object.values));
    write('warm-up', rowsOf(warmUp));
    write('measured', rowsOf(measured));
    write('small-documents', small.documents.map(Object.values));
    write('small-queries', rowsOf(small.queries));
    const source = fileURLToPath(new URL('MeasureLucene.java', import.meta.url));
    const classPath = jars.map((name) => join(JARS, name)).join(delimiter);
    try {
      return JSON.parse(execFileSync('java', ['-cp', classPath, source, folder], { encoding: 'utf8' }));
    } catch (error) {
      if (error.code !== 'ENOENT') throw error;
    }
  });
}
