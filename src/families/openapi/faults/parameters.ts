import { nearest, show } from '../../../core/index.js';
import { parseMediaType } from '../../../formats/decoding/index.js';
import { parseJson } from '../../../formats/json/index.js';
import {
  decodeForm,
  decodePercent,
  isMalformed,
  pairsIn,
  readNamed,
  readPositional,
  schemaIn,
  styleOf,
  typed,
  type Decode,
  type Pair,
  type Part,
  type Reading,
} from '../../../formats/openapi/index.js';
import type { HeaderList } from '../../../http/response/index.js';
import { JSON_TYPE } from './body.js';
import type { Checker } from './checker.js';
import { checkForm, isForm, type Fields } from './form.js';
import { isSecret } from './security.js';

interface Parameter {
  part: Part;
  name: string;
  /** Its `in`. */
  place: string;
}

const NOUNS: Record<string, string> = {
  path: 'path parameter',
  query: 'query parameter',
  header: 'header',
  cookie: 'cookie',
  formData: 'form field',
};

export function parametersIn(place: string, parts: readonly Part[]): Parameter[] {
  return parts
    .filter((part) => part.text('in') === place)
    .map((part) => ({ part, place, name: part.text('name') ?? '' }));
}

export function cookiesIn(headers: HeaderList): Fields {
  const pairs = pairsIn(headers.all('cookie').join('; '), /; */, (name) => name.trim());
  return {
    pairs: pairs.map(([name, value]) => [name, value.replace(/^"(.*)"$/, '$1')]),
    decode: decodePercent,
  };
}

export function queryOf({ search }: URL): Fields {
  return { pairs: pairsIn(search.slice(1)), decode: decodeForm };
}

/** One that is in the path but not in its template has no value to check. */
export function checkPathParameter(
  checker: Checker,
  parameter: Parameter,
  text: string | undefined,
): void {
  if (text !== undefined) checkPositional(checker, parameter, text, decodePercent);
}

export function checkHeader(checker: Checker, part: Part, name: string, headers: HeaderList): void {
  const parameter = { part, name, place: 'header' };
  // Repeats of any other header are the items of one list.
  const texts = /^set-cookie$/i.test(name) ? headers.all(name) : [headers.get(name) ?? []].flat();
  if (texts.length === 0) checkAbsent(checker, parameter, headers.names());
  for (const text of texts) checkPositional(checker, parameter, text, (item) => item.trim());
}

function checkPositional(
  checker: Checker,
  parameter: Parameter,
  text: string,
  decode: Decode,
): void {
  const { part, name, place } = parameter;
  if (part.get('content')) return checkContent(checker, parameter, decode(text));
  const style = styleOf(part, name, place, checker.api.document.isSwagger);
  checkReading(
    checker,
    parameter,
    readPositional(text, style, checker.outline(schemaIn(part)), decode),
  );
}

/** The parameters of the query, of the cookies or of a 2.0 form. `reserved` names credentials. */
export function checkNamed(
  checker: Checker,
  parameters: Parameter[],
  { pairs, decode }: Fields,
  reserved: string[] = [],
): void {
  const sent = new Set(pairs.map(([name]) => name));
  const isOf = ({ name }: Parameter, key: string): boolean =>
    key === name || key.startsWith(`${name}[`);
  const unclaimed = pairs.filter(
    ([key]) => !reserved.includes(key) && !parameters.some((one) => isOf(one, key)),
  );

  for (const parameter of parameters) {
    const { part, name, place } = parameter;
    const own = pairs.filter(([key]) => isOf(parameter, key));
    const texts = own.filter(([key]) => key === name).map(([, value]) => decode(value));
    if (part.raw('allowEmptyValue') === true && texts.length === 1 && texts[0] === '') continue;

    if (part.get('content')) {
      if (texts.length === 0) checkAbsent(checker, parameter, sent);
      for (const text of texts) checkContent(checker, parameter, text);
      continue;
    }
    // A slip in the schema of a parameter that was not sent changes nothing.
    if (own.length === 0 && unclaimed.length === 0 && part.raw('required') !== true) continue;

    const outline = checker.outline(schemaIn(part));
    const style = styleOf(part, name, place, checker.api.document.isSwagger);
    const spreads = style.explode && style.style !== 'deepObject' && outline.types.has('object');
    const others = spreads ? propertiesOfOthers(checker, parameters, parameter) : [];
    const mine = [...own, ...unclaimed.filter(([key]) => !others.includes(key))];
    // An object without properties is written as nothing at all.
    const empty = spreads && part.raw('required') === true ? { value: {} } : undefined;
    const reading =
      readNamed(mine, style, outline, style.style === 'cookie' ? String : decode) ?? empty;
    if (!reading) checkAbsent(checker, parameter, sent);
    else {
      checkReading(
        checker,
        parameter,
        reading,
        !style.explode && outline.types.has('array') ? own : [],
      );
    }
  }
}

