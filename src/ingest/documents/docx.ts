import { articleFields } from '../pages/article.js';
import { readWith } from './libraries.js';

/** The fields of a Word document. One that has a paragraph in the Title style is titled by that. */
export async function docxFields(bytes: Uint8Array, file: string): Promise<Record<string, unknown>> {
  const { value: html } = await readWith('docx', file, ({ default: mammoth }) =>
    mammoth.convertToHtml(
      { buffer: Buffer.from(bytes) },
      {
        styleMap: ["p[style-name='Title'] => h1.title:fresh"],
        // Only a picture's description is wanted.
        convertImage: mammoth.images.imgElement(async () => ({ src: '' })),
      },
    ),
  );
  const fields = articleFields(html.replace(/<a href="#(?:foot|end)note-ref-\d+">↑<\/a>/g, ''));
  // Heading 1 is what Word's users take for chapters.
  const isChapter = !html.includes('<h1 class="title">') && html.split('<h1').length > 2;
  return isChapter ? { ...fields, title: '' } : fields;
}
