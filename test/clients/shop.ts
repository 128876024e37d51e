import { Random } from '../support/random.ts';

const KINDS = [
  'Kitchen > Mills',
  'Kitchen > Sieves',
  'Kitchen > Ovens',
  'Garden > Spades',
  'Garden > Hoses',
  'Bath > Taps',
];
const MATERIALS = ['Granite', 'Copper', 'Walnut', 'Steel', 'Bamboo'];
/** Markup, and a value that the protocol has to escape. */
const BRANDS = [
  'Acme',
  'Bolt & Sons',
  'Škoda Tools',
  '<img src=x onerror=alert(1)>',
  '-Zero',
  'Northwind',
  'Old Stone',
];

/** 600 products, each at a price of its own. */
export function products() {
  const random = new Random(19);
  return Array.from({ length: 600 }, (_, id) => {
    const kind = random.pick(KINDS);
    const [top, below] = kind.split(' > ');
    return {
      id,
      name: `${random.pick(MATERIALS)} ${below.slice(0, -1).toLowerCase()}${id % 7 ? '' : ' <script>alert(2)</script>'}`,
      about: `Made to last for many years in a busy home, and finished by hand in ${random.pick(['oil', 'wax'])} before it is packed and sent to you.`,
      brand: random.pick(BRANDS),
      categories: { lvl0: top, lvl1: kind },
      price: ((id * 37) % 601) + 5,
      sale: id % 3 === 0,
    };
  });
}

export const SCRIPT = `
import instantsearch from 'instantsearch.js';
import * as widgets from 'instantsearch.js/es/widgets';
import { openIndex } from 'quern-search';
import { createSearchClient } from 'quern-search/instantsearch';

const index = await openIndex('shop', {
  schema: {
    name: 'text', about: 'text', brand: 'keyword', price: 'number', sale: 'boolean',
    'categories.lvl0': 'keyword', 'categories.lvl1': 'keyword',
  },
});
await index.add(await (await fetch('products.json')).json());

const search = instantsearch({ indexName: 'shop', searchClient: createSearchClient(index), insights: false });
search.addWidgets([
  widgets.configure({ hitsPerPage: 8, attributesToSnippet: ['about:8'] }),
  widgets.searchBox({ container: '#box' }),
  widgets.stats({ container: '#stats' }),
  widgets.refinementList({ container: '#brand', attribute: 'brand', searchable: true }),
  widgets.hierarchicalMenu({ container: '#kind', attributes: ['categories.lvl0', 'categories.lvl1'] }),
  widgets.rangeInput({ container: '#price', attribute: 'price' }),
  widgets.toggleRefinement({ container: '#sale', attribute: 'sale' }),
  widgets.sortBy({
    container: '#sort',
    items: [{ label: 'Best match', value: 'shop' }, { label: 'Dearest', value: 'shop:price:desc' }],
  }),
  widgets.pagination({ container: '#pages', padding: 10 }),
  widgets.hits({
    container: '#hits',
    templates: {
      item: (hit, { html, components }) => html\`<div>
        <h3>\${components.Highlight({ hit, attribute: 'name' })}</h3>
        <p>\${components.Snippet({ hit, attribute: 'about' })}</p>
        \${hit.brand}, $<data>\${hit.price}</data></div>\`,
    },
  }),
]);
search.start();`;

export const PAGE = `<!doctype html><meta charset="utf-8"><link rel="icon" href="data:,">
<link rel="stylesheet" href="./node_modules/instantsearch.css/themes/satellite.css">
<style>
  body { display: grid; grid-template-columns: 300px 1fr; gap: 24px; font-family: sans-serif }
  aside > *, main > * { margin-bottom: 14px }
  .ais-Hits-item { padding: 8px 16px } h3, p { margin: 0 }
</style>
<aside><div id="kind"></div><div id="brand"></div><div id="price"></div><div id="sale"></div><div id="sort"></div></aside>
<main><div id="box"></div><div id="stats"></div><div id="hits"></div><div id="pages"></div></main>
<script type="module" src="./main.js"></script>`;
