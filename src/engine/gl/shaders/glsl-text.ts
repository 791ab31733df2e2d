// Questions about GLSL that has no comments left in it. A pattern that scans ahead takes what it scanned even where it
// finds nothing there, since a failed match would be tried again from the next word, in quadratic time.

const TYPE = '(?:void|float|u?int|bool|[iub]?vec[234]|mat[234]|sampler\\w+|struct)';
export const DIRECTIVE = /#(?:\\\n|.)*/g;

export const mentions = (code: string, name: string): boolean => new RegExp(`\\b${name}\\b`).test(code);

/** A macro counts too, and so does a type that is a macro. */
export const definesFunction = (code: string, name: string): boolean => new RegExp(`\\w\\s+${name}\\s*\\(`).test(code);

/** A directive to put in the middle of a line. Its breaks are "\r", which `keepLineNumbers` tells from the author's. */
export const inserted = (directive: string): string => `\r${directive}\r`;

export const insertAt = (code: string, places: number[], directive: string): string =>
  [0, ...places].map((start, i) => code.slice(start, places[i])).join(inserted(directive));

/** Makes the compiler count the author's lines alone. */
export function keepLineNumbers(code: string): string {
  if (!code.includes('\r')) return code;
  let line = 1;
  // A #line in a branch that is off has no effect, so there is another after the branch.
  return code
    .replace(/^ *# *e(?:l|ndif)(?:\\\n|.)*/gm, '$&\r')
    .replace(/[\r\n]/g, (end) => (end === '\r' ? `\n#line ${line}\n` : (line++, end)));
}

/** Tells the types that some code knows: the built-in ones, its structs, and its macros for built-in ones. */
export function typeTestOf(code: string): (word: string) => boolean {
  const builtIn = new RegExp(`^${TYPE}$`);
  const definitions = code.matchAll(new RegExp(`\\bstruct\\s+(\\w+)|define +(\\w+) +${TYPE} *$`, 'gm'));
  const own = new Set(Array.from(definitions, ([, struct, macro]) => struct ?? macro));
  return (word) => own.has(word) || builtIn.test(word);
}

/**
 * The code with all in its place, but blank inside parentheses and braces. A directive is `#`, and a `}` is `;`. It is
 * not sure if brackets do not pair up, as with a lone brace in a macro. Then there is no telling what is global.
 */
export function outlineOf(code: string): [text: string, isSure: boolean] {
  // Each branch of an #if may open the same block, or one alone may, with a later #if to close it. The deepest counts.
  const ifs: [before: number, deepest: number][] = [];
  let depth = 0;
  let isSure = true;
  function follow(directive: string): void {
    if (directive.split('{').length !== directive.split('}').length) isSure = false;
    if (/^# *if/.test(directive)) ifs.push([depth, 0]);
    else if (/^# *e(l|ndif)/.test(directive)) {
      const [before, deepest] = ifs.pop() ?? [0, 0];
      depth = Math.max(deepest, depth);
      if (!/^# *el/.test(directive)) return;
      ifs.push([before, depth]);
      depth = before;
    }
  }
  const text = code.replace(new RegExp(`${DIRECTIVE.source}|[(){}]|[^(){}#]+`, 'g'), (token) => {
    if (token[0] === '#') {
      follow(token);
      return '#'.padEnd(token.length);
    }
    if (')}'.includes(token)) {
      if (depth) depth--;
      else isSure = false;
    }
    const shown = depth ? ' '.repeat(token.length) : token.replace('}', ';');
    if ('({'.includes(token)) depth++;
    return shown;
  });
  return [text, isSure];
}

/** Where a global or a function is declared. A macro, a parameter or a local variable may stand beside it. */
export function declarationsOf(code: string, name: string): number[] {
  const isType = typeTestOf(code);
  const [outline] = outlineOf(code);
  const matches = outline.matchAll(new RegExp(`(?:\\b(\\w+)\\s|,)\\s*${name}\\b`, 'g'));
  return [...matches]
    .filter(([, type]) => !type || isType(type))
    .map(({ 0: text, index }) => index + text.length - name.length);
}

export function isInsideIf(code: string, at: number): boolean {
  const before = code.slice(0, at);
  return before.split(/# *if/).length > before.split(/# *endif/).length;
}
