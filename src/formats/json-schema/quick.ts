import { isArray, isNumeric } from '../../core/index.js';
import { FORMATS } from './formats/index.js';
import {
  countCodePoints,
  identityOf,
  isAmong,
  isInteger,
  isNullOfSeveral,
  NUMBER_RULES,
  regExpOf,
  schemasInPlace,
  type Keywords,
  type SchemaNode,
} from './model/index.js';
import type { SchemaOptions } from './options.js';

// Most data is valid, and a yes needs no paths, no wording and no closest branch. So a schema is
// first turned into plain functions that allocate nothing. Whatever they do not accept goes to
// `evaluate`, which has the last word.

type Test<Value = unknown> = (value: Value) => boolean;
type Optional<Value> = Test<Value> | undefined | false;
type Members = Record<string, unknown>;

const REFERENCES_WORTH_REMEMBERING = 50;

const accept: Test = () => true;

/** Leaves to `evaluate` what depends on other schemas' work, and loops, which it has to report. */
export function canCheckQuickly(nodes: ReadonlySet<SchemaNode>): boolean {
  const needsContext = ({ keywords, references }: SchemaNode): boolean =>
    keywords.unevaluatedItems !== undefined ||
    keywords.unevaluatedProperties !== undefined ||
    references.some(({ dynamicAnchor }) => dynamicAnchor !== undefined);
  return ![...nodes].some((node) => needsContext(node) || node.slip) && !hasLoop(nodes);
}

/** Takes away the schemas that nothing applies in place. What remains is a loop. */
function hasLoop(nodes: ReadonlySet<SchemaNode>): boolean {
  const uses = new Map<SchemaNode, number>();
  const count = (node: SchemaNode, change: number): number => {
    const total = (uses.get(node) ?? 0) + change;
    uses.set(node, total);
    return total;
  };
  for (const node of nodes) for (const inner of schemasInPlace(node)) count(inner, 1);

  const free = [...nodes].filter((node) => !uses.has(node));
  for (const node of free) {
    for (const inner of schemasInPlace(node)) if (count(inner, -1) === 0) free.push(inner);
  }
  return free.length < nodes.size;
}

export function isValidQuickly(
  root: SchemaNode,
  data: unknown,
  { formats = true }: SchemaOptions,
): boolean {
  try {
    return new Tests(formats).of(root)(data);
  } catch {
    // The stack ran out, in deep data or in a pattern. `evaluate` copes with that, or explains it.
    return false;
  }
}

/** The tests for one run, as they remember values. */
class Tests {
  private readonly known = new Map<SchemaNode, Test>();
  private readonly referred = new Map<SchemaNode, Test>();
  private referencesFollowed = 0;

  constructor(private readonly formats: boolean) {}

  of(node: SchemaNode): Test {
    let test = this.known.get(node);
    if (!test) {
      // A schema that holds itself finds this one.
      this.known.set(node, this.referenceTo(node));
      test = this.build(node);
      this.known.set(node, test);
    }
    return test;
  }

  private build(node: SchemaNode): Test {
    const { raw, keywords, references } = node;
    if (typeof raw === 'boolean') return () => raw;
    const { type, choices = [], format, allOf = [], nullable } = keywords;
    const test = all([
      type !== undefined && any([type].flat().map((name) => TYPE_TESTS[name] as Test)),
      ...choices.map(choiceTest),
      only(isNumeric, numberTests(keywords)),
      only(isString, stringTests(keywords)),
      this.formats && format !== undefined && FORMATS.get(format),
      only(isArray, this.arrayTests(keywords)),
      only(isRecord, this.objectTests(keywords)),
      ...references.map(({ target }) => this.referenceTo(target)),
      ...allOf.map((part) => this.of(part)),
      ...this.branchTests(node),
    ]);
    return nullable ? (value) => value === null || test(value) : test;
  }

