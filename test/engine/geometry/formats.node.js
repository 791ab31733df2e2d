import assert from 'node:assert/strict';
import { describe, it } from 'node:test';
import { gzipSync } from 'node:zlib';
import { parseMesh } from '../../../src/engine/geometry/parse-mesh.ts';
import { utf16 } from '../../support/scripted-server.js';
import { seededRandom } from '../../support/seeded-random.js';
import {
  assertNear,
  binaryPly,
  binaryStl,
  concat,
  CUBE,
  cubeFiles,
  dot,
  encode,
  faces,
  GltfFixture,
  grid,
  obj,
  pack,
  plyHeader,
  textPly,
  textStl,
  trianglesOf,
  UNIT_BOUNDS,
  vertexAt,
  volumeOf,
  xyz,
} from './mesh-fixtures.js';

async function assertCube(bytes, options) {
  const { parts, triangleCount, bounds, warnings } = await parseMesh(bytes, options);
  assert.deepEqual({ triangleCount, bounds, warnings }, { triangleCount: 12, bounds: UNIT_BOUNDS, warnings: [] });
  assertNear(volumeOf(parts[0]), 1);
  for (const { indices, normal } of trianglesOf(parts[0]))
    assert.ok(dot(normal, vertexAt(parts[0].normals, indices[0])) > 0);
  return parts[0];
}
const firstPart = async (...source) => (await parseMesh(...source)).parts[0];
const TEXT_FORMATS = { obj, textPly, textStl };

