import assert from 'node:assert/strict';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { describe, it } from 'node:test';
import { pathToFileURL } from 'node:url';
import { loadMesh } from '../../../src/engine/geometry/load-mesh.ts';
import { parseMesh } from '../../../src/engine/geometry/parse-mesh.ts';
import { serveProject } from '../../support/pages.js';
import { seededRandom } from '../../support/seeded-random.js';
import { areaOf, assertNear, encode, obj, textPly, trianglesOf, vertexAt } from './mesh-fixtures.js';

const TRIANGLE = 'v 0 0 0\nv 1 0 0\nv 0 1 0\n';
const TEXTURED = `${TRIANGLE}vt 0 0\nusemtl skin\nf 1/1 2/1 3/1\n`;
const firstPart = async (text) => (await parseMesh(text)).parts[0];
const withMtl = (mtl, ...files) =>
  parseMesh(`mtllib a.mtl\n${TEXTURED}`, { files: [new File([mtl], 'a.mtl'), ...files] });

describe('OBJ', () => {
  it('covers any concave polygon exactly, in any plane, and keeps its winding', async () => {
    const random = seededRandom(2);
    for (let round = 0; round < 200; round++) {
      const [size, axis, side] = [4 + random.int(12), random.int(3), random.pick([1, -1])];
      const star = Array.from({ length: size }, (_, i) => [0.1 + random(), (side * 2 * Math.PI * i) / size]);
      if (size === 4) star[random.int(4)][0] = -0.05;
      const flat = star.map(([radius, angle]) => [radius * Math.cos(angle), radius * Math.sin(angle), 0]);
      const area = flat.reduce(
        (sum, [x, y], i) => sum + (x * flat[(i + 1) % size][1] - y * flat[(i + 1) % size][0]) / 2,
        0,
      );
      const polygon = { positions: flat.map((p) => p.map((_, k) => p[(k + axis) % 3])), cells: [[...flat.keys()]] };
      const part = await firstPart(random.pick([obj, textPly, JSON.stringify])(polygon));
      assert.equal(part.cells.length, (size - 2) * 3);
      assertNear(areaOf(part), Math.abs(area));
      for (const { normal } of trianglesOf(part)) assert.ok(normal[(5 - axis) % 3] * side > -1e-7);
    }
  });

  it('counts negative indices back from where the face stands', async () => {
    const part = await firstPart(
      `${TRIANGLE}vt .5 .25\nvn 0 0 1\nf -3/-1/-1 -2/-1/-1 -1/-1/-1\nv 0 0 5\nvt 1 1\nf -1/-1 1/1 2/1`,
    );
    assert.deepEqual(trianglesOf(part)[1].corners, [
      [0, 0, 5],
      [0, 0, 0],
      [1, 0, 0],
    ]);
    assertNear(vertexAt(part.uvs, part.cells[0], 2), [0.5, 0.25]);
    assertNear(vertexAt(part.normals, part.cells[3]), [0, -1, 0]);
  });

  it('reads tabs, continued lines, comments, weights and vertex colours', async () => {
    const { parts, warnings } = await parseMesh(
      '# C:\\\n\tv\t0 0 \\\r\n0 1\nv 1 0 0# x\nv 0 1\\\n 0 1 0.5 0\ng a \\\n b\nf 1 \\ \n 2\\\n 3 # end',
    );
    assert.deepEqual(
      [[...parts[0].positions], [...parts[0].cells], warnings],
      [[0, 0, 0, 1, 0, 0, 0, 1, 0], [0, 1, 2], []],
    );
    assertNear(parts[0].colors, [1, 1, 1, 1, 1, 1, 1, 1, 1, 0.5, 0, 1]);
  });

  it('follows smoothing groups, and leaves no crease at a seam of the texture', async () => {
    const normalsAtRidge = async (rest) => {
      const part = await firstPart(`${TRIANGLE}v 0 0 1\nvt 0 0\nvt 1 1\n${rest}`);
      return [0, 3].flatMap((corner) => vertexAt(part.normals, part.cells[corner]));
    };
    const half = Math.SQRT1_2;
    assertNear(await normalsAtRidge('s 1\nf 1/1 2/1 3/1\nf 1/2 3/2 4/2'), [half, 0, half, half, 0, half]);
    assertNear(await normalsAtRidge('s 1\nf 1 2 3\ns 2\nf 1 3 4'), [0, 0, 1, 1, 0, 0]);
    assert.equal((await firstPart(`${TRIANGLE}s off\nf 1 2 3`)).faceted, true);
  });

  it('gives a part for each material, and for lines and points', async () => {
    const { parts } = await parseMesh(
      `${TRIANGLE}v 0 0 1\ns 1\nusemtl a\nf 1 2 3\nusemtl b\nf 2 3 4\nusemtl a\nf 3 2 1\nl 1 2 3\np 4`,
    );
    const summary = parts.map(({ primitive, positions, cells }) => `${primitive} ${positions.length / 3} ${cells}`);
    assert.deepEqual(summary, ['triangles 3 0,1,2,2,1,0', 'triangles 3 0,1,2', 'lines 3 0,1,1,2', 'points 1 0']);
  });

  it('warns of what it leaves out', async () => {
    assert.match((await parseMesh(`${TRIANGLE}f 1 2 3\ncurv 0 1 1 2`)).warnings[0].message, /line 5: "curv"/);
    assert.equal((await parseMesh(TRIANGLE)).warnings[0].code, 'mesh-no-faces');
  });
});

