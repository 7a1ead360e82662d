import { andThen, show, type MaybePromise, type Verdict } from '../core/index.js';
import { whereInJson, type JsonSubject } from '../json/index.js';
import { listFaults } from './faults.js';
import type { LoadedSchema } from './judge.js';

export function fitsSchema(json: JsonSubject, schema: LoadedSchema): MaybePromise<Verdict> {
  return andThen(schema.judge(json.value), ({ isValid, findings }) => ({
    pass: isValid,
    explain: () => ({
      where: whereInJson(json),
      expected: `valid under ${schema.name}`,
      expectedNot: `invalid under ${schema.name}`,
      received: isValid ? show(json.value) : undefined,
      details: [!isValid && listFaults(findings(), json.path)],
    }),
  }));
}
