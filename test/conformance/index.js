import { readdirSync } from 'node:fs';

// Each file in suites/ has a default export that returns results, or a reason for skipping:
// { name, passed, total, required = total, failures = [] } or { name, skipped }.
const wanted = process.argv.slice(2);
const suites = readdirSync(new URL('suites', import.meta.url))
  .filter((file) => file.endsWith('.js'))
  .filter((file) => wanted.length === 0 || wanted.includes(file.replace('.js', '')));

for (const file of suites) {
  const { default: run } = await import(`./suites/${file}`);
  for (const { name, skipped, passed, total, required = total, failures = [] } of await run()) {
    if (skipped) {
      console.log(`${name}: skipped, ${skipped}`);
      continue;
    }
    const isMet = total > 0 && passed >= required;
    console.log(`${name}: ${passed} of ${total}${isMet ? '' : `, but ${required} are required`}`);
    for (const failure of failures.slice(0, 20)) console.log(`  ${failure}`);
    if (!isMet) process.exitCode = 1;
  }
}