  /** Built when a value first reaches it. Costly answers are remembered, as in `applyReferences`. */
  private referenceTo(target: SchemaNode): Test {
    const known = this.referred.get(target);
    if (known) return known;

    let test: Test | undefined;
    let answers: Map<unknown, boolean> | undefined;
    const remembering: Test = (value) => {
      let answer = answers?.get(value);
      if (answer !== undefined) return answer;
      const before = this.referencesFollowed++;
      answer = (test ??= this.of(target))(value);
      if (this.referencesFollowed - before >= REFERENCES_WORTH_REMEMBERING) {
        (answers ??= new Map()).set(value, answer);
      }
      return answer;
    };
    this.referred.set(target, remembering);
    return remembering;
  }

  private branchTests(node: SchemaNode): Optional<unknown>[] {
    const { keywords } = node;
    const [anyOf, oneOf] = [keywords.anyOf, keywords.oneOf].map((list) =>
      list?.map((branch) => this.of(branch)),
    );
    const [not, condition, then = accept, otherwise = accept] = [
      keywords.not,
      keywords.if,
      keywords.then,
      keywords.else,
    ].map((part) => part && this.of(part));
    return [
      anyOf && any(anyOf),
      oneOf &&
        ((value) => {
          let count = 0;
          for (const test of oneOf) if (test(value)) count++;
          return count === 1 || (count > 1 && isNullOfSeveral(node, value));
        }),
      not && ((value) => !not(value)),
      condition && ((value) => (condition(value) ? then(value) : otherwise(value))),
    ];
  }

  private arrayTests(keywords: Keywords): Optional<readonly unknown[]>[] {
    const { minItems, maxItems, uniqueItems, minContains = 1, maxContains = Infinity } = keywords;
    const first = keywords.prefixItems?.map((node) => this.of(node)) ?? [];
    const rest = keywords.items && this.of(keywords.items);
    const contains = keywords.contains && this.of(keywords.contains);
    return [
      sizeTest(minItems, maxItems, (items) => items.length),
      first.length > 0 &&
        ((items) => first.every((test, at) => at >= items.length || test(items[at]))),
      rest &&
        ((items) => {
          for (let at = first.length; at < items.length; at++) if (!rest(items[at])) return false;
          return true;
        }),
      uniqueItems && ((items) => items.length < 2 || countDistinct(items) === items.length),
      contains && sizeTest(minContains, maxContains, (items) => items.filter(contains).length),
    ];
  }

  private objectTests(keywords: Keywords): Optional<Members>[] {
    const {
      minProperties,
      maxProperties,
      dependencies = [],
      dependentRequired = {},
      dependentSchemas = [],
    } = keywords;
    const names = keywords.propertyNames && this.of(keywords.propertyNames);
    const dependents = [...dependencies, ...Object.entries(dependentRequired), ...dependentSchemas];
    return [
      sizeTest(minProperties, maxProperties, (object) => Object.keys(object).length),
      this.membersTest(keywords),
      names && ((object) => Object.keys(object).every(names)),
      ...dependents.map(([key, dependent]): Test<Members> => {
        const test = 'raw' in dependent ? this.of(dependent) : hasAll(dependent);
        return (object) => !Object.hasOwn(object, key) || test(object);
      }),
    ];
  }

