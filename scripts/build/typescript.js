import { existsSync } from 'node:fs';
import { dirname, resolve } from 'node:path';
import { transform, transformSync } from 'esbuild';

/**
 * Minifiers leave template literals alone, so lit's css`` blocks are minified before them. None has a substitution, so
 * each becomes a call of `unsafeCSS`, which leaves lit's checks of substitutions out of the build.
 */
function minifyStyles(code) {
  const minified = code.replace(/\bcss`([^`$\\]*)`/g, (_, styles) => {
    return `css(${JSON.stringify(transformSync(styles, { loader: 'css', minify: true }).code.trim())})`;
  });
  if (/\bcss`/.test(minified)) throw new Error('A css`` block may hold no substitution and no backslash.');
  return minified.replace(/import \{[^}]*\} from "lit"/g, (names) => names.replace(/\bcss\b/, 'unsafeCSS as css'));
}

/** Strips types for rollup. Checking them is `tsc`'s job. The options are esbuild's. */
export function typescript(options) {
  return {
    name: 'typescript',
    resolveId(specifier, importer) {
      if (!importer?.endsWith('.ts') || !specifier.startsWith('.')) return null;
      const path = resolve(dirname(importer), specifier.replace(/\.js$/, '.ts'));
      return existsSync(path) ? path : null;
    },
    async transform(source, id) {
      if (!id.endsWith('.ts')) return null;
      const { code } = await transform(source, { loader: 'ts', target: 'es2022', sourcefile: id, ...options });
      return { code: minifyStyles(code), map: null };
    },
  };
}
