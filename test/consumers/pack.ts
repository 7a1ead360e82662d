import { mkdtempSync, readdirSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { execa } from 'execa';

/** Packs the package once, which also builds it. */
export default async function pack({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'expect-assertive-pack-'));
  await execa('npm', ['pack', '--pack-destination', folder]);
  provide('tarball', join(folder, readdirSync(folder)[0]));
  return () => rmSync(folder, { recursive: true, force: true });
}
