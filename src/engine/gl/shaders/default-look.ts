// The built-in fragment shader: glTF's metallic-roughness model in a photo studio that turns with the camera.
// Macros choose a variant: SURFACE (triangles), FLAT, POINTS, UNLIT, COLORS (on vertices), NORMALS, OCCLUSION, MASK,
// BLEND, and for each texture <NAME>_UV, the coordinates that it reads. A software renderer takes long to compile each
// `pow`, so there are as few as will do.

const INPUTS = `
in vec3 fl_vPosition, fl_vNormal; in vec4 fl_vUv, fl_vColor; in float fl_vOcclusion;
uniform sampler2D fl_baseMap, fl_surfaceMap, fl_normalMap, fl_occlusionMap, fl_emissiveMap;
uniform mat3 fl_baseUv, fl_surfaceUv, fl_normalUv, fl_occlusionUv, fl_emissiveUv, fl_toWorld;
uniform vec4 fl_baseColor;
uniform vec3 fl_emissive;
uniform vec2 fl_music;
uniform float fl_roughness, fl_metalness, fl_normalScale, fl_occlusionStrength, fl_alphaCutoff, fl_exposure, fl_pointSize;
#define AT(transform, uv) (transform * vec3(uv, 1)).xy`;

/** The sRGB transfer functions, and the Khronos PBR Neutral tone curve, which keeps a product's colours true. */
const COLOR = `
vec3 toLinear(vec3 c) { return mix(c / 12.92, pow((max(c, 0.) + .055) / 1.055, vec3(2.4)), step(.04045, c)); }
vec3 toSrgb(vec3 c) { return mix(c * 12.92, 1.055 * pow(max(c, 0.), vec3(1. / 2.4)) - .055, step(.0031308, c)); }
vec3 toneMap(vec3 c) {
  float low = min(c.r, min(c.g, c.b));
  c -= low < .08 ? low - 6.25 * low * low : .04;
  float peak = max(c.r, max(c.g, c.b));
  if (peak < .76) return c;
  float newPeak = 1. - .0576 / (peak - .52);
  return mix(vec3(newPeak), c * newPeak / peak, 1. / (.15 * (peak - newPeak) + 1.));
}`;

/**
 * A room that is brighter above, and three round soft boxes: key, fill and rim. Together they light a surface that faces
 * the camera by about 1, so it shows its own colour. A reflection spreads with roughness and keeps its energy. The
 * share that is reflected is Karis's fit of the split-sum table ("Physically Based Shading on Mobile").
 * Music (beat, volume) lifts the key light and brings up a warm and a cool rim light.
 */
const STUDIO = `
vec3 diffuse, specular;
void softBox(vec3 toLight, vec3 power, float size, vec3 n, vec3 r, float blur) {
  toLight = normalize(toLight);
  diffuse += power * max(0., (dot(n, toLight) + .15) / 1.15);
  float spread = size + 2. * blur, sharp = size * size / (spread * spread);
  float away = max(1e-6, (1. - dot(r, toLight)) / spread);
  specular += power * .5 / spread * exp(-pow(away, 1. + 3. * sharp * sharp));
}
vec3 shade(vec3 base, float roughness, float metalness, vec3 n, vec3 toEye) {
  float alpha = roughness * roughness, blur = alpha * alpha;
  vec3 r = normalize(mix(reflect(-toEye, n), n, blur));
  float horizon = .12 + 1.2 * roughness;
  diffuse = vec3(.27 + .15 * n.y + .08 * max(0., n.z));
  specular = vec3(mix(.14, .55, smoothstep(-horizon, horizon, r.y + .15)) + .3 * max(0., r.z));
  softBox(vec3(-.55, .65, .6), vec3(1, .98, .95) * (.86 + .2 * fl_music.x + .25 * fl_music.y), .07, n, r, blur);
  softBox(vec3(.8, .05, .55), vec3(.95, .98, 1) * .25, .06, n, r, blur);
  softBox(vec3(.6, .5, -.65), vec3(.22) + vec3(1.5, .65, .15) * fl_music.x, .06, n, r, blur);
  diffuse += vec3(.15, .5, 1.3) * (fl_music.y + .4 * fl_music.x) * max(0., dot(n, vec3(-.8, -.45, -.2)));
  specular = mix(specular, diffuse, alpha);
  vec4 fit = roughness * vec4(-1, -.0275, -.572, .022) + vec4(1, .0425, 1.04, -.04);
  vec2 split = vec2(-1.04, 1.04) * (min(fit.x * fit.x, exp2(-9.28 * max(0., dot(n, toEye)))) * fit.x + fit.y) + fit.zw;
  vec3 f0 = mix(vec3(.04), base, metalness);
  vec3 reflected = (f0 * split.x + split.y) * (1. + f0 * (1. / (split.x + split.y) - 1.));
  return base * (1. - metalness) * (1. - reflected) * diffuse + reflected * specular;
}`;

