import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { normalizePath, type Plugin } from 'vite';
import { pageOf, renderMarkdown } from './markdown.js';

interface Page {
  /** Its file name in the demo's `docs/`. */
  name: string;
  /** Both are HTML. */
  title: string;
  content: string;
}

/** Adds a page to the build for the README and for each file of docs/. */
export function docsPages(repository: string): Plugin {
  const pages = readPages(repository);
  const byId = new Map(pages.map((page) => [normalizePath(join(repository, 'demo/docs', page.name)), page]));
  return {
    name: 'demo:docs-pages',
    enforce: 'pre',
    config: () => ({ build: { rolldownOptions: { input: [...byId.keys()] } } }),
    resolveId: (id) => (byId.has(id) ? id : undefined),
    load(id) {
      const page = byId.get(id);
      return page && htmlOf(page, pages);
    },
  };
}

/** In the order in which the README's table lists them. */
function readPages(repository: string): Page[] {
  const read = (file: string) => readFileSync(join(repository, file), 'utf8');
  const readme = read('README.md');
  const placeOf = (file: string) => readme.lastIndexOf(`](${file})`) + 1 || readme.length;
  const docs = readdirSync(join(repository, 'docs'))
    .filter((name) => name.endsWith('.md'))
    .map((name) => `docs/${name}`);
  const files = ['README.md', ...docs.sort((a, b) => placeOf(a) - placeOf(b))];
  return files.map((file) => {
    const content = renderMarkdown(read(file), file, files);
    const title = /<h1.*?>(.*?)<\/h1>/.exec(content)?.[1].replace(/<.*?>/g, '') ?? file;
    return { name: pageOf(file), title, content };
  });
}

function htmlOf(page: Page, pages: Page[]): string {
  const links = pages.map(
    ({ name, title }) => `<a href="${name}"${name === page.name ? ' aria-current="page"' : ''}>${title}</a>`,
  );
  return `<!doctype html>
<html lang="en">
  <head>
    <title>${page.title}</title>
    <script type="module" src="/quern/ui.js"></script>
  </head>
  <body>
    <div class="docs">
      <div role="search"><quern-search text-search="Search the docs"></quern-search></div>
      <nav aria-label="Pages">${links.join('')}</nav>
      <main>${page.content}</main>
    </div>
  </body>
</html>`;
}
