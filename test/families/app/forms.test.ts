import Ajv from 'ajv';
import { record, testClient } from 'expect-assertive';
import express from 'express';
import { body, validationResult } from 'express-validator';
import Fastify from 'fastify';
import * as v from 'valibot';
import { describe, expect, test } from 'vitest';
import { z } from 'zod';
import { plainResponse } from '../../support/http.js';
import { failure, misuse, usageError } from '../../support/messages.js';

const sent = (data, status = 422) =>
  plainResponse(status, { 'content-type': 'application/json' }, JSON.stringify(data));

const recorded = (facts, init = {}) =>
  testClient((request) => {
    record(request, facts);
    return new Response('<form></form>', init);
  }).post('/signup');

const rendered = (context) => recorded({ templates: [{ name: 'signup', context }] });

const input = { name: 'Ada', email: 'x', lines: [{ quantity: 1 }, { quantity: 0 }] };

const { error: zodError } = z
  .object({
    name: z.string(),
    email: z.email('Not an email'),
    lines: z.array(z.object({ quantity: z.number().min(1, 'Too few') })),
  })
  .safeParse(input);

const request = { body: input };
await body('email', 'Not an email').isEmail().run(request);
await body('lines.*.quantity', 'Too few').isInt({ min: 1 }).run(request);
const validated = validationResult(request);

const { issues: valibotIssues } = v.safeParse(
  v.object({
    email: v.pipe(v.string(), v.email('Not an email')),
    lines: v.array(v.object({ quantity: v.pipe(v.number(), v.minValue(1, 'Too few')) })),
  }),
  input,
);

function expectTheErrors(response) {
  expect(response).toHaveFormError('email', 'Not an email');
  expect(response).toHaveFormError('lines[1].quantity', 'Too few');
  expect(response).toHaveFormError('lines');
  expect(response).not.toHaveFormError('lines.0.quantity');
  expect(response).not.toHaveFormError('name');
  expect(response).not.toHaveFormError(null);
  expect(response).not.toHaveNoFormErrors();
}

