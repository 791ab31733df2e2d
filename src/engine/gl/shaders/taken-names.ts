// Renames what an author may use as a name in ES 1.00 but not in ES 3.00. Code without a #version may also be written
// for ES 3.00, as Shadertoy's is, so a use of a name in its new meaning has to stay.
import { DIRECTIVE, inserted, typesOf, withoutDirectives } from './glsl-text.js';

/** Ends a name of the author's that ES 3.00 has taken for itself. */
export const RENAMED_SUFFIX = '_fl';

const RESERVED =
  /\b(sample|filter|common|active|partition|patch|resource|coherent|restrict|readonly|writeonly|noperspective|subroutine)\b/g;
const NEW_KEYWORDS = 'smooth|centroid|layout|case|uint';
const NEW_FUNCTIONS =
  'texture(?:Size|Lod|Proj|Grad|Offset)?|texelFetch|round(?:Even)?|trunc|modf|inverse|transpose|determinant|' +
  'outerProduct|isnan|isinf|a?(?:sin|cos|tan)h|\\w+BitsTo\\w+|(?:un)?pack\\w+2x16';

/** The built-in functions of ES 1.00, by their result and parameters: `T` is float or any vector, `f` float and `v` vec3. */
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
});

const renamed = (code: string, pattern: string): string =>
  code.replace(new RegExp(`\\b${pattern}`, 'g'), `$&${RENAMED_SUFFIX}`);

/** Functions with the new name that do what the built-in ones do. Empty for any other name. */
function forwardersOf(name: string): string {
  const signatures = OVERLOADS.filter(([, names]) => new RegExp(`^(${names})$`).test(name));
  const functions = signatures.flatMap(([letters]) =>
    ['float', 'vec2', 'vec3', 'vec4'].map((T) => {
      const [result, ...types] = Array.from(letters, (letter) => ({ T, f: 'float', v: 'vec3' })[letter]);
      const [parameters, values] = [types.map((type, i) => `${type} p${i}`), types.map((_, i) => `p${i}`)];
      return `${result} ${name}${RENAMED_SUFFIX}(${parameters}) { return ${name}(${values}); }`;
    }),
  );
  return [...new Set(functions)].join('');
}

export function freeTakenNames(source: string): string {
  let code = source.replace(RESERVED, `$&${RENAMED_SUFFIX}`);
  const type = `\\b${typesOf(code)}\\s+`;
  const names = (pattern: string): Set<string> =>
    new Set(Array.from(withoutDirectives(code).matchAll(new RegExp(pattern, 'g')), (match) => match[1]));
  const declared = (list: string): Set<string> => names(`(?:${type}|,\\s*(?=\\w+\\s*[,;=]))(${list})\\b`);

  for (const name of declared(NEW_KEYWORDS)) code = renamed(code, `${name}\\b`);
  // A variable leaves the function of the same name alone.
  for (const name of declared(NEW_FUNCTIONS)) code = renamed(code, `${name}\\b(?!\\s*\\()`);

  let prelude = '';
  for (const name of names(`${type}(\\w+)\\s*\\(`)) {
    const forwarders = forwardersOf(name);
    const call = `${name}(?=\\s*\\()`;
    if (forwarders) {
      // ES 1.00 lets the author add overloads, such as max(int, int). A constant can call only what is built in.
      code = code.replace(new RegExp(`(\\bconst\\b[^;(){}#]*=[^;]*)|\\b${call}`, 'g'), (text, constant) =>
        constant ? text : text + RENAMED_SUFFIX,
      );
      prelude += forwarders;
    } else if (new RegExp(`^(${NEW_FUNCTIONS})$`).test(name)) {
      // The name means the built-in function up to the author's own, which may be inside an #if that is off.
      const alias = name + RENAMED_SUFFIX;
      prelude += inserted(`#define ${alias} ${name}`);
      code = renamed(code, call);
      code = code.replace(new RegExp(`${DIRECTIVE.source}|${type}${alias}\\s*\\(`, 'g'), (text) =>
        text[0] === '#' ? text : inserted(`#undef ${alias}`) + text,
      );
    }
  }
  return prelude + inserted('') + code;
}