describe('every format', () => {
  for (const [name, bytes] of Object.entries(cubeFiles())) {
    it(`reads ${name} by its content: plain, gzipped, misnamed, or inside a larger buffer`, async () => {
      await assertCube(bytes);
      await assertCube(gzipSync(bytes));
      await assertCube(gzipSync(gzipSync(bytes)));
      await assertCube(bytes, { url: 'https://example.com/cube.stl', format: 'OBJ' });
      await assertCube(concat('x', bytes, 'y').subarray(1, -1));
      await assertCube(new Blob([bytes]));
    });
  }

  for (const [name, write] of Object.entries({ ...TEXT_FORMATS, json: (mesh) => JSON.stringify(mesh, null, 1) })) {
    it(`reads ${name} as editors save it`, async () => {
      const text = write(CUBE);
      const saved = [
        `\ufeff${text}`,
        utf16(text),
        utf16(text, { bigEndian: true }),
        text.trim(),
        `\n\n${text}\n\n`,
        text.replaceAll(' ', '\t '),
      ];
      for (const variant of [...saved, ...['\r\n', '\r', ' \n'].map((end) => text.replaceAll('\n', end))])
        await assertCube(variant);
    });
  }

  for (const [name, write] of Object.entries(TEXT_FORMATS)) {
    it(`reads each spelling of a number in ${name}, a decimal comma included`, async () => {
      const spellings = {
        '1,5': 1.5,
        '-2,5e-1': -0.25,
        '+.5': 0.5,
        '3.': 3,
        '1E+002': 100,
        '1.5D1': 15,
        '1e-30': 1e-30,
        [`0.${'3'.repeat(40)}`]: 1 / 3,
      };
      for (const [text, value] of Object.entries(spellings)) {
        const { positions } = await firstPart(
          write({
            positions: [
              [text, 0, 0],
              [0, 1, 0],
              [0, 0, 1],
            ],
            cells: [[0, 1, 2]],
          }),
        );
        assert.equal(positions[0], Math.fround(value), text);
      }
    });

    it(`names the comma when it separates numbers or thousands in ${name}`, async () => {
      for (const row of [['1,2,3'], ['1,234.5', 0, 0]]) {
        await assert.rejects(parseMesh(write({ positions: [row, [0, 1, 0], [0, 0, 1]], cells: [[0, 1, 2]] })), {
          code: 'mesh-syntax',
          message: /line \d+: .*comma/,
        });
      }
    });
  }

  it('reads numbers as Number does', async () => {
    const random = seededRandom(1);
    const texts = Array.from({ length: 3000 }, () =>
      ((random() - 0.5) * 10 ** (random.int(40) - 20))[random.pick(['toPrecision', 'toExponential'])](
        1 + random.int(16),
      ),
    );
    const { positions } = await firstPart(texts.map((text, i) => (i % 3 ? ` ${text}` : `\nv ${text}`)).join(''));
    assert.deepEqual(positions, new Float32Array(texts));
  });

  it('leaves the bytes of the caller as they are, and keeps no hold on them', async () => {
    for (const [name, bytes] of Object.entries(cubeFiles())) {
      const [given, shared] = [bytes.slice(), new Uint8Array(new SharedArrayBuffer(bytes.length))];
      const mesh = await parseMesh(given);
      assert.deepEqual(given, bytes, name);
      shared.set(bytes);
      given.fill(0);
      assert.deepEqual(mesh, await parseMesh(shared), name);
    }
  });

  it('keeps millimetres at survey coordinates, and leaves nearer models where they are', async () => {
    const origin = [512_345.678, 5_412_345.678, 321];
    const far = { ...CUBE, positions: CUBE.positions.map((p) => p.map((value, axis) => origin[axis] + value / 1000)) };
    for (const file of [obj(far), textPly(far), textStl(far), binaryPly(far, { doubles: true }), JSON.stringify(far)]) {
      const { parts, bounds } = await parseMesh(file);
      assertNear(volumeOf(parts[0]) * 1e9, 1, 1e-4);
      assertNear(bounds.min, origin, 1e-8);
    }
    const near = { ...CUBE, positions: CUBE.positions.map((p) => p.map((value) => value + 100)) };
    assert.deepEqual([...(await firstPart(obj(near))).positions], near.positions.flat());
  });

  it('gives unit normals to molecules and to planets', async () => {
    for (const scale of [1e-25, 1e25]) {
      for (const write of [obj, textStl]) {
        const { normals } = await firstPart(
          write({
            positions: [
              [0, 0, 0],
              [0, scale, 0],
              [0, 0, scale],
            ],
            cells: [[0, 1, 2]],
          }),
        );
        assertNear(vertexAt(normals, 0), [1, 0, 0]);
      }
    }
  });

  it('indexes more than 65,535 vertices', async () => {
    const sheet = grid(260);
    for (const file of [obj(sheet), textPly(sheet), new GltfFixture(sheet).glb()]) {
      const { triangleCount, bounds } = await parseMesh(file);
      assert.deepEqual([triangleCount, bounds.max], [2 * 259 ** 2, [259, 259, 0.25]]);
    }
  });

  it('marks a cube without normals as faceted, and a gentle surface as smooth', async () => {
    assert.equal((await firstPart(textPly(CUBE))).faceted, true);
    assert.equal((await firstPart(textPly(grid(9)))).faceted, false);
  });
});