describe('knows the shapes', () => {
  test.each([
    ['Zod issues', zodError.issues],
    ['a ZodError', zodError],
    ['Zod format', z.formatError(zodError)],
    ['Zod treeifyError', z.treeifyError(zodError)],
    ['Valibot issues', valibotIssues],
    ['an express-validator result', validated],
    ['express-validator array', validated.array()],
    ['express-validator mapped', validated.mapped()],
    ['a map of lists', { email: ['Not an email'], name: [], 'lines.1.quantity': ['Too few'] }],
    ['a nested map', { email: 'Not an email', name: null, lines: [{}, { quantity: 'Too few' }] }],
    [
      'fields and messages',
      [
        { field: 'email', message: 'Not an email' },
        { field: 'lines[1][quantity]', message: 'Too few' },
      ],
    ],
  ])('%s', async (_, errors) => {
    expectTheErrors(await rendered({ errors }));
    expectTheErrors(await rendered({ form: { values: input, errors } }));
    expectTheErrors(sent({ message: 'Invalid', errors }));
    expectTheErrors(sent({ error: errors }));
  });

  test('as the whole body', () => {
    expectTheErrors(sent(zodError.issues));
    expectTheErrors(sent(zodError));
    expectTheErrors(sent(z.formatError(zodError)));
    expectTheErrors(sent(z.treeifyError(zodError)));
    expectTheErrors(sent(validated.mapped()));
    expectTheErrors(sent({ error: 'Invalid', details: zodError.issues }));
    expect(sent({ email: ['Required'] })).toHaveFormError('email', 'Required');
  });

  test('Zod flatten, with an error on the form itself', async () => {
    const { error } = z
      .object({})
      .refine(() => false, 'No match')
      .safeParse({});
    expect(sent(z.flattenError(error))).toHaveFormError(null, 'No match');
    expect(sent(z.flattenError(error))).not.toHaveFormError('email');
    expect(sent({ errors: error.issues })).toHaveFormError(null, 'No match');
    expect(await rendered({ errors: z.flattenError(zodError) })).toHaveFormError('email');
  });

  test('Fastify and Ajv', async () => {
    const properties = { age: { type: 'integer', minimum: 0 } };
    const schema = { type: 'object', required: ['name'], properties };
    const app = Fastify({ ajv: { customOptions: { allErrors: true } } });
    app.post('/', { schema: { body: schema } }, () => ({}));
    const ajv = new Ajv({ allErrors: true });
    ajv.validate(schema, { age: -1 });

    const refused = await testClient(app).post('/', { json: { age: -1 } });
    for (const response of [refused, sent({ validation: ajv.errors })]) {
      expect(response).toHaveFormError('name', "must have required property 'name'");
      expect(response).toHaveFormError('age', 'must be >= 0');
      expect(response).not.toHaveFormError(null);
    }
    expect(await testClient(app).post('/', { json: { name: 'Ada' } })).toHaveNoFormErrors();
  });

  test('RFC 9457, RFC 7807 and JSON:API', () => {
    const problem = sent({
      detail: 'Invalid',
      errors: [{ detail: 'No', pointer: '#/a%20b/c~1d' }],
    });
    expect(problem).toHaveFormError('a b.c/d', 'No');
    expect(sent({ 'invalid-params': [{ name: 'age', reason: 'No' }] })).toHaveFormError(
      'age',
      'No',
    );
    expect(sent({ title: 'Invalid', detail: 'Sold out' })).toHaveFormError(null, 'Sold out');
    const source = { pointer: '/data/attributes/age' };
    expect(sent({ errors: [{ detail: 'No', source }] })).toHaveFormError('age', 'No');
  });

  test('fields that are called like parts of an error', async () => {
    const errors = { message: 'Required', name: 'Too short', error: 'Odd', code: 'Expired' };
    for (const response of [sent({ errors }), await rendered({ errors })]) {
      for (const [field, text] of Object.entries(errors)) {
        expect(response).toHaveFormError(field, text);
      }
      expect(response).not.toHaveFormError(null);
    }
  });

  test('bare messages, and errors that cross a redirect', async () => {
    expect(await rendered({ error: 'Wrong password' })).toHaveFormError(null, 'Wrong password');
    expect(await rendered({ error: new Error('No') })).toHaveFormError(null, 'No');
    expect(await rendered({ errors: new Map([['a', 'No']]) })).toHaveFormError('a', 'No');
    expect(sent({ error: 'Bad Request', message: ['No'] }, 400)).toHaveFormError(null, 'No');
    expect(sent({ errors: [{ message: 'No', code: 1 }] })).toHaveFormError(null, 'No');
    expect(sent({ error: { code: 'E1', message: 'No' } })).toHaveFormError(null, 'No');
    const flashed = await recorded({ session: { flash: { error: ['No'] } } }, { status: 303 });
    expect(flashed).toHaveFormError(null, 'No');
  });
});

describe('one form of several', () => {
  test('by its path and its index', async () => {
    const page = await rendered({
      login: { email: 'typed', errors: {} },
      signup: { errors: { email: 'Taken' } },
      lines: [{ errors: {} }, { errors: { quantity: ['Too few'] } }],
      problems: { email: 'Odd' },
    });
    expect(page).toHaveFormError('email', 'Taken', { form: 'signup' });
    expect(page).toHaveFormError('email', 'Odd', { form: 'problems' });
    expect(page).not.toHaveFormError('email', undefined, { form: 'login' });
    expect(page).toHaveFormError('quantity', 'Too few', { form: 'lines', index: 1 });
    expect(page).toHaveNoFormErrors({ form: 'lines', index: 0 });
    expect([
      failure(() => expect(page).toHaveNoFormErrors({ form: 'lines', index: 1 })),
      misuse(page, 'toHaveNoFormErrors', { form: 'lines', index: 2 }),
      misuse(page, 'toHaveNoFormErrors', { form: 'sigup' }),
      misuse(page, 'toHaveNoFormErrors'),
      usageError(() => expect(page).not.toHaveFormError('quantity', undefined, { form: 'lines' })),
    ]).toMatchSnapshot();
  });

  test('by the paths of its errors', async () => {
    const response = sent({ errors: zodError.issues });
    expect(response).toHaveFormError('quantity', 'Too few', { form: 'lines', index: 1 });
    expect(response).toHaveNoFormErrors({ form: 'lines', index: 0 });
    expect(sent({ errors: [{}, { a: ['No'] }] })).toHaveFormError('a', 'No', { index: 1 });
    expect(await rendered({ lines: input.lines, errors: [] })).toHaveNoFormErrors({
      form: 'lines',
    });
  });

  test('what the user typed is not taken for errors', async () => {
    const page = await rendered({ login: { email: 'typed' } });
    expect(
      misuse(page, 'toHaveFormError', 'email', undefined, { form: 'login' }),
    ).toMatchSnapshot();
  });
});

