/** Code, and tags with their attributes: where brackets and `#` mean something else. */
const NOT_PROSE = /(<(?:pre|code|script|style)\b[\s\S]*?<\/(?:pre|code|script|style)>|<(?!(?:p|li|td)>)[^>]*>)/i;
const WIKI_LINK = /!?\[\[([^[\]|\n]{1,300})(?:\|([^[\]\n]{1,300}))?\]\]/g;
const TAG = /(?<=[\s>])#([\p{L}\p{M}\p{N}_][\p{L}\p{M}\p{N}_/-]*)/gu;
/** An issue's number, and a colour. */
const NOT_A_TAG = /^[\d/-]+$|^(?=.*\d|(.)\1+$)(?:[\da-f]{3}|[\da-f]{6}|[\da-f]{8})$/i;

/** Reads what note-taking programs add to Markdown: `[[Note|shown text]]` becomes its words, and `#tags` are listed. */
export function readNoteLinks(html: string): { html: string; tags: string[] } {
  const tags = new Set<string>();
  const pieces = html.split(NOT_PROSE).map((piece, i) => {
    if (i % 2 === 1) return piece;
    const linked = piece.replace(WIKI_LINK, (_, target: string, shown?: string) => {
      const note = target.replace(/(?<!&)#\^?/g, ' ').trim();
      return shown ? `${shown} (${note})` : note;
    });
    for (const [, tag] of linked.matchAll(TAG)) if (!NOT_A_TAG.test(tag)) tags.add(tag);
    return linked;
  });
  return { html: pieces.join(''), tags: [...tags] };
}
