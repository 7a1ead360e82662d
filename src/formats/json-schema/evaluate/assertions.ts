import { formatNumber, isArray, isNumeric, isObject, plural, show } from '../../../core/index.js';
import { FORMATS } from '../formats/index.js';
import {
  countCodePoints,
  hasType,
  inFull,
  isAmong,
  matchesPattern,
  NUMBER_RULES,
  refuseOverflow,
  type Numeric,
} from '../model/index.js';
import { received } from './findings.js';
import type { Visit } from './visit.js';

/** Checks the keywords that have no subschemas. */
export function checkAssertions(visit: Visit): void {
  const { node, keywords, value, outcome } = visit;
  if (node.raw === false) return outcome.failToMatch({ value, types: [], values: [] });
  // What else is wrong with a value of the wrong type or identity is beside the point.
  if (!checkChoices(visit) || !checkType(visit)) return;

  if (isNumeric(value)) checkNumber(visit, value);
  else if (typeof value === 'string') checkString(visit, value);
  else if (isArray(value)) checkSize(visit, 'Items', () => value.length);
  else if (isObject(value)) checkSize(visit, 'Properties', () => Object.keys(value).length);

  if (keywords.format !== undefined && visit.scope.run.formats) checkFormat(visit, keywords.format);
}

function fail({ value, outcome }: Visit, demand: string): void {
  outcome.fail(() => `must ${demand}, ${received(value)}`);
}

function checkType({ node, keywords: { type }, value, outcome }: Visit): boolean {
  if (type === undefined) return true;
  const types = typeof type === 'string' ? [type] : type;
  if (types.some((name) => hasType(value, name))) return true;

  const seemsNullable = value === null && isObject(node.raw) && node.raw.nullable === true;
  const advice = seemsNullable ? 'Only OpenAPI 3.0 has "nullable": add "null" to type.' : undefined;
  outcome.failToMatch({ value, types, values: [], advice });
  return false;
}

function checkChoices({ keywords, value, outcome }: Visit): boolean {
  const values = keywords.choices?.find((choices) => !isAmong(value, choices));
  if (values) outcome.failToMatch({ value, types: [], values });
  return !values;
}

function checkNumber(visit: Visit, value: Numeric): void {
  for (const { keyword, demand, holds } of NUMBER_RULES) {
    const limit = visit.keywords[keyword];
    if (limit !== undefined && !holds(value, limit)) fail(visit, `${demand} ${inFull(limit)}`);
  }
}

function checkString(visit: Visit, text: string): void {
  const { pattern } = visit.keywords;
  checkSize(visit, 'Length', () => countCodePoints(text));
  if (pattern !== undefined && !matchesPattern(pattern, text)) fail(visit, `match /${pattern}/`);
}

const SIZES = {
  Length: { least: 'minLength', most: 'maxLength', unit: 'character', units: 'characters' },
  Items: { least: 'minItems', most: 'maxItems', unit: 'item', units: 'items' },
  Properties: {
    least: 'minProperties',
    most: 'maxProperties',
    unit: 'property',
    units: 'properties',
  },
} as const;

function checkSize(visit: Visit, kind: keyof typeof SIZES, measure: () => number): void {
  const { least, most, unit, units } = SIZES[kind];
  const { [least]: min = 0, [most]: max = Infinity } = visit.keywords;
  if (min === 0 && max === Infinity) return;

  const size = measure();
  if (size >= min && size <= max) return;
  const [side, limit] = size < min ? ['least', min] : ['most', max];
  fail(
    visit,
    `have at ${side} ${plural(Number(limit), unit, units)}, but has ${formatNumber(size)}`,
  );
}

function checkFormat(visit: Visit, format: string): void {
  const test = FORMATS.get(format);
  if (!test || refuseOverflow(() => test(visit.value), `the format ${format}`)) return;
  fail(visit, `have the format ${show(format)}`);
}
