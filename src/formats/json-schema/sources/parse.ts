import { UsageError } from '../../../core/index.js';
import { parseJson } from '../../json/index.js';
import { parseYaml } from '../../yaml/index.js';
import { isOpenApi } from '../compile/dialect.js';
import { writeSchema } from './write.js';

/** Reads a file or a download. `hint` is its path or media type, and `name` is for messages. */
export function parseSchemaText(
  text: string,
  hint: string,
  name: string,
  noun = 'schema',
): unknown {
  const what = `The ${noun} in ${name}`;
  if (text.trim() === '') throw new UsageError(`${what} is empty.`);
  if (/^\s*</.test(text)) throw new UsageError(`${what} is HTML or XML, not JSON or YAML.`);

  const isJson = /json$/i.test(hint) || (!/ya?ml$/i.test(hint) && /^\s*[{[]/.test(text));
  if (isJson) return parseJson(text, what);

  // YAML can hold more than JSON: cycles and infinities. Writing it out refuses those, but of an
  // OpenAPI document only the parts that are used have to be sound.
  const data = parseYaml(text, what);
  return isOpenApi(data) ? data : parseJson(writeSchema(data, what), what);
}
