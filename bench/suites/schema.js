import { expect } from '../../test/support/standalone-expect.js';
import { cold, growth, medians, speedUp, time } from '../measure.js';

const schema = {
  type: 'array',
  uniqueItems: true,
  items: { $ref: '#/$defs/user' },
  $defs: {
    user: {
      required: ['id', 'email'],
      properties: {
        id: { type: 'integer' },
        email: { type: 'string', format: 'email' },
        team: { anyOf: [{ type: 'string' }, { type: 'null' }] },
      },
      additionalProperties: false,
    },
  },
};

function validating(length) {
  const users = Array.from({ length }, (_, id) => ({ id, email: `${id}@a.example`, team: null }));
  return () => time(() => expect(users).toMatchJsonSchema(schema));
}

export default async function measure() {
  const first = await medians({
    ours: () => cold('first-schema.js', 'ours'),
    theirs: () => cold('first-schema.js', 'ajv'),
  });
  const sizes = await medians({ small: validating(10_000), large: validating(100_000) }, 5);
  return [
    speedUp({
      what: "A process's first schema assertion",
      peer: "Ajv's import, compile and validate",
      ...first,
      atLeast: 3,
    }),
    growth({ what: 'A schema on 100,000 unique objects', ...sizes }),
  ];
}
