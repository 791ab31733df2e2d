import { expect } from 'chai';
import { json, rejection } from '../../support/fixture.js';
import { FRONT, fileUrl, fragment, largestDifference, pictureOf, showScene, vertex } from './pixels.js';

describe("a mesh's shaders", () => {
  const plane = (children) => showScene(`${FRONT}<gl-mesh shape="plane">${children}</gl-mesh>`);

  it('pair a fragment shader with the default vertex shader', async () => {
    const scene = await plane(
      fragment(
        'varying vec3 v_normal, v_color; varying vec2 v_uv; void main() { gl_FragColor = vec4(v_uv.x, v_color.g, v_normal.z, 1); }',
      ),
    );
    expect(largestDifference(pictureOf(scene).at(), [130, 255, 255, 255])).to.be.below(5);
  });

  it('pair a vertex shader with the default look', async () => {
    const plain = pictureOf(await plane(''));
    const own = pictureOf(
      await plane(
        vertex(
          'attribute vec3 a_position; uniform mat4 u_model, u_view, u_projection; void main() { gl_Position = u_projection * u_view * u_model * vec4(a_position * .5, 1); }',
        ),
      ),
    );
    expect(own.box.count / plain.box.count).to.be.closeTo(0.25, 0.05);
    expect(largestDifference(own.at(), plain.at())).to.be.below(3);
  });

  it('get vertexData, the eye and the normal matrix, from vert-src and frag', async () => {
    const vert = `#version 300 es
      in vec3 a_position, a_normal; in vec2 a_heat; out vec3 tint;
      uniform mat4 u_model, u_view, u_projection; uniform mat3 u_normalMatrix; uniform vec3 u_eye;
      void main() {
        tint = vec3(a_heat.y, u_eye.z / 10., normalize(u_normalMatrix * a_normal).x);
        gl_Position = u_projection * u_view * u_model * vec4(a_position, 1);
      }`;
    const frag = 'varying vec3 tint; void main() { gl_FragColor = vec4(tint, 1); }';
    const options = { frag, positions: [-1, -1, 0, 1, -1, 0, 0, 1, 0], vertexData: { heat: Array(3).fill([0, 0.2]) } };
    const scene = await showScene(`<gl-camera phi="0" distance="4"></gl-camera>
      <gl-mesh vert-src="${fileUrl(vert)}" rotation="0 30 0" scale="1 1 5">${json(options)}</gl-mesh>`);
    expect(largestDifference(pictureOf(scene).at(), [51, 102, 128, 255])).to.be.below(2);
  });

  it('tint the default look through v_color', async () => {
    const tint = vertex('varying vec3 v_color; vec3 deform(vec3 p, vec3 n) { v_color = vec3(0, .4, 1); return p; }');
    const scene = await showScene(`<gl-mesh shape="box" color="white" shading="unlit">${tint}</gl-mesh>`);
    expect(pictureOf(scene).at()).to.eql([0, 102, 255, 255]);
  });

  it('light a deformed surface by its new normals', async () => {
    const tilt = vertex('vec3 deform(vec3 p, vec3 n) { return p + n * p.x * .75; }');
    const scene = await showScene(`${FRONT}<gl-mesh shape="plane" shading="normals">${tilt}</gl-mesh>`);
    expect(largestDifference(pictureOf(scene).at(), [51, 128, 230, 255])).to.be.below(3);
  });

  it('may have macros with short names', async () => {
    const macros = ['v', 'w', 'x'].map((name) => `#define ${name} .25\n`).join('');
    const tilt = vertex(`${macros}vec3 deform(vec3 p, vec3 n) { return p + n * p[0] * (v + w + x); }`);
    const scene = await showScene(`${FRONT}<gl-mesh shape="plane" shading="normals">${tilt}</gl-mesh>`);
    expect(largestDifference(pictureOf(scene).at(), [51, 128, 230, 255])).to.be.below(3);
  });

  it('may place vertices by gl_VertexID', async () => {
    const vert = `#version 300 es
      void main() { int id = gl_VertexID + gl_InstanceID; gl_Position = vec4(id == 1 ? 3 : -1, id == 2 ? 3 : -1, 0, 1); }`;
    const scene = await showScene(`<gl-mesh>${json({ vert, positions: [0, 0, 0, 1, 0, 0, 0, 1, 0] })}</gl-mesh>`);
    expect(pictureOf(scene).box.count).to.equal(64 * 64);
  });

  it('get white from u_texture where there is no texture', async () => {
    const frag = 'uniform sampler2D u_texture; void main() { gl_FragColor = texture2D(u_texture, vec2(0)); }';
    expect(pictureOf(await plane(fragment(frag))).at()).to.eql([255, 255, 255, 255]);
  });

  it('name an attribute of whole numbers', async () => {
    const { code, message } = await rejection(
      plane(vertex('#version 300 es\nin int a_id; void main() { gl_Position = vec4(a_id); }')),
    );
    expect([code, message.includes('"a_id"')]).to.eql(['shader-link', true]);
  });

  it('name a varying that nothing writes', async () => {
    const { code, message } = await rejection(
      plane(fragment('varying vec2 vUv; void main() { gl_FragColor = vUv.xyxy; }')),
    );
    expect([code, message.includes('vUv')]).to.eql(['shader-link', true]);
  });
});
