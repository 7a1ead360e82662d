import { record, testClient } from 'expect-assertive';
import fc from 'fast-check';
import Fastify from 'fastify';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { plainResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

// The consumer tests get these bodies from the real packages, which are too heavy for this run.

const sent = (data, status = 400) =>
  plainResponse(status, { 'content-type': 'application/json' }, JSON.stringify(data));
const refusal = { statusCode: 400, error: 'Bad Request' };
const nest = (...message) => sent({ ...refusal, message });
const whyNotCleared = (response, field = 'email', ...rest) =>
  usageError(() => expect(response).not.toHaveFormError(field, ...rest));

const [email, quantity] = ['"email" must be a valid email', '"lines[1].quantity" is required'];
const keys = ['email', 'lines.1.quantity'];
const joined = `${email}. ${quantity}`;
const issues = [
  { path: ['email'], message: email },
  { path: ['lines', 1, 'quantity'], message: quantity },
];
const trpc = {
  message: JSON.stringify(issues),
  code: -32600,
  data: { code: 'BAD_REQUEST', httpStatus: 400, path: 'name' },
};
const ofClassValidator = [
  { property: 'email', target: { name: 'Ada' }, children: [], constraints: { isEmail: email } },
  {
    property: 'lines',
    children: [
      { property: '1', children: [{ property: 'quantity', constraints: { min: quantity } }] },
    ],
  },
];

describe('reads', () => {
  test.each([
    ['celebrate', { ...refusal, validation: { body: { source: 'body', keys, message: joined } } }],
    ['Hapi', { ...refusal, message: joined, validation: { source: 'payload', keys } }],
    ["Joi's error", { error: { _original: { name: 'Ada' }, details: issues } }],
    ["Joi's message", { error: joined }],
    ["Joi's messages", { errors: [email, quantity] }],
    [
      "Yup's error",
      {
        name: 'ValidationError',
        value: { name: 'Ada' },
        errors: [email, quantity],
        inner: [
          { path: 'email', message: email, name: 'ValidationError' },
          { path: 'lines[1].quantity', message: quantity, name: 'ValidationError' },
        ],
      },
    ],
    ["class-validator's errors", { ...refusal, message: ofClassValidator }],
    ['the same as the whole body', ofClassValidator],
    [
      '{ field, errors }',
      { errors: keys.map((field, at) => ({ field, errors: [issues[at].message] })) },
    ],
    ['{ code, message, details }', { error: { code: 'E1', message: 'Invalid', details: issues } }],
    ['h3 2', { status: 400, message: 'Validation failed', data: { issues } }],
    ['h3 1', { statusCode: 400, data: { name: 'ZodError', message: JSON.stringify(issues) } }],
    ['tRPC', { error: trpc }],
    ['tRPC with superjson', { error: { json: trpc } }],
    ['a tRPC batch of one', [{ error: trpc }]],
    ['a wrapped refusal', { path: '/users', error: { ...refusal, message: [email, quantity] } }],
  ])('%s', (_, body) => {
    const response = sent(body);
    expect(response).toHaveFormError('email', email);
    expect(response).toHaveFormError('lines[1].quantity', quantity);
    expect(response).not.toHaveFormError('email', quantity);
    for (const field of ['name', 'lines.0.quantity', null]) {
      expect(response).not.toHaveFormError(field);
    }
  });

  test.each([
    ['email', 'email must be an email'],
    ['body', 'body must be a string'],
    ['name', 'name should not be empty'],
    ['pin', 'pin is not strong enough'],
    ['tags', 'tags field must have at least 1 items'],
    ['lines.0.quantity', 'lines.0.quantity must not be less than 1'],
    ['tags', 'each value in tags must be a string'],
    ['address.tags', 'address.each value in tags must be a string'],
    ['role', 'property role should not exist'],
    ['address.role', 'address.property role should not exist'],
    ['address', 'nested property address must be either object or array'],
    ['lines[0].sku', 'lines[0].sku is a required field'],
  ])('%s in the sentence %j', (field, message) => {
    expect(nest(message)).toHaveFormError(field, message);
    expect(nest(message)).not.toHaveFormError('password');
  });

  test("Fastify's message alone", async () => {
    const properties = { age: { type: 'integer' }, contact: { type: 'string', format: 'email' } };
    const app = Fastify({ ajv: { customOptions: { allErrors: true } } })
      .setErrorHandler(({ message }, _, reply) => reply.code(400).send({ message }))
      .post('/', { schema: { body: { type: 'object', required: ['name'], properties } } }, () => 1);
    const response = await testClient(app).post('/', { json: { age: 'x', contact: 'x' } });
    expect(response).toHaveFormError('name', "must have required property 'name'");
    expect(response).toHaveFormError('age', 'must be integer');
    expect(response).not.toHaveFormError('email');

    const ofZod = sent({ message: 'body/name Too short: must have 2 letters, body/age Invalid' });
    expect(ofZod).toHaveFormError('name', 'Too short: must have 2 letters');
    expect(ofZod).toHaveFormError('age', 'Invalid');
  });

  test('keys that Hapi has escaped, and messages that cannot be paired with them', () => {
    const validation = { source: 'payload', keys: ['a&#x2f;b', 'stra&#xdf;e', 'r&amp;d'] };
    const response = sent({ ...refusal, message: 'No', validation });
    for (const field of ['a/b', 'straße', 'r&d']) expect(response).toHaveFormError(field, 'No');
  });

  test('the field of a GraphQL error, and not its path', () => {
    const error = { message: 'Taken', path: ['signUp'], extensions: { field: 'email' } };
    const response = sent({ data: null, errors: [error] }, 200);
    expect(response).toHaveFormError('email', 'Taken');
    expect(response).not.toHaveFormError('name');
    expect(failure(() => expect(response).toHaveFormError('signUp'))).toContain('no error on');
  });

  test('a tRPC batch as a set of forms', () => {
    const batch = sent([{ error: { ...trpc, message: 'Sold out' } }, { error: trpc }]);
    expect(batch).toHaveFormError('email', email, { index: 1 });
    expect(batch).toHaveFormError(null, 'Sold out', { index: 0 });
  });

  test('a traced message as that of the form too', () => {
    expect(nest('email must be an email')).toHaveFormError(null, 'email must be an email');
    expect(nest('email must be an email')).not.toHaveFormError(null, 'Sold out');
    const bare = sent({ error: 'password must be at least 8 characters' });
    expect(bare).toHaveFormError(null);
    expect(bare).toHaveFormError('password');
    expect(sent({ errors: { _form: 'email must be an email' } })).not.toHaveFormError('email');
  });

  test('errors at the path that { form } gives, but not what the user typed', () => {
    const response = sent({ error: 'Invalid', details: { email: 'Required' } });
    expect(response).toHaveFormError('email', 'Required', { form: 'details' });
    expect(response).not.toHaveFormError('name', undefined, { form: 'details' });
    expect(sent({ why: { email: ['No'] } })).toHaveFormError('email', 'No', { form: 'why' });
    expect(sent({ why: issues }, 200)).toHaveFormError('email', email, { form: 'why' });
    const typed = sent({ error: 'Wrong password', login: { email: 'ada@shop.test' } });
    expect(misuse(typed, 'toHaveNoFormErrors', { form: 'login' })).toContain('has no errors key');
  });
});

describe('does not clear a field', () => {
  const other = { name: 'Required' };
  const zodIssues = (schema, input) => schema.safeParse(input).error.issues;

  test.each([
    ['a custom message among stock ones', nest('name should not be empty', 'Not a valid address')],
    ['another list of errors', sent({ errors: other, serverErrors: { email: 'Taken' } })],
    ['a list of names', sent({ errors: other, missing: ['email'] })],
    ['names that were read as messages', sent({ errors: { rejected: ['email'] } })],
    ['a summary that says more', sent({ error: 'The email is taken', errors: other })],
    ['issues under a key of any name', sent({ errors: { step1: [issues[0]] } })],
    ['a name in another case', sent({ errors: { Email: 'Taken' } })],
    ['a sentence under a part of the request', sent({ errors: { body: email } })],
    ['keys that Zod does not know', sent(zodIssues(z.strictObject({}), { email: 'x' }))],
    [
      'the branches of a union',
      sent(zodIssues(z.union([z.object({ email: z.email() }), z.object({ a: z.email() })]), {})),
    ],
    [
      "Joi's peers",
      sent({ details: [{ path: [], message: 'One is needed', context: { peers: ['email'] } }] }),
    ],
    [
      'a GraphQL error',
      sent({ errors: [{ message: 'Invalid', locations: [], path: ['signUp'] }] }, 200),
    ],
    [
      "Fastify's surplus property",
      sent({ code: 'FST_ERR_VALIDATION', message: 'body must NOT have additional properties' }),
    ],
  ])('on %s', (_, response) => {
    expect(whyNotCleared(response)).toMatchSnapshot();
    expect(failure(() => expect(response).toHaveFormError('email'))).toContain('no error on');
  });

  test('of a message that may be on it', () => {
    const response = nest('email must be an email', 'Taken');
    expect(whyNotCleared(response, 'email', 'Taken')).toContain('"Taken" may be about any field');
    expect(whyNotCleared(response, 'email', undefined)).toContain('The message must be');
    const inverse = () =>
      expect(response).toHaveFormError('email', expect.not.stringContaining('Taken'));
    expect(usageError(inverse)).toContain('may be about any field');
  });

  test('that is spelt as words', () => {
    const response = sent({ errors: other, warning: { error: 'First name is too long' } });
    expect(whyNotCleared(response, 'firstName')).toContain('"warning.error" speaks of "firstName"');
  });

  test.each([
    [{ type: 'failure', status: 400, data: '[{"email":1},"Taken"]' }],
    [{ status: 'error', initialValue: {}, fields: ['email'] }],
    [{ result: { issues } }],
    [{ error_msg: 'Taken' }],
  ])('or the form, on %j with the status 200', (body) => {
    expect(misuse(sent(body, 200), 'toHaveNoFormErrors')).toMatch(/known (?:shape|place)/);
  });

  test('whatever the errors are wrapped in', () => {
    const key = fc.constantFrom('errors', 'error', 'details', 'data', 'issues', 'body', 'message');
    const leaf = fc.constantFrom(
      { path: ['email'], message: 'No' },
      { field: 'email', error: 'No' },
      { attribute: 'email', message: 'No' },
      { loc: ['body', 'email'], msg: 'No' },
      { keys: ['email'] },
      'email must be an email',
    );
    const wrappers = fc.array(fc.option(key), { maxLength: 3 });
    const property = fc.property(leaf, wrappers, fc.boolean(), (error, steps, hasOthers) => {
      const wrapped = steps.reduce((inner, step) => (step ? { [step]: inner } : [inner]), error);
      const body = hasOthers ? { errors: other, moreErrors: wrapped } : { errors: wrapped };
      expect(() => expect(sent(body)).not.toHaveFormError('email')).toThrow();
    });
    fc.assert(property, { seed: 1, numRuns: 400 });
  });
});

describe('still clears a field', () => {
  test.each([
    ['that was echoed', { errors: { name: 'No' }, email: 'email', fields: { email: 'an email' } }],
    ['that a message refers to', { errors: { confirm: 'Email does not match' } }],
    ['that a rule is called after', z.object({ to: z.email() }).safeParse({ to: '' }).error],
    ['that a group has too', { errors: [{ path: ['billing', 'email'], message: 'No' }] }],
    ['beside an error on the form', { errors: [{ message: 'No' }, { field: 'a', message: 'No' }] }],
  ])('%s', (_, body) => expect(sent(body)).not.toHaveFormError('email'));

  test('that the rest of a page speaks of', async () => {
    const context = { errors: { name: 'No' }, messages: ['Your email'], referrer: 'email' };
    const page = await testClient((request) => {
      record(request, { templates: [{ name: 'signup', context }] });
      return new Response('');
    }).post('/');
    expect(page).not.toHaveFormError('email');
  });
});

test('errors in an object that shows no keys, such as a Set, are not taken for none', async () => {
  const context = { errors: { email: new Set(['Required']) } };
  const page = await testClient((request) => {
    record(request, { templates: [{ name: 'signup', context }] });
    return new Response('');
  }).post('/');
  expect(whyNotCleared(page)).toContain('not a known one: Set ["Required"] for email');
});
