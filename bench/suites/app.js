import express from 'express';
import { testClient } from 'expect-assertive';
import supertest from 'supertest';
import { expect } from '../../test/support/standalone-expect.js';
import { cost, growth, medians, time } from '../measure.js';

const REQUESTS = 150;
const CSV_ROWS = 10_000;
const FORM_ERRORS = 2_000;

const app = express().get('/users/:id', ({ params }, response) => {
  response.json({ id: Number(params.id), name: 'Ada' });
});

export default async function measure() {
  return [...(await requests()), await csvGrowth(), await formErrorGrowth()];
}

async function requests() {
  const client = testClient(app);
  const check = (response) => {
    expect(response).toBeOk();
    expect(response).toHaveContentType('application/json');
    expect(response).toHaveJsonPath('name', 'Ada');
  };
  const each = (request) => async () => {
    const total = await time(async () => {
      for (let count = 0; count < REQUESTS; count++) await request();
    });
    return total / REQUESTS;
  };

  const { ours, withMatchers, withOwnChecks } = await medians(
    {
      ours: each(async () => check(await client.get('/users/7'))),
      withMatchers: each(async () => check(await supertest(app).get('/users/7'))),
      withOwnChecks: each(() =>
        supertest(app)
          .get('/users/7')
          .expect(200)
          .expect('content-type', /json/)
          .expect({ id: 7, name: 'Ada' }),
      ),
    },
    15,
  );
  const what = 'A request and three assertions through testClient';
  return [
    cost({ what, ours, peer: 'the same through supertest', theirs: withMatchers, atMost: 1 }),
    cost({ what, ours, peer: "supertest's own .expect()", theirs: withOwnChecks }),
  ];
}

async function csvGrowth() {
  const ofSize = (size) => (round) => {
    // The round is in the text, so that no parse is served from the cache.
    const rows = Array.from({ length: size }, (_, id) => [String(id), `Name ${round}`, '1,5']);
    const csv = [['id', 'name', 'price'], ...rows].map((row) => row.join(';')).join('\r\n');
    return time(() => expect(csv).toHaveCsvRows(rows));
  };
  const sizes = await medians({ small: ofSize(CSV_ROWS), large: ofSize(10 * CSV_ROWS) }, 5);
  return growth({ what: 'toHaveCsvRows on 100,000 rows', ...sizes });
}

async function formErrorGrowth() {
  const ofSize = (size) => (round) => {
    const message = Array.from({ length: size }, (_, at) => `lines.${at}.sku must be a ${round}`);
    const body = JSON.stringify({ statusCode: 400, error: 'Bad Request', message });
    return time(() => expect({ status: 400, headers: {}, body }).not.toHaveFormError('email'));
  };
  const sizes = await medians({ small: ofSize(FORM_ERRORS), large: ofSize(10 * FORM_ERRORS) }, 5);
  return growth({ what: 'Clearing a field among 20,000 form errors', ...sizes });
}
