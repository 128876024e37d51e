import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { decodeHtml } from '../../src/ingest/html/decode-html.js';
import { extractHtml } from '../../src/ingest/html/extract.js';

const textOf = (html) => extractHtml(html).text;
const outline = (html) =>
  extractHtml(html).sections.map(({ level, heading, anchor, text }) => [level, heading, anchor, text]);

describe('main content', () => {
  it.each([
    [
      'scripts and styles',
      '<script>a<b</script><style>p{}</style><noscript>x</noscript><p>Flour<svg><text>x</text></svg>',
    ],
    ['landmarks', '<header>Acme</header><nav>Home</nav><p>Flour</p><aside>Ad</aside><footer>©</footer>'],
    ['roles', '<div role="navigation">Home</div><p>Flour</p><div role="contentinfo">©</div>'],
    ['DocBook', '<div class="navheader">Prev</div><div class="toc">1.1</div><p>Flour<div class="navfooter">Up</div>'],
    ['named frames', '<div id="sidebar">Links</div><p>Flour</p><div class="wide footer">©</div>'],
    ['all but <main>', '<p>Sale!</p><div class="sidebar"><main><p>Flour</p></main></div>'],
    ['what is hidden', '<p hidden>x</p><p>Flour<i aria-hidden="true">star</i><button>Copy</button></p>'],
    ['what is ignored', '<main><p>Flour<span data-quern-ignore> and <b>more</b></span></main>'],
    ['all but what is included', '<h1>No</h1><main>No</main><footer><p data-quern-include>Flour</p></footer>'],
    ['nothing for a class on <body>', '<body class="toc"><div class="menu">Flour</div>'],
    ['an XHTML script', '<?xml version="1.0"?><html><script src="a.js"/><p>Flour</p></html>'],
  ])('leaves out %s', (_, html) => expect(textOf(html)).toBe('Flour'));

  it("keeps an article's header, asides and hidden tabs", () => {
    const html = '<article><header>By Ann</header><aside>Tip</aside><div role="tabpanel" hidden>npm</div></article>';
    expect(textOf(html)).toBe('By Ann\n\nTip\n\nnpm');
  });

  it('does not take a teaser for the content', () => {
    expect(textOf('<p>A long account of milling.</p><article>Teaser</article>')).toContain('milling');
  });

  it('parts words at blocks, and not at inline tags', () => {
    const html =
      '<ul><li>a<li>b</ul><table><tr><td>c<td>d</table>e<br>f <b>m</b>ill&shy;ing &amp; co<pre>x  =\n\n 1</pre>';
    expect(textOf(html)).toBe('a\n\nb\n\nc\n\nd\n\ne f milling & co\n\nx =\n1');
  });

  it('takes any text for a page', () => {
    const pieces = [
      '<h1>',
      '</h1>',
      '<h2 id=a>',
      '<dl>',
      '</dl>',
      '<dt id=b>',
      '<main>',
      '</p>',
      '<a href="#%">',
      '</a>',
      '<pre>',
      'w',
    ];
    fc.assert(
      fc.property(fc.array(fc.constantFrom(...pieces), { maxLength: 30 }), (parts) => {
        const { text, sections } = extractHtml(parts.join(''));
        const count = (some) => some.split('w').length - 1;
        expect(count(sections.map((section) => section.heading + section.text).join(''))).toBe(count(text));
      }),
      { seed: 8 },
    );
  });
});

describe('sections', () => {
  it.each([
    ['MkDocs', '<h2 id="x">Stones<a class="headerlink" href="#x">&para;</a></h2>'],
    ['Docusaurus', '<h2 class="anchor" id="x">Stones<a href="#x" class="hash-link">&#8203;</a></h2>'],
    ['Hugo', '<h2 id="x">Stones <a class="anchor" href="#x">#</a></h2>'],
    ['mdBook', '<h2 id="x"><a class="header" href="#x">Stones</a></h2>'],
    ['Sphinx', '<section id="x"><span id="old"></span><h2>Stones<a class="headerlink" href="#x">¶</a></h2>'],
    ['DocBook', '<div class="sect1" id="x"><a id="id-1.2" class="indexterm"></a><div><h2>Stones</h2></div>'],
    ['older DocBook', '<h2><a name="x"></a>Stones</h2>'],
    ['MediaWiki', '<h2><span id="x">Stones</span><span class="mw-editsection">[edit]</span></h2>'],
    ['a page written by hand', '<a name="x"></a>\n<h2>Stones</h2>'],
  ])('finds the anchor in %s', (_, html) => expect(outline(`${html}<p>Text`)).toEqual([[2, 'Stones', 'x', 'Text']]));

  it('gives no anchor that lies above other text', () => {
    expect(outline('<div id="page">Lead<h2>Stones</h2></div>')).toEqual([
      [0, '', undefined, 'Lead'],
      [2, 'Stones', undefined, ''],
    ]);
  });

  it('gives a term with an anchor its own section, and a note none', () => {
    const html = '<h2>API</h2><dl><dt id="f">f(x)</dt><dd>Grinds.</dd></dl><div class="note"><h3>Note</h3>Slow.</div>';
    expect(outline(html)).toEqual([
      [2, 'API', undefined, 'Note\n\nSlow.'],
      [7, 'f(x)', 'f', 'Grinds.'],
    ]);
  });
});

