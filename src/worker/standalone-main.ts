import { LANGUAGES } from '../lang/catalog.js';
import { startHost } from './host.js';

const beside = (path: string) => new URL(path, import.meta.url).href;
let hasStarted = false;

export function start(): void {
  if (hasStarted) return;
  hasStarted = true;
  startHost({}, (analyzer) => {
    const language = LANGUAGES.find(({ name }) => name === analyzer);
    return language && beside(`lang/${language.code}.js`);
  });
}

// The parts that load later import this file, and WebKit then runs a worker's own script a second time. So the copy that
// serves is the one that an import gives. In other browsers that is this one, with no request.
import(beside('worker.js')).then((worker) => worker.start());
