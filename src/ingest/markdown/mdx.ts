import type { Heading, Nodes } from 'mdast';
import type { MdxJsxFlowElement, MdxJsxTextElement } from 'mdast-util-mdx';
import { escapeHtml } from '../../search/highlight/fragments.js';
import { headingHtml } from './commonmark.js';
import { parseMdx } from './mdx-parser.js';
import { propHtml } from './props.js';

/** What Docusaurus and common plugins allow beyond MDX: comments, a heading's `{#anchor}`, and displayed maths. */
const EXTENSIONS =
  /^[ \t]*(`{3,}|~{3,})[\s\S]*?^[ \t]*\1|`[^`\n]+`|(<!--[\s\S]*?-->)|(?<!\\)(\{#[^\s}]+\}[ \t]*$|\$\$[^$]+\$\$)/gm;
const TAGS: Partial<Record<Nodes['type'], string>> = {
  paragraph: 'p',
  blockquote: 'blockquote',
  listItem: 'li',
  tableCell: 'td',
  code: 'pre',
  inlineCode: 'code',
};

/** The text of MDX as HTML, without its imports and its code. Throws, with a `line`, where it is not valid. */
export function mdxHtml(text: string): string {
  const standard = text.replace(EXTENSIONS, (match, _fence, comment, literal) => {
    if (comment) return comment.replace(/[^\n]/g, '');
    return literal ? literal.replace(/[\\{<]/g, '\\$&') : match;
  });
  return htmlOf(parseMdx(standard));
}

function htmlOf(node: Nodes): string {
  switch (node.type) {
    case 'mdxjsEsm':
      return '';
    case 'mdxFlowExpression':
    case 'mdxTextExpression':
      return scriptHtml(node.data?.estree, escapeHtml);
    case 'mdxJsxFlowElement':
    case 'mdxJsxTextElement':
      return elementHtml(node);
    case 'heading':
      return headingHtml(node.depth, childrenHtml(node) + commentedAnchor(node));
    case 'image':
    case 'imageReference':
      return ` ${escapeHtml(node.alt ?? '')} `;
    case 'break':
      return '<br>';
    // A footnote of one word looks like the definition of a link.
    case 'definition':
      return node.identifier.startsWith('^') ? `<p>${escapeHtml(node.url)}</p>` : '';
  }
  const content = 'value' in node ? escapeHtml(node.value) : childrenHtml(node);
  const tag = TAGS[node.type];
  return tag ? `<${tag}>${content}</${tag}>` : content;
}

/** In strict MDX, Docusaurus takes a heading's anchor from a comment at its end. */
function commentedAnchor({ children }: Heading): string {
  const last = children.at(-1);
  const anchor = last?.type === 'mdxTextExpression' && /^\/\*\s*(#\S+)\s*\*\/$/.exec(last.value)?.[1];
  return anchor ? `{${escapeHtml(anchor)}}` : '';
}

function childrenHtml(node: Nodes): string {
  return 'children' in node ? node.children.map(htmlOf).join('') : '';
}

function elementHtml(element: MdxJsxFlowElement | MdxJsxTextElement): string {
  const name = element.name ?? '';
  const props = element.attributes.filter((attribute) => attribute.type === 'mdxJsxAttribute');
  if (/^[a-z][a-z\d]*$/.test(name) && name !== 'title') {
    const attributes = props.flatMap((prop) =>
      typeof prop.value === 'object' && prop.value ? [] : ` ${prop.name}="${escapeHtml(prop.value ?? '')}"`,
    );
    return `<${name}${attributes.join('')}>${childrenHtml(element)}</${name}>`;
  }
  const shown = props.map(({ name, value }) =>
    typeof value === 'string' ? propHtml(name, value) : scriptHtml(value?.data?.estree, propNamed(name)),
  );
  return ` ${shown.join('')}${childrenHtml(element)} `;
}

function propNamed(name: string): (text: string) => string {
  return (text) => propHtml(name, text);
}

/** The parts of ESTree that hold text, or lead to it. */
interface ScriptNode {
  type?: string;
  value?: unknown;
  key?: { name?: string; value?: unknown };
  name?: { name?: string };
}

/** The text in an expression, which is not run: its JSX, and those of its strings that `show` takes. */
function scriptHtml(tree: unknown, show: (text: string) => string): string {
  if (typeof tree !== 'object' || tree === null) return '';
  const node = tree as ScriptNode;
  switch (node.type) {
    case 'JSXText':
      return ` ${escapeHtml(String(node.value))} `;
    case 'Literal':
      return typeof node.value === 'string' ? show(node.value) : '';
    case 'TemplateElement':
      return show((node.value as { raw: string }).raw);
    case 'Property':
      return scriptHtml(node.value, propNamed(String(node.key?.name ?? node.key?.value)));
    case 'JSXAttribute':
      return scriptHtml(node.value, propNamed(String(node.name?.name)));
    case 'CallExpression':
      // Its arguments are paths and keys, as in require('./a.png').
      return scriptHtml(Object.values(node), propNamed(''));
    default:
      return Object.values(node)
        .map((child) => scriptHtml(child, show))
        .join('');
  }
}