describe('what a page says of itself', () => {
  it.each([
    ['<title>Milling — Acme docs</title><main><h1>Milling</h1></main>', 'Milling'],
    ['<title>Acme | Milling</title><main><h1>Milling</h1></main>', 'Milling'],
    ['<title>Milling | Acme</title><header><h1>Milling</h1></header><main>Text</main>', 'Milling'],
    ['<title>Milling | Acme</title><h1>Acme</h1>Text', 'Milling | Acme'],
    ['<title>Milling</title><h1>Welcome</h1>', 'Milling'],
    ['<svg><title>Icon</title></svg><h1><a href="/">Acme</a></h1><h2>Milling</h2>', 'Milling'],
    ['<title>No</title><p data-quern-meta="title">Milling</p>', 'Milling'],
  ])('titles %s', (html, title) => expect(extractHtml(html).title).toBe(title));

  it('reads its head and links', () => {
    const page = extractHtml(`<html lang="pt-BR"><base href="/d/"><link rel="Canonical" href="a.html">
      <meta name="description" content=" On  mills "><meta http-equiv="refresh" content="0; URL='b.html'">
      <nav><a href="c.html">c</a><a href="c.html">c</a><a rel="nofollow" href="d.html">d</a></nav>`);
    expect(page).toMatchObject({ language: 'pt-BR', base: '/d/', canonical: 'a.html', redirect: 'b.html' });
    expect(page).toMatchObject({ description: 'On mills', links: ['c.html'], noindex: false, nofollow: false });
  });

  it.each([
    ['ROBOTS', 'NOINDEX, follow', true, false],
    ['quern', 'none', true, true],
    ['robots', 'max-image-preview:none', false, false],
    ['googlebot', 'noindex', false, false],
  ])('obeys %s: %s', (name, content, noindex, nofollow) => {
    expect(extractHtml(`<meta name="${name}" content="${content}">`)).toMatchObject({ noindex, nofollow });
  });

  it('reads metadata and filters', () => {
    const page = extractHtml(`<meta data-quern-filter="kind" content="guide">
      <img data-quern-meta="image[src], credit:Ann, Bob" src="a.png"><b data-quern-meta="author">Ann <i>Lee</i></b>
      <footer><a data-quern-filter="tag">craft</a><a data-quern-filter="tag">food</a></footer>`);
    expect(page.meta).toEqual({ image: 'a.png', credit: 'Ann, Bob', author: 'Ann Lee' });
    expect(page.filters).toEqual({ kind: ['guide'], tag: ['craft', 'food'] });
  });
});

describe('encodings', () => {
  const latin1 = (text) => Buffer.from(text, 'latin1');
  it.each([
    ['a meta tag', latin1('<meta charset="windows-1251">\xec\xf3\xea\xe0'), {}, 'мука'],
    ['an XML declaration', latin1('<?xml version="1.0" encoding="ISO-8859-2"?><p>m\xb1ka'), {}, 'mąka'],
    ['the header over the tag', latin1('<meta charset="utf-8">\x93a\x94'), { charset: 'latin1' }, '“a”'],
    ['a byte-order mark', Buffer.from('\ufeff<meta charset="utf-8">mąka', 'utf16le'), {}, 'mąka'],
    ['the bytes over a stale tag', Buffer.from('<meta charset="iso-8859-1">café'), {}, 'café'],
  ])('follows %s', (_, bytes, options, text) => expect(textOf(decodeHtml(bytes, 'a.html', options))).toBe(text));
});
