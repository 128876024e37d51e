import lunr from 'lunr';
import { luceneText } from '../queries.js';

export function build(documents) {
  const index = lunr((builder) => {
    // Like the others here, it neither stems nor drops stop words.
    builder.pipeline.reset();
    builder.pipeline.add(lunr.trimmer);
    builder.searchPipeline.reset();
    builder.field('title');
    builder.field('body');
    for (const document of documents) builder.add(document);
  });
  const search = (kind, words) => index.search(luceneText(kind, words));
  return { search, answer: (kind, words) => (kind === 'fuzzy' ? undefined : { total: search(kind, words).length }) };
}

export const kinds = ['term', 'or', 'and', 'prefix', 'fuzzy'];
