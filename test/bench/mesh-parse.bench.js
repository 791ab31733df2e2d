// The Stanford dragon as text PLY and as OBJ, beside three.js's loaders.
import assert from 'node:assert/strict';
import { execFileSync } from 'node:child_process';
import { withBenchPage } from './support/bench-page.js';
import { dragonFiles } from './support/dragon.js';
import { check, inTurns, show } from './support/report.js';

const TRIANGLES = { full: 871_414, quarter: 202_520 };

/** How far one parse raises the peak memory of a fresh Node process, in MB. */
function peakMemory(bytes) {
  const script = `
    import { readSync } from 'node:fs';
    import { parseMesh } from '${new URL('../../dist/engine.js', import.meta.url)}';
    const bytes = new Uint8Array(${bytes.length});
    for (let at = 0; at < bytes.length; ) at += readSync(0, bytes, at, bytes.length - at);
    await parseMesh('v 0 0 0');
    const before = process.memoryUsage.rss();
    const mesh = await parseMesh(bytes);
    const peak = process.resourceUsage().maxRSS * 1024;
    console.log(mesh.triangleCount && (peak - before) / 2 ** 20);`;
  // Through a shell, since a child that Node starts directly inherits this process's peak.
  return Number(
    execFileSync('sh', ['-c', '"$0" --input-type=module -e "$1"; true', process.execPath, script], { input: bytes }),
  );
}

const files = { ...dragonFiles('full'), ...dragonFiles('quarter') };

await withBenchPage(
  new URL('./mesh-parse.page-module.js', import.meta.url),
  async (page) => {
    const tasks = {};
    for (const url of ['/full.ply.gz', '/full.ply', '/full.obj'])
      tasks[url] = await page.evaluate((url) => window.bench.longestTask(url), url);
    show('Longest main-thread task of a load', tasks);
    check('longest task, ms', Math.max(...Object.values(tasks)), { atMost: 100 });

    for (const format of ['ply', 'obj']) {
      const parse = (parser, size) => async () => {
        const { ms, triangles } = await page.evaluate(
          (...given) => window.bench.parse(...given),
          parser,
          `/${size}.${format}`,
        );
        assert.equal(triangles, TRIANGLES[size]);
        return ms;
      };
      const contenders = {
        footlights: parse('footlights', 'full'),
        quarter: parse('footlights', 'quarter'),
        three: parse(`three.${format}`, 'full'),
      };
      const times = await inTurns(contenders, { rounds: 3, warmUps: 0 });
      const memory = { full: peakMemory(files[`/full.${format}`]), quarter: peakMemory(files[`/quarter.${format}`]) };
      const growth = files[`/full.${format}`].length / files[`/quarter.${format}`].length;
      show(`The dragon as ${format}`, times);
      show('  peak memory', memory, 'MB');
      check('time against three.js', times.footlights / times.three, { atMost: 0.2 });
      check('time per byte, full against a quarter', times.footlights / times.quarter / growth, { atMost: 1.3 });
      check('memory per byte, full against a quarter', memory.full / memory.quarter / growth, { atMost: 1.3 });
    }
  },
  files,
);