  /** One pass over the keys, which also counts the required ones. */
  private membersTest(keywords: Keywords): Optional<Members> {
    const { properties, patternProperties, additionalProperties, required = [] } = keywords;
    if (!properties && !patternProperties && !additionalProperties) {
      return required.length > 0 && hasAll(required);
    }
    const others = additionalProperties ? this.of(additionalProperties) : accept;
    const patterns = [...(patternProperties ?? [])].map(([source, node]) => ({
      pattern: regExpOf(source),
      test: this.of(node),
    }));
    const requiredNames = new Set(required);
    const memberFor = (key: string): Member => {
      const declared = properties?.get(key);
      const tests = patterns.filter(({ pattern }) => pattern.test(key)).map(({ test }) => test);
      if (declared) tests.push(this.of(declared));
      return {
        key,
        test: tests.length > 0 ? all(tests) : others,
        required: Number(requiredNames.has(key)),
      };
    };

    // The records of a list have their keys in one order, so the last one's members mostly serve.
    const byPosition: Member[] = [];
    const declared = new Map<string, Member>();
    const lookUp = (key: string): Member => {
      const member = declared.get(key) ?? memberFor(key);
      if (properties?.has(key)) declared.set(key, member);
      return member;
    };
    return (object) => {
      let position = 0;
      let found = 0;
      for (const key in object) {
        if (!Object.prototype.hasOwnProperty.call(object, key)) continue;
        let member = byPosition[position];
        if (member === undefined || member.key !== key) member = byPosition[position] = lookUp(key);
        if (!member.test(object[key])) return false;
        found += member.required;
        position++;
      }
      return found === requiredNames.size;
    };
  }
}

interface Member {
  key: string;
  test: Test;
  /** 1 or 0. */
  required: number;
}

const isString = (value: unknown): value is string => typeof value === 'string';
const isRecord = (value: unknown): value is Members =>
  typeof value === 'object' && value !== null && !Array.isArray(value);

const TYPE_TESTS: Record<string, Test> = {
  null: (value) => value === null,
  boolean: (value) => typeof value === 'boolean',
  integer: isInteger,
  number: isNumeric,
  string: isString,
  array: isArray,
  object: isRecord,
};

function all<Value>(given: Optional<Value>[]): Test<Value> {
  const tests = given.filter((test) => typeof test === 'function');
  const [first = accept, second] = tests;
  if (!second) return first;
  if (tests.length === 2) return (value) => first(value) && second(value);
  return (value) => {
    for (const test of tests) if (!test(value)) return false;
    return true;
  };
}

function any(tests: Test[]): Test {
  if (tests.length === 1) return tests[0] as Test;
  return (value) => {
    for (const test of tests) if (test(value)) return true;
    return false;
  };
}

/** Tests for one type of value, which let every other type pass. */
function only<Value>(
  applies: (value: unknown) => value is Value,
  tests: Optional<Value>[],
): Optional<unknown> {
  const test = all(tests);
  return test !== accept && ((value) => !applies(value) || test(value));
}

function choiceTest(choices: readonly unknown[]): Test {
  // Finding it as it is spares working out its identity.
  const asWritten = new Set(choices);
  return (value) => asWritten.has(value) || isAmong(value, choices);
}

function numberTests(keywords: Keywords): Optional<number | bigint>[] {
  return NUMBER_RULES.map(({ keyword, holds }) => {
    const limit = keywords[keyword];
    return limit !== undefined && ((value) => holds(value, limit));
  });
}

function stringTests({
  minLength = 0,
  maxLength = Infinity,
  pattern,
}: Keywords): Optional<string>[] {
  const counted = sizeTest(minLength, maxLength, countCodePoints);
  const regExp = pattern !== undefined && regExpOf(pattern);
  return [
    // A code point takes one unit or two, so few strings have to be counted.
    counted &&
      ((text) => (text.length / 2 >= minLength && text.length <= maxLength) || counted(text)),
    regExp && ((text) => regExp.test(text)),
  ];
}

function sizeTest<Value>(
  least: number | bigint = 0,
  most: number | bigint = Infinity,
  measure: (value: Value) => number,
): Optional<Value> {
  if (least === 0 && most === Infinity) return undefined;
  return (value) => {
    const size = measure(value);
    return size >= least && size <= most;
  };
}

function countDistinct(items: readonly unknown[]): number {
  return new Set(items.every(isString) ? items : items.map(identityOf)).size;
}

function hasAll(names: readonly string[]): Test<Members> {
  return (object) => names.every((name) => Object.hasOwn(object, name));
}