function propertiesOfOthers(checker: Checker, parameters: Parameter[], own: Parameter): string[] {
  const namesOf = ({ part }: Parameter): string[] =>
    checker.outline(schemaIn(part)).propertyNames();
  const ownNames = namesOf(own);
  return parameters.flatMap(namesOf).filter((name) => !ownNames.includes(name));
}

/** 3.2's parameter for the whole query. */
export function checkQueryString(checker: Checker, parameter: Parameter, url: URL): void {
  if (url.search === '') return checkAbsent(checker, parameter, []);
  const [range, mention] = parameter.part.entries('content')[0] ?? [];
  const media = mention?.resolved();
  const schema = media && schemaIn(media);
  if (!schema) return;
  if (isForm(parseMediaType(range).type)) {
    checkForm(checker, subjectOf(parameter), media, schema, queryOf(url));
  } else checkContent(checker, parameter, decodePercent(url.search.slice(1)));
}

/** A parameter with `content` in place of a style. */
function checkContent(checker: Checker, parameter: Parameter, text: string): void {
  const [range, media] = parameter.part.entries('content')[0] ?? [];
  const schema = media && schemaIn(media.resolved());
  const subject = subjectOf(parameter);
  const showing = { isSecret: isSecret(checker.api, parameter.place, parameter.name) };
  let value: unknown;
  try {
    value = JSON_TYPE.test(parseMediaType(range).type)
      ? parseJson(text, subject)
      : typed(text, checker.outline(schema));
  } catch (error) {
    if (!isMalformed(error)) throw error;
    return checker.fail(
      subject,
      parameter.part,
      `must be JSON${showing.isSecret ? '' : `, received ${show(text, 60)}`}`,
    );
  }
  if (schema) checker.check(subject, schema, value, showing);
}

/** `listed` is what was sent, if its items should have had commas between them. */
function checkReading(
  checker: Checker,
  parameter: Parameter,
  reading: Reading,
  listed: Pair[] = [],
): void {
  const { part, place, name } = parameter;
  const subject = subjectOf(parameter);
  if ('problem' in reading) return checker.fail(subject, part, reading.problem);

  const schema = schemaIn(part);
  if (schema) {
    checker.check(subject, schema, reading.value, { isSecret: isSecret(checker.api, place, name) });
  }
  const misfit = checker.misfits.at(-1);
  if (
    misfit?.subject === subject &&
    !checker.api.document.isSwagger &&
    listed.some(([, text]) => /%2c/i.test(text))
  ) {
    misfit.note =
      'An escaped comma (%2C) is part of an item. Between items, write a bare comma in the URL.';
  }
}

function checkAbsent(checker: Checker, parameter: Parameter, sent: Iterable<string>): void {
  const { part, name } = parameter;
  if (part.raw('required') !== true) return;
  const [similar] = nearest(name, sent);
  checker.fail(
    subjectOf(parameter),
    part,
    `is required, but missing${similar === undefined ? '' : `. There is ${show(similar)}.`}`,
  );
}

function subjectOf({ place, name }: Parameter): string {
  return place === 'querystring' ? 'The query' : `The ${NOUNS[place]} ${show(name)}`;
}