describe('verdicts', () => {
  const response = sent({ errors: { email: ['Required', 'Not an email'], _form: 'Try again' } });

  test('pass', async () => {
    expect(response).toHaveFormError('email', [/email/, 'Required']);
    expect(response).not.toHaveFormError('email', ['Taken', 'Try again']);
    expect(sent({ id: 1, errors: [] }, 201)).toHaveNoFormErrors();
    expect(sent([{ message: 'Hello' }], 200)).toHaveNoFormErrors();
    expect(plainResponse(204)).toHaveNoFormErrors();
    expect(await rendered({ errors: {}, error: null })).toHaveNoFormErrors();
    expect(await rendered({ errors: [], items: [{ name: 'Teapot' }] })).toHaveNoFormErrors();
    const app = express().post('/', (_, reply) => reply.redirect(303, '/done'));
    expect(await testClient(app).post('/')).toHaveNoFormErrors();
    await expect(Response.json({ errors: { a: 'No' } })).toHaveFormError('a');
  });

  test('fail', () => {
    expect([
      failure(() => expect(response).toHaveFormError('emial')),
      failure(() => expect(response).toHaveFormError('email', ['Required', 'Taken'])),
      failure(() => expect(response).not.toHaveFormError('email', ['Required', 'Taken'])),
      failure(() => expect(response).not.toHaveFormError(null)),
      failure(() => expect(sent({}, 200)).toHaveFormError('email')),
      failure(() => expect(sent({ error: 'Email is required' })).toHaveFormError('email')),
      failure(() => expect(response).toHaveNoFormErrors()),
      failure(() => expect(sent({}, 200)).not.toHaveNoFormErrors()),
    ]).toMatchSnapshot();
  });

  test.each([
    ['a server error', sent({ errors: {} }, 500)],
    ['a route that is not there', sent({ error: 'Not Found' }, 404)],
    ['a refusal of another shape', sent({ faults: [{ on: 'email' }] })],
    ['a refusal with status 200', sent({ success: false }, 200)],
    ['an issue of another shape', sent({ errors: [{ attribute: 'email', message: 'No' }] })],
    ['flags in place of messages', sent({ errors: { email: true } })],
    ['errors in another place', sent({ data: { signUp: { userErrors: ['No'] } } }, 200)],
    ['a page of which nothing is known', plainResponse(200, {}, '<form>')],
    ['a redirect of which nothing is known', plainResponse(303, { location: '/signup' })],
  ])('neither passes on %s', (_, subject) => {
    expect(misuse(subject, 'toHaveNoFormErrors')).toMatchSnapshot();
    misuse(subject, 'toHaveFormError', 'email');
  });

  test('a bare message does not clear a field', () => {
    const bare = sent({ errors: ['Email is required'] });
    expect(usageError(() => expect(bare).not.toHaveFormError('email'))).toContain('name no field');
  });

  test.each([
    [[{ field: 'email', error: 'Required' }]],
    [{ body: [{ path: 'email', msg: 'Required' }] }],
  ])('%j does not clear a field', (errors) => {
    expect(
      usageError(() => expect(sent({ errors })).not.toHaveFormError('email')),
    ).toMatchSnapshot();
  });

  test('an index needs a set', () => {
    expect(misuse(response, 'toHaveNoFormErrors', { index: 0 })).toContain('Leave out { index }');
  });

  test('circular errors are refused', async () => {
    const errors = [];
    errors.push(errors);
    expect(misuse(await rendered({ errors }), 'toHaveNoFormErrors')).toContain('not a known one');
  });

  test.each([[['']], [[undefined]], [['a', undefined]], [['a', []]], [['a', 'b', { index: -1 }]]])(
    'refuse %j',
    (args) => {
      expect(misuse(response, 'toHaveFormError', ...args)).toMatchSnapshot();
    },
  );
});
