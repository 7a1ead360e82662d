import { plural, unlessVerbose, type Verdict } from '../../../core/index.js';
import type { Import } from '../graph/types.js';
import { append } from '../maps.js';
import { backArrows, findComponents } from '../rules/components.js';
import { findCrossings, type Crossing } from '../rules/crossings.js';
import { arrivalsOf, describeGroups, namesOf } from '../rules/describe.js';
import { twoOrMoreMembers } from '../rules/members.js';
import { readCycleOptions, type CycleOptions } from '../rules/options.js';
import {
  extend,
  forwardRoute,
  markExceptions,
  routesLeft,
  routesWithExcused,
  type Route,
  type Trail,
} from '../rules/routes.js';
import { Rule, type Finding } from '../rules/rule.js';

/** Each takes a search of its own, and a screen holds far fewer. */
const MOST_CYCLES = 200;

export function judgeFreeOfCycles(
  subject: unknown,
  options: CycleOptions | undefined,
  isNot: boolean,
): Verdict {
  const rule = new Rule(subject, readCycleOptions(options)).checkReadable();
  return rule.conclude(
    isNot,
    options?.between === 'folders' ? betweenMembers(rule) : betweenFiles(rule),
  );
}

/** No file of the subject leads back to itself, by way of whatever files. */
function betweenFiles(rule: Rule): Finding {
  const { name, files } = rule.subject;
  if (!rule.exceptions.isEmpty) {
    const all = circularImports(files, (file) => rule.allImportsOf(file)).imports;
    for (const step of [...all.values()].flat()) rule.exceptions.noteViolation(step);
  }
  const { imports, reached } = circularImports(files, (file) => rule.importsOf(file));
  rule.gaps.note(reached, { isGoal: () => false, directly: false });
  const importsOf = (file: string): Import[] => imports.get(file) ?? [];
  const tangled = [...files].filter((file) => imports.has(file));

  return {
    pass: tangled.length === 0,
    culprits: () => backArrows(tangled, importsOf),
    explain() {
      const routes = cyclesThrough(tangled, importsOf);
      const title = routes.length === 1 ? 'Cycle' : 'Cycles, shortest first';
      return {
        expected: `no import cycle through ${name}`,
        expectedNot: `an import cycle through ${name}`,
        received: tangled.length > 0 ? `${plural(tangled.length, 'file')} in a cycle` : 'none',
        details: routes.length > 0 ? describeGroups(rule, [{ title, routes }]) : [],
      };
    },
  };
}

/** By importer, the imports that lie on a cycle through one of `files`. */
function circularImports(
  files: ReadonlySet<string>,
  importsOf: (file: string) => Import[],
): { imports: Map<string, Import[]>; reached: string[] } {
  const fileImports = (file: string): Import[] =>
    importsOf(file).filter(({ kind }) => kind === 'file');
  const components = findComponents(files, (file) => fileImports(file).map(({ to }) => to));
  const ours = new Set([...files].map((file) => components.get(file)));

  const imports = new Map<string, Import[]>();
  for (const [file, component] of components) {
    if (!ours.has(component)) continue;
    for (const step of fileImports(file)) {
      if (components.get(step.to) === component) append(imports, file, step);
    }
  }
  return { imports, reached: [...components.keys()].sort() };
}

/** No members reach each other in a circle, whether or not any of their files do. */
function betweenMembers(rule: Rule): Finding {
  const members = twoOrMoreMembers(rule, 'make a circle');
  const isAny = (from: number, to: number): boolean => from !== to;
  if (!rule.exceptions.isEmpty) {
    // Only an import between the members of one circle is a violation that needs an entry.
    const all = findCrossings(rule, members, isAny, routesWithExcused);
    findCrossings(rule, members, circlesOf(all), markExceptions);
  }
  const crossings = findCrossings(rule, members, isAny, routesLeft);
  const isCircular = circlesOf(crossings);
  // The lighter way between two members is most likely the wrong one.
  const groups = crossings
    .filter(({ from, to }) => isCircular(from, to))
    .sort((a, b) => a.routes.length - b.routes.length);
  const tangled = members.filter((_, index) => groups.some(({ from }) => from === index));

  return {
    pass: groups.length === 0,
    culprits: () => arrivalsOf(againstTheGrain(groups)),
    explain: () => ({
      expected: `no circle of imports between ${namesOf(members)}`,
      expectedNot: `a circle of imports between ${namesOf(members)}`,
      received:
        groups.length > 0
          ? `${plural(tangled.length, 'member')} in a circle: ${namesOf(tangled)}`
          : 'none',
      details: describeGroups(rule, groups),
    }),
  };
}

/** Tells whether two members reach each other. */
function circlesOf(crossings: Crossing[]): (from: number, to: number) => boolean {
  const successors = new Map<number, number[]>();
  for (const { from, to } of crossings) append(successors, from, to);
  const components = findComponents(successors.keys(), (member) => successors.get(member) ?? []);
  return (from, to) =>
    from !== to && components.has(from) && components.get(from) === components.get(to);
}

/** Crossings without which no circle is left: those towards members that import more than others. */
function againstTheGrain(crossings: Crossing[]): Crossing[] {
  const heights = new Map<number, number>();
  const heightOf = (member: number): number => heights.get(member) ?? 0;
  for (const { from, to, routes } of crossings) {
    heights.set(from, heightOf(from) + routes.length).set(to, heightOf(to) - routes.length);
  }
  const leaving = new Map<number, Crossing[]>();
  for (const one of crossings.toSorted((a, b) => heightOf(b.to) - heightOf(a.to))) {
    append(leaving, one.from, one);
  }
  const highestFirst = [...heights.keys()].sort((a, b) => heightOf(b) - heightOf(a));
  return backArrows(highestFirst, (member) => leaving.get(member) ?? []);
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
