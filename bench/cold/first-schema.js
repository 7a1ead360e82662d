import { createRequire } from 'node:module';
import { expect } from '../../test/support/standalone-expect.js';

// Prints the milliseconds from a set-up runner to the end of a process's first schema assertion.
const require = createRequire(import.meta.url);

const schema = {
  type: 'object',
  required: ['id', 'name', 'roles'],
  properties: {
    id: { type: 'integer', minimum: 1 },
    name: { type: 'string', minLength: 1 },
    roles: { type: 'array', items: { enum: ['admin', 'editor'] }, uniqueItems: true },
    address: { $ref: '#/$defs/address' },
  },
  additionalProperties: false,
  $defs: {
    address: { required: ['zip'], properties: { zip: { type: 'string', pattern: '^\\d{5}$' } } },
  },
};
const user = { id: 7, name: 'Ada', roles: ['admin'], address: { zip: '12345' } };

const contenders = {
  ours: () => expect(user).toMatchJsonSchema(schema),
  ajv() {
    const Ajv = require('ajv/dist/2020');
    expect(new Ajv({ strictTypes: false }).compile(schema)(user)).toBe(true);
  },
};

const start = performance.now();
contenders[process.argv[2]]();
console.log(performance.now() - start);
