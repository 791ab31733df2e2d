// Questions about GLSL that has no comments left in it.

export const TYPE = '(?:void|float|u?int|bool|[iub]?vec[234]|mat[234]|sampler\\w+)';
export const DIRECTIVE = /#(?:\\\n|.)*/g;

export const mentions = (code: string, name: string): boolean => new RegExp(`\\b${name}\\b`).test(code);

/** All else keeps its place. */
export const withoutDirectives = (code: string): string => code.replace(DIRECTIVE, (text) => text.replace(/./g, ' '));

/** A directive to put in the middle of a line. Its breaks are "\r", which `keepLineNumbers` tells from the author's. */
export const inserted = (directive: string): string => `\r${directive}\r`;

/** Makes the compiler count the author's lines alone. */
export function keepLineNumbers(code: string): string {
  let line = 1;
  // A #line in a branch that is off has no effect, so there is another after the branch.
  return code
    .replace(/^ *# *e(?:l|ndif)(?:\\\n|.)*/gm, '$&\r')
    .replace(/[\r\n]/g, (end) => (end === '\r' ? `\n#line ${line}\n` : (line++, end)));
}

/** A pattern for the types that some code knows: the built-in ones, its structs, and its macros for built-in ones. */
export function typesOf(code: string): string {
  const own = code.matchAll(new RegExp(`\\bstruct\\s+(\\w+)|define +(\\w+) +${TYPE} *$`, 'gm'));
  return `(?:${[TYPE, ...Array.from(own, ([, struct, macro]) => struct ?? macro)].join('|')})`;
}

/** Blanks whatever is in parentheses or braces, and keeps all else in its place. */
export function outermost(code: string): string {
  let depth = 0;
  return code.replace(/[({]|[)}]|[^(){}]+/g, (text) => {
    if (/[({]/.test(text)) depth++;
    else if (/[)}]/.test(text)) depth--;
    else if (depth <= 0) return text;
    return text === '}' ? ';' : ' '.repeat(text.length);
  });
}

/** A macro, a parameter or a local variable of the same name does not count, since it may stand beside a global. */
export const declaresGlobal = (code: string, name: string): boolean =>
  new RegExp(`\\b${TYPE}\\s([^;]*,)?\\s*${name}\\b`).test(outermost(withoutDirectives(code)));

/** A macro counts too, and so does a type that is a macro. */
export const definesFunction = (code: string, name: string): boolean => new RegExp(`\\w\\s+${name}\\s*\\(`).test(code);