describe('STL', () => {
  it('reads a binary file whose header starts like another format, with or without trailing bytes', async () => {
    for (const header of [
      'solid cube',
      'solid x\nfacet normal',
      '{"a": 1}',
      '# v 1 2 3',
      'glTF export',
      '\0\0\0',
      '部品',
    ]) {
      await assertCube(binaryStl(CUBE, { header }));
      await assertCube(concat(binaryStl(CUBE, { header }), '\r\nend'));
    }
  });

  it('reads upper-case keywords, non-ASCII names, NaN normals and several solids', async () => {
    await assertCube(textStl(CUBE).toUpperCase());
    await assertCube(textStl(CUBE).replaceAll('normal 0 0 0', 'normal -nan(ind) 1.#QNAN nan'));
    await assertCube(
      textStl({ ...CUBE, cells: CUBE.cells.slice(0, 2) }) + textStl({ ...CUBE, cells: CUBE.cells.slice(2) }),
    );
    assert.equal((await assertCube(textStl(CUBE, 'Würfel 部品'))).name, 'Würfel 部品');
    assert.equal((await assertCube(Buffer.from(textStl(CUBE, 'Würfel'), 'latin1'))).name, 'Würfel');
  });

  it('keeps the edges of a cube hard, and rounds the side of a cylinder', async () => {
    const cube = await assertCube(binaryStl(CUBE));
    assert.equal(cube.positions.length, 24 * 3);
    for (const { indices, normal } of trianglesOf(cube))
      assertNear(
        vertexAt(cube.normals, indices[1]),
        normal.map((n) => n * 2),
      );

    const ring = (z) =>
      Array.from({ length: 16 }, (_, i) => [Math.cos((i * Math.PI) / 8), Math.sin((i * Math.PI) / 8), z]);
    const cells = ring(0).map((_, i) => [i, (i + 1) % 16, 16 + ((i + 1) % 16), 16 + i]);
    const tube = await firstPart(binaryStl({ positions: [...ring(0), ...ring(3)], cells }));
    assert.equal(tube.positions.length, 32 * 3);
    for (let i = 0; i < 32; i++) assertNear(vertexAt(tube.normals, i), vertexAt(tube.positions, i).with(2, 0));
  });

  it('reads both conventions for colour', async () => {
    const colorOf = async (options) => vertexAt((await assertCube(binaryStl(CUBE, options))).colors, 0, 4);
    const header = concat('COLOR=', new Uint8Array([0, 255, 0, 255]));
    assertNear(await colorOf({ key: 0x801f }), [0, 0, 1, 1]);
    assertNear(await colorOf({ header, key: 0x001f }), [1, 0, 0, 1]);
    assertNear(await colorOf({ header, key: 0x8000 }), [0, 1, 0, 1]);
  });
});

