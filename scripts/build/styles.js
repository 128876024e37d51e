import { transformSync } from 'esbuild';
import { BROWSERS } from './files.js';

/** A plugin that minifies each template literal that follows a `css` comment. */
export const minifyStyles = {
  name: 'minify-styles',
  transform: (code) =>
    code.includes('/* css */')
      ? code.replace(/\/\* css \*\/ `([^`]*)`/g, (_, css) =>
          JSON.stringify(transformSync(css, { loader: 'css', minify: true, charset: 'utf8', target: BROWSERS }).code),
        )
      : null,
};
