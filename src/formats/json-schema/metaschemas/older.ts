import draft4 from 'ajv-draft-04/dist/refs/json-schema-draft-04.json' with { type: 'json' };
import applicator from 'ajv/dist/refs/json-schema-2019-09/meta/applicator.json' with { type: 'json' };
import content from 'ajv/dist/refs/json-schema-2019-09/meta/content.json' with { type: 'json' };
import core from 'ajv/dist/refs/json-schema-2019-09/meta/core.json' with { type: 'json' };
import format from 'ajv/dist/refs/json-schema-2019-09/meta/format.json' with { type: 'json' };
import metaData from 'ajv/dist/refs/json-schema-2019-09/meta/meta-data.json' with { type: 'json' };
import validation from 'ajv/dist/refs/json-schema-2019-09/meta/validation.json' with { type: 'json' };
import draft2019 from 'ajv/dist/refs/json-schema-2019-09/schema.json' with { type: 'json' };
import draft6 from 'ajv/dist/refs/json-schema-draft-06.json' with { type: 'json' };
import draft7 from 'ajv/dist/refs/json-schema-draft-07.json' with { type: 'json' };

const VOCABULARIES_2019 = [applicator, content, core, format, metaData, validation];

export const OLDER_METASCHEMAS: readonly { $id: string }[] = [
  { ...draft4, $id: draft4.id },
  draft6,
  draft7,
  draft2019,
  ...VOCABULARIES_2019,
];