describe('MTL', () => {
  it('reads colours, opacity, roughness and texture options', async () => {
    const { parts } = await withMtl(
      'newmtl skin\r\nKd 1 0,5 0\r\nd 0.5\r\nPr 0.3\r\nPm 1\r\nmap_Kd -s 2 3 1 -o 0.5 -clamp on 2 my skin.png',
      new File(['x'], '2 My Skin.PNG'),
    );
    const { baseColor, alphaMode, roughness, metalness, baseColorTexture } = parts[0].material;
    assert.deepEqual([baseColor, alphaMode, roughness, metalness], [[1, 0.5, 0, 0.5], 'blend', 0.3, 1]);
    assert.deepEqual(
      [baseColorTexture.transform, baseColorTexture.sampler.wrapS],
      [[2, 0, 0, 0, 3, 0, 0.5, 0, 1], 'clamp'],
    );
  });

  it('never makes a whole model invisible', async () => {
    for (const line of ['Tr 1', 'd 0'])
      assert.equal((await withMtl(`newmtl skin\n${line}`)).parts[0].material.baseColor[3], 1);
  });

  it('warns of a missing library, material or texture, and still gives the geometry', async () => {
    const cases = [
      [parseMesh(`mtllib gone.mtl\n${TEXTURED}`), 'mesh-material', /gone\.mtl/],
      [withMtl('<!doctype html>'), 'mesh-material', /HTML/],
      [withMtl('newmtl skim'), 'mesh-material', /Did you mean "skim"/],
      [withMtl('newmtl skin\nmap_Kd gone.png'), 'mesh-texture', /gone\.png/],
    ];
    for (const [loading, code, message] of cases) {
      const { triangleCount, warnings } = await loading;
      assert.deepEqual([triangleCount, warnings.map((warning) => warning.code)], [1, [code]]);
      assert.match(warnings[0].message, message);
    }
  });

  it('finds files from the real URL, through backslashes, spaces and paths on another disk', async (test) => {
    const files = {
      '/short': (_, response) => response.writeHead(302, { Location: '/models/a.obj' }).end(),
      '/models/a.obj': `mtllib look\\my look.mtl\n${TEXTURED}`,
      '/models/look/maps/skin%20%231.png': 'image',
      '/models/look/beside.png': 'image',
    };
    const server = await serveProject(files);
    test.after(() => server.close());
    for (const path of [
      '.\\maps\\skin #1.png',
      'maps\\\\skin #1.png',
      '"maps/skin #1.png"',
      'C:\\Users\\me\\beside.png',
      '/home/me/beside.png',
    ]) {
      files['/models/look/my%20look.mtl'] = `newmtl skin\nmap_Kd ${path}`;
      const { parts, warnings } = await loadMesh(`${server.url}/short`);
      assert.deepEqual([warnings, parts[0].material.baseColorTexture.image.bytes], [[], encode('image')]);
    }
  });

  it('finds the model among dropped files', async () => {
    const files = [
      new File(['x'], 'a.png'),
      new File(['newmtl skin\nmap_Kd maps\\a.png'], '100%.mtl'),
      new File([`mtllib 100%.mtl\n${TEXTURED}`], 'a #1.obj'),
    ];
    assert.equal((await loadMesh(files)).parts[0].material.baseColorTexture.image.name, 'a.png');
  });

  it(
    'reads from disk in Node, inside the folder of the model only',
    { skip: !process.getBuiltinModule },
    async (test) => {
      const folder = mkdtempSync(join(tmpdir(), 'footlights-'));
      test.after(() => rmSync(folder, { recursive: true }));
      mkdirSync(join(folder, 'model'));
      writeFileSync(join(folder, 'outside.png'), 'x');
      writeFileSync(join(folder, 'model', 'a.mtl'), 'newmtl skin\nKd 1 0 0\nmap_Kd ../outside.png');
      const { parts, warnings } = await parseMesh(`mtllib a.mtl\n${TEXTURED}`, {
        url: pathToFileURL(join(folder, 'model', 'a.obj')),
      });
      assert.deepEqual(parts[0].material.baseColor, [1, 0, 0, 1]);
      assert.match(warnings[0].message, /outside the folder/);
    },
  );
});
