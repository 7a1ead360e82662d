import draft4 from 'ajv-draft-04/dist/refs/json-schema-draft-04.json' with { type: 'json' };
import applicator2019 from 'ajv/dist/refs/json-schema-2019-09/meta/applicator.json' with { type: 'json' };
import content2019 from 'ajv/dist/refs/json-schema-2019-09/meta/content.json' with { type: 'json' };
import core2019 from 'ajv/dist/refs/json-schema-2019-09/meta/core.json' with { type: 'json' };
import format2019 from 'ajv/dist/refs/json-schema-2019-09/meta/format.json' with { type: 'json' };
import metaData2019 from 'ajv/dist/refs/json-schema-2019-09/meta/meta-data.json' with { type: 'json' };
import validation2019 from 'ajv/dist/refs/json-schema-2019-09/meta/validation.json' with { type: 'json' };
import draft2019 from 'ajv/dist/refs/json-schema-2019-09/schema.json' with { type: 'json' };
import applicator2020 from 'ajv/dist/refs/json-schema-2020-12/meta/applicator.json' with { type: 'json' };
import content2020 from 'ajv/dist/refs/json-schema-2020-12/meta/content.json' with { type: 'json' };
import core2020 from 'ajv/dist/refs/json-schema-2020-12/meta/core.json' with { type: 'json' };
import format2020 from 'ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json' with { type: 'json' };
import metaData2020 from 'ajv/dist/refs/json-schema-2020-12/meta/meta-data.json' with { type: 'json' };
import unevaluated2020 from 'ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json' with { type: 'json' };
import validation2020 from 'ajv/dist/refs/json-schema-2020-12/meta/validation.json' with { type: 'json' };
import draft2020 from 'ajv/dist/refs/json-schema-2020-12/schema.json' with { type: 'json' };
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json' with { type: 'json' };
import draft7 from 'ajv/dist/refs/json-schema-draft-07.json' with { type: 'json' };
import type { Draft } from '../types.js';
import type { Source } from './node.js';

// The official metaschemas. The build takes these files, and none of the code, from Ajv.
const DOCUMENTS = [
  { ...draft4, $id: draft4.id },
  ...[draft6, draft7, draft2019, draft2020],
  ...[applicator2019, content2019, core2019, format2019, metaData2019, validation2019],
  ...[applicator2020, content2020, core2020, format2020, metaData2020, validation2020],
  unevaluated2020,
];

export const METASCHEMA_URIS: Record<Draft, string> = {
  '4': draft4.id,
  '7': draft7.$id,
  '2019-09': draft2019.$id,
  '2020-12': draft2020.$id,
};

export function officialMetaschema(uri: string): Source | undefined {
  const data = DOCUMENTS.find(({ $id }) => $id.replace(/#$/, '') === uri);
  return data && { uri, name: uri, data };
}

export function isOfficial({ data }: Source): boolean {
  return DOCUMENTS.some((document) => document === data);
}
