import Ajv from 'ajv/dist/2020.js';
import { expect } from '../../test/support/standalone-expect.js';
import { cold, cost, growth, inPairs, medians, speedUp, time } from '../measure.js';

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

const orders = {
  type: 'array',
  items: {
    type: 'object',
    required: ['id', 'name', 'status', 'total', 'tags'],
    properties: {
      id: { type: 'integer', minimum: 0 },
      name: { type: 'string', minLength: 1 },
      status: { enum: ['new', 'paid', 'sent'] },
      total: { type: 'number' },
      tags: { type: 'array', items: { type: 'string' } },
      note: { type: ['string', 'null'] },
    },
    additionalProperties: false,
  },
};

/** Each round has a text of its own, as the matchers keep what they parsed last. */
function onJsonText(length) {
  let round = 0;
  const order = (_, id) => ({
    id,
    name: `Order ${id}`,
    status: 'paid',
    total: round + id / 4,
    tags: ['a', 'b'],
    note: null,
  });
  const timed = (check) => () => {
    round++;
    // By way of bytes, so that it is one flat string, as a body is.
    const text = Buffer.from(JSON.stringify(Array.from({ length }, order))).toString();
    return time(() => check(text));
  };
  const validate = new Ajv({ allowUnionTypes: true }).compile(orders);
  return inPairs(
    timed((text) => expect(text).toMatchJsonSchema(orders)),
    timed((text) => expect(validate(JSON.parse(text))).toBe(true)),
    15,
  );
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
    cost({
      what: 'A schema on the JSON text of 50,000 records',
      peer: 'JSON.parse and a compiled Ajv',
      ...(await onJsonText(50_000)),
      atMost: 2,
    }),
    growth({ what: 'A schema on 100,000 unique objects', ...sizes }),
  ];
}
