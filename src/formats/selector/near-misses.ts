import { isUsageError, joinAlternatives, nearest } from '../../core/index.js';
import {
  attributeName,
  attributeOf,
  listElements,
  splitOnSpaces,
  type Element,
} from '../html-tree/index.js';
import { keepMatching, type Context } from './match.js';
import { parseSelector, type Steps, type Test } from './parse.js';
import { writeAsSpelt, writeSelector } from './write.js';

const MOST_LISTED = 5;

/** For a selector that matches nothing: what it may be a slip for, and what it nearly matches. */
export function nearMisses(selector: string, among: Element[], context: Context): string[] {
  const [steps = []] = parseSelector(selector);
  const find = (variant: Steps): Element[] => {
    try {
      return keepMatching(among, [variant], context);
    } catch (error) {
      // A guess that cannot be answered must not hide the failure at hand.
      if (isUsageError(error)) return [];
      throw error;
    }
  };

  const respelt = variants(steps, (test) => respellings(test, context.page.elements));
  const meant = respelt.filter((variant) => find(variant).length > 0).slice(0, 3);
  const nearby = meant[0] ?? looserVariants(steps).find((variant) => find(variant).length > 0);
  if (!nearby) return [];

  const write = context.page.isXml ? writeAsSpelt : writeSelector;
  const names = joinAlternatives(meant.map(write));
  const title = meant.length > 0 ? `Did you mean ${names}?` : `Nearest, matching ${write(nearby)}:`;
  return [listElements(title, context.page, find(nearby), MOST_LISTED)];
}

/** The selector with one test changed, the last first. `undefined` takes the test out. */
function variants(steps: Steps, change: (test: Test) => (Test | undefined)[]): Steps[] {
  const all = steps.flatMap((step, stepIndex) =>
    step.tests.flatMap((test, index) =>
      change(test).map((other) => {
        const tests = step.tests.toSpliced(index, 1, ...(other ? [other] : []));
        return steps.with(stepIndex, { ...step, tests });
      }),
    ),
  );
  return all.filter((variant) => variant.every(({ tests }) => tests.length > 0)).reverse();
}

/** From the nearest to the furthest. */
function looserVariants(steps: Steps): Steps[] {
  const withoutValue = (test: Test): Test[] =>
    test.type === 'Attribute' && test.value ? [{ type: 'Attribute', name: test.name }] : [];
  return [
    steps.map((step) => (step.combinator === '>' ? { ...step, combinator: ' ' } : step)),
    ...variants(steps, withoutValue),
    ...variants(steps, () => [undefined]),
    ...steps.map((_, index) => steps.slice(index)).slice(1),
    ...steps.map((_, index) => steps.slice(0, -index)).slice(1),
  ];
}

function respellings(test: Test, elements: Element[]): Test[] {
  const valuesOf = (name: string): string[] =>
    elements.flatMap((one) => attributeOf(one, name) ?? []);
  const classes = (): string[] => valuesOf('class').flatMap(splitOnSpaces);

  if (test.type === 'Attribute' && test.operator === '=' && test.value?.type === 'String') {
    const values = nearest(test.value.value, valuesOf(test.name));
    return values.map((value) => ({ ...test, value: { type: 'String', value } }));
  }
  if (!('name' in test)) return [];
  const renamed = (names: string[]): Test[] =>
    nearest(test.name, names).map((name) => ({ ...test, name }));

  switch (test.type) {
    case 'Id':
      return [...renamed(valuesOf('id')), { type: 'ClassName', name: test.name }];
    case 'ClassName':
      return [...renamed(classes()), { type: 'Id', name: test.name }];
    case 'TagName': {
      const names = elements.map(({ tagName }) => tagName);
      const prefixed = new Set(names.filter((name) => name.endsWith(`:${test.name}`)));
      return [...[...prefixed].map((name) => ({ ...test, name })), ...renamed(names)];
    }
    case 'Attribute':
      return renamed(elements.flatMap(({ attrs }) => attrs.map(attributeName)));
    default:
      return [];
  }
}
