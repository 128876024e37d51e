/** The element's style sheet. */
export const STYLES = /* css */ `
:host { display: block; position: relative; }
/* Of all that a page's elements inherit, only the font and the colours come in. */
.frame {
  all: initial;
  display: contents;
  visibility: inherit;
  color-scheme: inherit;
  font: inherit;
  --text: var(--quern-text, CanvasText);
  --background: var(--quern-background, Canvas);
  --accent: var(--quern-accent, LinkText);
  --border: 1px solid var(--quern-border, #8885);
  --tint: var(--quern-tint, #6b8afd24);
  --radius: var(--quern-radius, 0.6em);
}
@supports (color: light-dark(red, red)) {
  .frame {
    --text: var(--quern-text, light-dark(#1c2028, #e8eaf0));
    --background: var(--quern-background, light-dark(#fff, #1c2028));
    --accent: var(--quern-accent, light-dark(#2b4fd0, #a0b6ff));
  }
}
:host([mode='dialog']) { display: inline-block; }
:host([hidden]), [hidden], div:empty, .field:focus-within kbd { display: none !important; }
* { box-sizing: border-box; }
input, button, kbd, mark, a {
  margin: 0;
  border: 0;
  background: none;
  color: inherit;
  font: inherit;
  text-decoration: none;
}
button, a { cursor: pointer; }

.field, .button, .panel, dialog {
  border: var(--border);
  border-radius: var(--radius);
  background: var(--background);
  color: var(--text);
  line-height: 1.4;
  text-align: start;
}
.field, .button {
  display: flex;
  align-items: center;
  gap: 0.6em;
  width: 100%;
  min-height: 2.6em;
  padding: 0 0.8em;
}
.label, kbd { white-space: nowrap; }
.field:focus-within, button:focus-visible { outline: 2px solid var(--accent); outline-offset: -1px; }
/* Under 16px, iOS zooms in on a field that has the focus. */
input { flex: 1; width: 0; align-self: stretch; padding: 0; outline: 0; font-size: max(1em, 16px); appearance: none; }
::placeholder, kbd, .status, .snippet, .legend { color: inherit; opacity: 0.75; }
kbd, .close { margin-inline-start: auto; padding: 0.1em 0.5em; border: var(--border); border-radius: 0.4em; font-size: 0.75em; }
.close { padding: 0.4em 0.7em; }

/* A lens, which spins during a search that is slow. */
.icon { flex: none; width: 0.85em; height: 0.85em; margin: 0 0.15em 0.15em 0; border: 2px solid; border-radius: 50%; opacity: 0.65; position: relative; }
.icon::after { content: ''; position: absolute; top: 115%; left: 85%; width: 0.45em; border-top: 2px solid; rotate: 45deg; }
.busy .icon { animation: spin 0.8s 0.2s linear infinite; }
@keyframes spin { to { rotate: 1turn; } }
@media (prefers-reduced-motion) { .busy .icon { animation: none; } }

.panel, dialog[open] { display: flex; flex-direction: column; overflow: hidden; box-shadow: 0 0.8em 2.4em #0003; }
.panel { position: absolute; z-index: var(--quern-z-index, 100); inset-inline: 0; max-height: min(75vh, 40em); margin-top: 0.4em; }
dialog { width: 42em; max-height: 80vh; margin-top: 10vh; padding: 0; }
::backdrop { background: #10131a88; }
dialog .field { min-height: 3.4em; padding: 0 1.1em; border: 0; outline: 0 !important; }
dialog .panel { position: static; max-height: none; margin: 0; border-width: 1px 0 0; border-radius: 0; box-shadow: none; }
@media (max-width: 40em), (max-height: 30em) {
  dialog { max-width: none; width: 100%; max-height: none; height: 100%; margin: 0; border: 0; border-radius: 0; }
  dialog .panel { flex: 1; }
}
@media (hover: none), (pointer: coarse), (max-width: 40em) { kbd { display: none; } }

.announcer { position: absolute; width: 1px; height: 1px; overflow: hidden; clip-path: inset(50%); }
.status, .filters { flex: none; padding: 0.7em 1.3em; font-size: 0.85em; overflow-wrap: anywhere; }
.filters { display: grid; gap: 0.4em; max-height: 8em; overflow: auto; border-bottom: var(--border); }
.filters > * { display: flex; flex-wrap: wrap; align-items: center; gap: 0.4em; }
.legend { margin-inline-end: 0.4em; }
.legend::first-letter { text-transform: uppercase; }
.filter { padding: 0.25em 0.8em; border: var(--border); border-radius: 2em; }
[aria-pressed='true'] { border-color: var(--accent); background: var(--accent); color: var(--background); }

.list { padding: 0 0.4em 0.4em; overflow: auto; overscroll-behavior: contain; overflow-wrap: anywhere; }
a { display: block; padding: 0.55em 0.7em; border-radius: calc(var(--radius) * 0.7); scroll-margin: 0.4em; }
/* The outline shows only where colours are forced. */
[aria-selected='true'] { background: var(--tint); outline: 2px solid #0000; outline-offset: -2px; }
.title, mark, .action { font-weight: 600; }
mark, .action { color: var(--accent); }
.action { padding: 0.6em 0.8em; font-size: 0.875em; }
.title + .heading::before { content: ' › '; opacity: 0.6; }
.snippet { display: -webkit-box; -webkit-box-orient: vertical; -webkit-line-clamp: 2; overflow: hidden; font-size: 0.875em; }
.snippet mark { color: inherit; font-weight: 700; }
.section { margin-inline-start: 0.8em; padding: 0.3em 0.8em; border-inline-start: var(--border); border-radius: 0; font-size: 0.93em; }
.section .snippet { -webkit-line-clamp: 1; }
.section + :not(.section) { margin-top: 0.5em; }
`;
