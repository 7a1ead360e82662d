import { UsageError } from '../../../core/index.js';
import { parseJson } from '../../json/index.js';
import { parseYaml } from '../../yaml/index.js';
import { writeSchema } from './write.js';

/** Reads a file or a download. `hint` is its path or media type, and `name` is for messages. */
export function parseSchemaText(text: string, hint: string, name: string): unknown {
  const what = `The schema in ${name}`;
  if (text.trim() === '') throw new UsageError(`${what} is empty.`);
  if (/^\s*</.test(text)) throw new UsageError(`${what} is HTML or XML, not JSON or YAML.`);

  const isJson = /json$/i.test(hint) || (!/ya?ml$/i.test(hint) && /^\s*[{[]/.test(text));
  // YAML can hold more than JSON: cycles, infinities, sets. Writing it out refuses those.
  return parseJson(isJson ? text : writeSchema(parseYaml(text, what), what), what);
}
