import { plural, unlessVerbose, type Verdict } from '../../../core/index.js';
import type { Import } from '../graph/types.js';
import { findComponents } from '../rules/components.js';
import { describeGroups } from '../rules/describe.js';
import { readCycleOptions, type CycleOptions } from '../rules/options.js';
import { extend, forwardRoute, type Route, type Trail } from '../rules/routes.js';
import { Rule } from '../rules/rule.js';

/** Each takes a search of its own, and a screen holds far fewer. */
const MOST_CYCLES = 200;

/** No file of the subject leads back to itself, by way of whatever files. */
export function judgeFreeOfCycles(subject: unknown, options: CycleOptions | undefined): Verdict {
  const rule = new Rule(subject, readCycleOptions(options)).checkReadable();
  const { name, files } = rule.subject;
  const fileImports = (file: string): Import[] =>
    rule.importsOf(file).filter(({ kind }) => kind === 'file');

  const components = findComponents(files, (file) => fileImports(file).map(({ to }) => to));
  const circularImports = (file: string): Import[] =>
    fileImports(file).filter(({ to }) => components.get(to) === components.get(file));
  const tangled = [...files].filter((file) => circularImports(file).length > 0);

  return rule.conclude({
    pass: tangled.length === 0,
    explain() {
      const routes = cyclesThrough(tangled, circularImports);
      const title = routes.length === 1 ? 'Cycle' : 'Cycles, shortest first';
      return {
        expected: `no import cycle through ${name}`,
        expectedNot: `an import cycle through ${name}`,
        received: tangled.length > 0 ? `${plural(tangled.length, 'file')} in a cycle` : 'none',
        details: routes.length > 0 ? describeGroups(rule, [{ title, routes }]) : [],
      };
    },
  });
}

/** The shortest cycle through each file that no earlier cycle has shown. */
function cyclesThrough(files: string[], importsOf: (file: string) => Import[]): Route[] {
  const shown = new Set<string>();
  const cycles: Route[] = [];
  for (const file of files) {
    if (cycles.length >= unlessVerbose(MOST_CYCLES)) break;
    const cycle = shown.has(file) ? undefined : shortestCycle(file, importsOf);
    if (!cycle) continue;
    cycles.push(cycle);
    for (const { from } of cycle.steps()) shown.add(from);
  }
  return cycles.sort((a, b) => a.length - b.length);
}

function shortestCycle(start: string, importsOf: (file: string) => Import[]): Route | undefined {
  const reached = new Map<string, Trail | undefined>([[start, undefined]]);
  for (const [file, trail] of reached) {
    for (const step of importsOf(file)) {
      if (step.to === start) return forwardRoute(extend(trail, step));
      if (!reached.has(step.to)) reached.set(step.to, extend(trail, step));
    }
  }
  return undefined;
}
