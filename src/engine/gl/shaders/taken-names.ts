// Renames what an author may use as a name in ES 1.00 but not in ES 3.00. Code without a #version may also be written
// for ES 3.00, as Shadertoy's is, so a use of a name in its new meaning has to stay.
import { DIRECTIVE, inserted, mentions, typeTestOf } from './glsl-text.js';

/** Ends a name of the author's that ES 3.00 has taken for itself. */
export const RENAMED_SUFFIX = '_fl';

const RESERVED =
  /\b(sample|filter|common|active|partition|patch|resource|coherent|restrict|readonly|writeonly|noperspective|subroutine)\b/g;
const NEW_KEYWORD = /^(smooth|centroid|layout|case)$/;
const NEW_TYPE = /^(uint|uvec[234]|mat[234]x[234])$/;
const LOOKUP = /^texture(2D|Cube)?(Size|Proj)?(Lod|Grad)?(Offset|EXT)?$/;
const NEW_FUNCTION =
  /^(texelFetch|round(Even)?|trunc|modf|inverse|transpose|determinant|outerProduct|isnan|isinf|a?(sin|cos|tan)h|dFd[xy]|fwidth|(float|u?int)BitsTo(Float|Int|Uint)|(un)?pack(Half|[SU]norm)2x16)$/;

/**
 * The built-in functions of ES 1.00, by their result and parameters. `T` is float or any vector of floats, and `B` is
 * the bvec of that size. `f` is float, `b` bool and `v` vec3.
 */
const OVERLOADS = Object.entries({
  TT: 'radians|degrees|a?(sin|cos|tan)|(exp|log)2?|(inverse)?sqrt|abs|sign|floor|ceil|fract|normalize',
  TTT: 'atan|pow|mod|min|max|step|reflect',
  TTf: 'mod|min|max',
  TfT: 'step',
  TTTT: 'clamp|mix|smoothstep|faceforward',
  TTff: 'clamp',
  TTTf: 'mix|refract',
  TffT: 'smoothstep',
  fT: 'length',
  fTT: 'dot|distance',
  vvv: 'cross',
  BTT: '(less|greater)Than(Equal)?|equal|notEqual',
  bB: 'any|all',
});

/** Functions with the new name that do what the built-in ones do. Empty for any other name. */
function forwardersOf(name: string): string {
  const signatures = OVERLOADS.filter(([, names]) => new RegExp(`^(${names})$`).test(name));
  const functions = signatures.flatMap(([letters]) =>
    ['float', 'vec2', 'vec3', 'vec4'].slice(+letters.includes('B')).map((T) => {
      const [result, ...types] = Array.from(
        letters,
        (one) => ({ T, B: `b${T}`, f: 'float', b: 'bool', v: 'vec3' })[one],
      );
      const [parameters, values] = [types.map((type, i) => `${type} fl_${i}`), types.map((_, i) => `fl_${i}`)];
      return `${result} ${name}${RENAMED_SUFFIX}(${parameters}) { return ${name}(${values}); }`;
    }),
  );
  return [...new Set(functions)].join('');
}

/** The name means the built-in function up to the author's own function or macro, which may be inside an #if that is off. */
function freeFunction(code: string, name: string, isType: (word: string) => boolean): string {
  const alias = name + RENAMED_SUFFIX;
  // ES 1.00 lets the author add overloads, such as max(int, int). A constant can call only what is built in.
  const forwarders = forwardersOf(name);
  const constant = forwarders && '\\bconst\\b[^;(){}#=]*(?:=[^;]*)?|';
  const takeOver = inserted(`#ifdef ${alias}\r#undef ${alias}\rfl_${alias}\r#endif`);
  const body = code
    .replace(new RegExp(`${constant}\\b${name}(?=\\s*\\()`, 'g'), (text) => (text === name ? alias : text))
    .replace(new RegExp(`${DIRECTIVE.source}|\\b(\\w+)\\s+${alias}\\s*\\(`, 'g'), (text, type?: string) => {
      if (type) return isType(type) ? takeOver + text : text;
      const macro = /^# *define +(\w+)/.exec(text);
      if (macro?.[1] !== alias) return text;
      // In its own text, the name of a macro is still the function.
      return inserted(`#undef ${alias}`) + macro[0] + text.slice(macro[0].length).replaceAll(alias, name);
    });
  return inserted(`#define ${alias} ${name}\r#define fl_${alias} ${forwarders}`) + body;
}

export function freeTakenNames(source: string): string {
  let code = source.replace(RESERVED, `$&${RENAMED_SUFFIX}`);
  const isType = typeTestOf(code);
  // These will get the names of ES 3.00, such as `texture`, which no variable or macro of the author's may then hide.
  const hasOldLookups = /\btexture(2D|Cube)/.test(code);
  const isShadertoy = mentions(code, 'mainImage');
  const patterns = new Set<string>();
  const functions = new Set<string>();
  const pairs = code.replace(DIRECTIVE, '#').matchAll(/(?:\b(\w+)\s|,)\s*(?=(\w+)\s*(\(?))/g);
  for (const [, type, name, parenthesis] of pairs) {
    if (type && !isType(type)) continue;
    // A type after a comma is a parameter's, or an argument of a macro.
    if (NEW_KEYWORD.test(name) || (type && NEW_TYPE.test(name))) patterns.add(`${name}\\b`);
    // A variable leaves the function of the same name alone.
    else if (!parenthesis && hasOldLookups && LOOKUP.test(name)) patterns.add(`${name}\\b(?!\\s*\\()`);
    // Outside Shadertoy, a texture2D of the author's is an overload, and has to keep the name of the built-in one.
    else if (parenthesis && type && (name !== 'texture2D' || isShadertoy)) functions.add(name);
  }
  for (const pattern of patterns) code = code.replace(new RegExp(`\\b${pattern}`, 'g'), `$&${RENAMED_SUFFIX}`);
  if (hasOldLookups) for (const [, name] of code.matchAll(/# *define +(texture\w*)\(/g)) functions.add(name);
  for (const name of functions)
    if (LOOKUP.test(name) || NEW_FUNCTION.test(name) || forwardersOf(name)) code = freeFunction(code, name, isType);
  return code;
}
