import { describe, expect, it } from 'vitest';
import { folderWith, read } from './reading.js';

async function pageOf(name, content) {
  const { documents, notices } = await read(folderWith({ [name]: content }));
  return { ...documents[0], notices };
}
const bodyOf = async (name, content) => (await pageOf(name, content)).body.replace(/\s+/g, ' ');

describe('a tag in prose', () => {
  const NAMES =
    'title script style textarea select template video svg iframe nav footer button h1 pre xmp main Video'.split(' ');

  it.each(['a.md', 'a.mdx'])('takes nothing after it out of %s', async (file) => {
    for (const name of NAMES) {
      for (const text of [`Add <${name}> first.`, `<${name}> comes first.`, `<${name}>`]) {
        const markdown = `${text}\n\n## Later\n\nEnd it with \`</${name}>\` if a < b.`;
        expect(await pageOf(file, markdown), markdown).toMatchObject({
          title: 'a',
          headings: ['Later'],
          body: `${text}\n\nLater\n\nEnd it with </${name}> if a < b.`,
        });
      }
    }
  });

  it.each([
    ['A <video src="a.mp4" /> then.', 'A then.'],
    ['<script src="a.js"/>\n\nThen.', 'Then.'],
    ['<!-- never closed\n\nThen.', '<!-- never closed Then.'],
    ['<?php\n\nThen.', '<?php Then.'],
    ['<div hidden>\n\nThen.', 'Then.'],
    ['</article></main>\n\nThen.', 'Then.'],
    ['A List<String> of Map<K, V>.', 'A List<String> of Map<K, V>.'],
    ['Use <title>Mills</title>.', 'Use <title>Mills</title>.'],
    ['One[^1]\n\n[^1]: Ibid.', 'One[^1] [^1]: Ibid.'],
  ])('leaves %j as %j', async (markdown, body) => expect(await bodyOf('a.md', markdown)).toBe(body));

  it('is still HTML where it is closed', async () => {
    const markdown =
      '<script>\nlet a = `b`;\n\nc()\n</script>\n\n<!--\n\nhid\n-->\n\n<div data-quern-ignore>\n\nAd\n\n</div>\n\nun<b>seen</b>';
    expect(await bodyOf('a.md', markdown)).toBe('unseen');
  });

  it('is plain text past any depth', async () => {
    expect(await pageOf('a.md', `${'>'.repeat(20_000)} deep`)).toMatchObject({ body: expect.stringMatching(/deep$/) });
  });
});

describe('a component', () => {
  it.each(['a.md', 'a.mdx'])('in %s gives its text props and its content, and no others', async (file) => {
    const markdown =
      '<Aside title="Sifter" type="tip" className="wide box" note="Keep it dry" href="/a">\n\nBran.\n\n</Aside>';
    expect(await bodyOf(file, markdown)).toBe('Sifter Keep it dry Bran.');
  });

  it('gives the text in its expressions, and none of the code', async () => {
    const mdx = `import {\n  Tabs,\n} from './tabs';\nexport const meta = {\n  draft: true,\n};

<Tabs values={[{ label: 'Rye', value: 'r' }]} icon={<b>Oats</b>} title={\`Spelt\`} image={require('./a.png')}>
    <Tab>
        ## Grind {#how}

        \`\`\`js
        if (a) { b<c } // <!-- kept -->
        \`\`\`
    </Tab>
</Tabs>

{/* unseen */}<!-- unseen { -->
Two{' '}words {props.name}<br />end

$$ \\frac{\\pi}{2} $$

| a | b |
| - | - |
| c | d |`;
    expect(await pageOf('a.mdx', mdx)).toMatchObject({ headings: ['Grind'], anchors: ['how'], notices: [] });
    expect(await bodyOf('a.mdx', mdx)).toBe(
      'Rye Oats Spelt Grind if (a) { b<c } // <!-- kept --> Two words end $$ \\frac{\\pi}{2} $$ a b c d',
    );
  });

  it('may be a comment that names the anchor of its heading', async () => {
    expect(await pageOf('a.mdx', '## Use {/* #how */}')).toMatchObject({ headings: ['Use'], anchors: ['how'] });
  });

  it('that is not valid costs a notice, and no text', async () => {
    expect(await pageOf('a.mdx', '---\na: 1\n---\nIf 1 <2 then {so on.')).toMatchObject({
      body: 'If 1 <2 then {so on.',
      notices: [expect.stringMatching(/a\.mdx:4: This is not valid MDX/)],
    });
  });
});

describe('a note', () => {
  it.each([
    ['# Rye\n## Part', 'Rye'],
    ['Rye\n===', 'Rye'],
    ['## Part\n# Rye', 'Note'],
    ['---\ntitle:\n---\n# Rye', 'Rye'],
    ['---\ntitle: Oats\n---\n# Rye', 'Oats'],
  ])('of %j is titled %s', async (markdown, title) => expect((await pageOf('Note.md', markdown)).title).toBe(title));

  it('has the words of its wiki links, and its tags', async () => {
    const markdown =
      '---\ntags: food, rye\n---\n#baking See [[Rye bread#Crust|the loaf]], ![[Oats]] and `[[x]] #y`. #rye #to/do #12 #fff';
    expect(await pageOf('a.md', markdown)).toMatchObject({
      tags: ['food', 'rye', 'baking', 'to/do'],
      body: '#baking See the loaf (Rye bread Crust), Oats and [[x]] #y. #rye #to/do #12 #fff',
    });
  });
});

describe('front matter', () => {
  it.each([
    'created: {{date}}',
    'created: "{{date:YYYY-MM-DD}}"',
    'created: <% tp.date.now() %>',
    'created:\n  - {{date}}',
    'created: [2024',
    'created: @today',
  ])('with %j costs a notice, and neither its other fields nor that of other notes', async (line) => {
    const folder = folderWith({
      'a.md': `---\nn: 1\n${line}\nm: 2\n---\nText`,
      'b.md': '---\ncreated: 2024-03-25\n---\n',
    });
    const { documents, schema, notices } = await read(folder);
    expect(documents[0]).toMatchObject({ n: 1, m: 2, unread_front_matter: line, body: 'Text' });
    expect([schema.created, notices]).toEqual(['date', [expect.stringMatching(/a\.md:3: .*"created"/)]]);
  });

  it.each([
    ['---\ntitle: Mills: a history\n---\n', { title: 'Mills: a history' }],
    ['---\ntitle: [Draft] Mills\n---\n', { title: '[Draft] Mills' }],
    ['---\ntitle: Using {{ braces }} well\n---\n', { title: 'Using {{ braces }} well', notices: [] }],
    ['---\ntitle: {{title}}\n---\n', { title: 'a' }],
    ['---\ntitle:\n  en: Mills\nurl:\n---\n', { title: 'a', url: 'a.md', unread_front_matter: 'title:\n  en: Mills' }],
    ['---\nn: 1\nn: 2\nrelease: 3.10\n---\n', { n: 2, release: '3.10' }],
    ['+++\ndate = {{ .Date }}\nn = 1\n[by]\nname = "Ann"\n+++\n', { n: 1, by: { name: 'Ann' } }],
  ])('of %j gives %j', async (markdown, fields) => expect(await pageOf('a.md', markdown)).toMatchObject(fields));

  it('keeps a page out of the index, though it is not valid', async () => {
    expect((await read(folderWith({ 'a.md': '---\na: b: c\nnoindex: true\n---\n' }))).documents).toEqual([]);
  });
});
