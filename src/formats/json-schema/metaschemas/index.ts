import applicator from 'ajv/dist/refs/json-schema-2020-12/meta/applicator.json' with { type: 'json' };
import content from 'ajv/dist/refs/json-schema-2020-12/meta/content.json' with { type: 'json' };
import core from 'ajv/dist/refs/json-schema-2020-12/meta/core.json' with { type: 'json' };
import format from 'ajv/dist/refs/json-schema-2020-12/meta/format-annotation.json' with { type: 'json' };
import metaData from 'ajv/dist/refs/json-schema-2020-12/meta/meta-data.json' with { type: 'json' };
import unevaluated from 'ajv/dist/refs/json-schema-2020-12/meta/unevaluated.json' with { type: 'json' };
import validation from 'ajv/dist/refs/json-schema-2020-12/meta/validation.json' with { type: 'json' };
import draft2020 from 'ajv/dist/refs/json-schema-2020-12/schema.json' with { type: 'json' };
import type { Draft } from '../options.js';
import type { Source } from '../model/index.js';
import { OLDER_METASCHEMAS } from './older.js';

// The build takes the official metaschemas, and none of the code, from Ajv.
const LATEST = [draft2020, applicator, content, core, format, metaData, unevaluated, validation];

export const METASCHEMA_URIS: Record<Draft, string> = {
  '4': 'http://json-schema.org/draft-04/schema',
  '7': 'http://json-schema.org/draft-07/schema',
  '2019-09': 'https://json-schema.org/draft/2019-09/schema',
  '2020-12': 'https://json-schema.org/draft/2020-12/schema',
};

export function officialMetaschema(uri: string): Source | undefined {
  const isWanted = ({ $id }: { $id: string }): boolean => $id === uri || $id === `${uri}#`;
  const data = LATEST.find(isWanted) ?? OLDER_METASCHEMAS.find(isWanted);
  return data && { uri, name: uri, data, isOfficial: true };
}
