import { escapeHtml } from '../../search/highlight/fragments.js';

/** Props that a component shows, however short their values are. */
const SHOWN =
  /^(?:alt|answer|author|badge|body|caption|children|content|details|excerpt|header|heading|message|name|question|quote|summary|tagline|term|tip|tooltip)$|(?:title|description|label|text)$/i;
/** Props whose values may have spaces, and are no prose. */
const TECHNICAL =
  /^(?:allow|d|points|rel|sandbox|sizes|srcset|style|sx|transform|viewbox)$|class|^(?:[:@#]|v-|data-|on[A-Z])/i;

/** Whether a tag's name is that of a component, as in `<Card>`, `<Tabs.Item>` and `<my-card>`. */
export function isComponent(name: string): boolean {
  return /^[A-Z].*[a-z]|[.-]/.test(name);
}

/** The HTML for a component's prop: a paragraph if it is text that a reader would see, and otherwise nothing. */
export function propHtml(name: string, value: string): string {
  const isProse = SHOWN.test(name) || (!TECHNICAL.test(name) && /\p{L}[,.:]? +\p{L}|\p{sc=Han}/u.test(value));
  return isProse ? `<div>${escapeHtml(value)}</div>` : '';
}