describe('PLY', () => {
  const TRIANGLE = '0 0 0\n1 0 0\n0 1 0\n';

  it('reads a binary file with any line end in its header, even when the data starts with one', async () => {
    const first = new Float32Array(new Uint32Array([0x3f000d0a]).buffer)[0];
    for (const lineEnd of ['\n', '\r\n', '\r']) {
      await assertCube(binaryPly(CUBE, { lineEnd, doubles: true, littleEndian: false }));
      assert.equal(
        (await firstPart(binaryPly({ positions: [[first, 0, 0]], cells: [] }, { lineEnd }))).positions[0],
        first,
      );
    }
  });

  it('steps over extra elements and lists, keeps extra properties, and takes elements in any order', async () => {
    const lines = [
      'element camera 1',
      'property list uint8 double view',
      faces(1),
      'property short flags',
      xyz(3),
      'property ushort __proto__',
    ];
    const rows = [
      [0, 0, 0],
      [1, 0, 0],
      [0, 1, 0],
    ].flatMap((p, i) => [
      ['Float32', p],
      ['Uint16', [i + 7]],
    ]);
    const binary = pack([
      ['Uint8', [2]],
      ['Float64', [5, 6]],
      ['Uint8', [3]],
      ['Int32', [0, 1, 2]],
      ['Int16', [-1]],
      ...rows,
    ]);
    const text = '2 5 6\n3 0 1 2 -1\n0 0 0 7\n1 0 0 8\n0 1 0 9\n';
    for (const file of [
      concat(plyHeader('binary_little_endian', ...lines), binary),
      plyHeader('ascii', ...lines) + text,
    ]) {
      const { cells, attributes } = await firstPart(file);
      assert.deepEqual([...cells], [0, 1, 2]);
      assert.deepEqual(Object.entries(attributes), [['__proto__', { data: new Float32Array([7, 8, 9]), size: 1 }]]);
    }
  });

  it('reads a point cloud with colours of any type', async () => {
    for (const [type, row] of [
      ['uchar', '255 51 0'],
      ['float', '1 0.2 0'],
      ['float', '255 51 0'],
      ['ushort', '65535 13107 0'],
    ]) {
      const part = await firstPart(
        plyHeader('ascii', xyz(1), ...['red', 'green', 'blue'].map((name) => `property ${type} ${name}`), faces(0)) +
          `1 2 3 ${row}`,
      );
      assert.equal(part.primitive, 'points');
      assertNear(part.colors, [1, 0.2, 0, 1]);
    }
  });

  it('reads colours, texture coordinates and an image that belong to faces', async () => {
    const lines = [
      'comment TextureFile my scan.png',
      xyz(3),
      faces(1),
      'property list uchar float texcoord',
      'property uchar red\nproperty uchar green\nproperty uchar blue',
    ];
    const part = await firstPart(`${plyHeader('ascii', ...lines)}${TRIANGLE}3 2 0 1 6 0 1 0 0 1 0 0 255 0`, {
      files: [new File(['png'], 'my scan.png')],
    });
    assertNear(part.uvs, [0, 1, 0, 0, 1, 0]);
    assertNear(vertexAt(part.positions, 0), [0, 1, 0]);
    assertNear(vertexAt(part.attributes.vertex_color.data, 2, 4), [0, 1, 0, 1]);
    assert.deepEqual(part.material.baseColorTexture.image.bytes, encode('png'));
  });

  it('gives the same mesh whichever rows take the quick way, and names the line of a bad one', async () => {
    const { positions, cells } = grid(6);
    const triangles = cells.flatMap(([a, b, c, d]) => [
      [a, b, c],
      [a, c, d],
    ]);
    const mesh = { positions, cells: triangles.with(30, cells[0]) };
    const lines = textPly(mesh).split('\n');
    const expected = await parseMesh(binaryPly(mesh));
    const random = seededRandom(3);
    for (let round = 0; round < 100; round++) {
      const at = 9 + random.int(lines.length - 10);
      const changed = random.pick([
        ` ${lines[at]}`,
        `${lines[at]}.0`.replace(/(\.\d+)\.0$/, '$1'),
        `${lines[at]} 7`,
        lines[at].replace(' ', '\t+'),
      ]);
      assert.deepEqual(await parseMesh(lines.with(at, changed).join('\n')), expected, changed);
    }
    await assert.rejects(parseMesh(lines.with(50, '3 0 1 36').join('\n')), { code: 'mesh-index', message: /line 51/ });
    await assert.rejects(parseMesh(lines.with(20, '0 1').join('\n')), { code: 'mesh-syntax', message: /line 21/ });
  });

  it('reads triangle strips and edges', async () => {
    const strips = await firstPart(
      `${plyHeader('ascii', xyz(4), 'element tristrips 1\nproperty list int int vertex_indices')}${TRIANGLE}1 1 0\n8 0 1 2 3 -1 0 1 2`,
    );
    assert.deepEqual([...strips.cells], [0, 1, 2, 1, 3, 2, 0, 1, 2]);
    const edges = await firstPart(
      `${plyHeader('ascii', xyz(3), 'element edge 1\nproperty int vertex1\nproperty int vertex2')}${TRIANGLE}2 1`,
    );
    assert.deepEqual([edges.primitive, ...edges.cells], ['lines', 2, 1]);
  });

  it('replaces normals that are zero or NaN, and warns of rows beyond the count', async () => {
    const header = plyHeader('ascii', xyz(3), 'property float nx\nproperty float ny\nproperty float nz', faces(1));
    const { parts, warnings } = await parseMesh(
      `${header}0 0 0 1 0 0\n1 0 0 0 0 0\n0 1 0 nan nan nan\n3 0 1 2\n3 2 1 0\n`,
    );
    assertNear(parts[0].normals, [1, 0, 0, 0, 0, 1, 0, 0, 1]);
    assert.deepEqual(warnings.map(({ code }) => code).sort(), ['mesh-normals', 'mesh-skipped']);
  });
});