/**
 * The face's own normal tells which side is seen, so files with careless winding or inward normals still look right.
 * A point or a line has no face, and shows the side that is towards the eye.
 * A normal map's tangents come from how the texture coordinates change across the screen.
 */
const NORMAL = `
vec3 surfaceNormal(vec3 toEye) {
  vec3 n = dot(fl_vNormal, fl_vNormal) > 0. ? normalize(fl_vNormal) : toEye;
#ifdef SURFACE
  vec3 dx = dFdx(fl_vPosition), dy = dFdy(fl_vPosition), face = cross(dx, dy);
  face *= sign(dot(face, toEye));
#ifdef FLAT
  if (dot(face, face) > 0.) n = normalize(face);
#else
  if (dot(n, face) < 0. && dot(n, toEye) < 0.) n = -n;
#endif
#ifdef NORMAL_UV
  vec2 uv = AT(fl_normalUv, NORMAL_UV), uvX = dFdx(uv), uvY = dFdy(uv);
  vec3 alongX = cross(dy, n), alongY = cross(n, dx);
  vec3 t = alongX * uvX.x + alongY * uvY.x, b = alongX * uvX.y + alongY * uvY.y;
  vec3 bump = texture(fl_normalMap, uv).xyz * 2. - 1.;
  float longest = max(dot(t, t), dot(b, b));
  if (longest > 0.) n = normalize((t * bump.x + b * bump.y) * fl_normalScale * inversesqrt(longest) + n * bump.z);
#endif
#else
  if (dot(n, toEye) < 0.) n = -n;
#endif
  return n;
}`;

const MAIN = `
void main() {
  vec3 toEye = normalize(-fl_vPosition), n = surfaceNormal(toEye);
  vec4 base = fl_baseColor;
  vec3 emissive = fl_emissive;
  float roughness = fl_roughness, metalness = fl_metalness, open = 1. - clamp(fl_vOcclusion, 0., 1.);
#ifdef COLORS
  base *= vec4(toLinear(fl_vColor.rgb), fl_vColor.a);
#endif
#ifdef BASE_UV
  vec4 texel = texture(fl_baseMap, AT(fl_baseUv, BASE_UV));
  base *= vec4(toLinear(texel.rgb), texel.a);
#endif
#ifdef SURFACE_UV
  vec4 surface = texture(fl_surfaceMap, AT(fl_surfaceUv, SURFACE_UV));
  roughness *= surface.g;
  metalness *= surface.b;
#endif
#ifdef OCCLUSION_UV
  open *= mix(1., texture(fl_occlusionMap, AT(fl_occlusionUv, OCCLUSION_UV)).r, fl_occlusionStrength);
#endif
#ifdef EMISSIVE_UV
  emissive *= toLinear(texture(fl_emissiveMap, AT(fl_emissiveUv, EMISSIVE_UV)).rgb);
#endif
#ifdef MASK
  if (base.a < fl_alphaCutoff) discard;
#endif
#ifdef POINTS
  if (distance(gl_PointCoord, vec2(.5)) * fl_pointSize > max(.5 * fl_pointSize, 1.5)) discard;
#endif
#if defined(NORMALS)
  vec3 color = normalize(fl_toWorld * n) * .5 + .5;
#elif defined(OCCLUSION)
  vec3 color = vec3(open);
#elif defined(UNLIT)
  vec3 color = toSrgb(base.rgb * open);
#else
  vec3 light = shade(base.rgb, roughness, metalness, n, toEye) * open * (.4 + .6 * open) + emissive;
  vec3 color = toSrgb(toneMap(light * fl_exposure));
#endif
#ifdef BLEND
  fl_fragColor = vec4(color, base.a);
#else
  fl_fragColor = vec4(color, 1);
#endif
}`;

export const DEFAULT_LOOK: string = INPUTS + COLOR + STUDIO + NORMAL + MAIN;
