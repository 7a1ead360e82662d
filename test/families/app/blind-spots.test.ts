import { fileURLToPath } from 'node:url';
import { observe, record, testClient } from 'expect-assertive';
import express from 'express';
import session from 'express-session';
import supertest from 'supertest';
import { describe, expect, test } from 'vitest';
import { failure, misuse, usageError } from '../../support/messages.js';

const app = express()
  .set('views', fileURLToPath(new URL('fixtures/views', import.meta.url)))
  .set('view engine', 'ejs')
  .use(session({ secret: 'secret', resave: false, saveUninitialized: false }))
  .post('/signup', ({ session, query }, response) => {
    if (query.bad) session.flash = { errors: { email: 'Taken' } };
    response.redirect(303, query.to ?? '/home');
  })
  .get('/home', ({ session }, response) => {
    delete session.flash;
    response.render('page', { title: 'Home' });
  })
  .get('/form', ({ session }, response) => {
    const { errors } = session.flash;
    delete session.flash;
    response.render('page', { title: 'Form', errors });
  })
  .post('/invite', (_, response) =>
    response.render('users/list', { token: 1 }, () => response.redirect(303, '/home')),
  )
  .post('/mail', (_, response) => app.render('users/list', () => response.end()))
  .post('/cookie', (_, response) => response.cookie('flash', { error: 'No' }).redirect('/home'))
  .get('/framed', (_, response) => response.render('framed'));

const follow = (path) => testClient(app).post(path, { follow: true });
const recorded = (facts, body = '') =>
  testClient((request) => {
    record(request, facts);
    return new Response(body, { headers: { 'content-type': 'text/html' } });
  }).post('/');

describe('a followed redirect', () => {
  test('may have carried errors that the next page took', async () => {
    const response = await follow('/signup?bad=1');
    expect([
      usageError(() => expect(response).toHaveNoFormErrors()),
      usageError(() => expect(response).not.toHaveSession('flash.errors')),
      failure(() => expect(response).toHaveFormError('email')),
    ]).toMatchSnapshot();
    expect(usageError(() => expect(response).not.toHaveFormError('email'))).toContain('followed');
    expect(await testClient(app).post('/signup?bad=1')).toHaveFormError('email', 'Taken');
  });

  test('hides nothing that it is known not to have carried', async () => {
    expect(await follow('/signup')).toHaveNoFormErrors();
    expect(await follow('/signup')).not.toHaveSession('flash');
    const shown = await follow('/signup?bad=1&to=/form');
    expect(shown).toHaveFormError('email', 'Taken');
    expect(shown).not.toHaveFormError('name');
    expect(shown).not.toHaveSession('user');
    expect(shown).not.toRenderTemplate('users/list');
  });

  test('of another client may have carried anything', async () => {
    const response = await supertest.agent(observe(app)).post('/signup?bad=1').redirects(1);
    expect(usageError(() => expect(response).toHaveNoFormErrors())).toContain('.redirects(0)');
    expect(usageError(() => expect(response).not.toHaveSession('flash'))).toContain('followed');
    expect(response).not.toHaveSession('user');
  });

  test('may have rendered a template', async () => {
    const response = await follow('/invite');
    expect(usageError(() => expect(response).not.toRenderTemplate('users/list'))).toContain(
      'followed',
    );
    expect(usageError(() => expect(response).not.toHaveTemplateContext('token'))).toContain(
      'followed',
    );
    expect(response).not.toHaveTemplateContext('user');
  });
});

describe('form errors may be', () => {
  test('in the URL or in a cookie', async () => {
    const inUrl = `/signup?to=${encodeURIComponent('/home?error=email')}`;
    const responses = [await testClient(app).post(inUrl), await testClient(app).post('/cookie')];
    const whyNot = (response) => usageError(() => expect(response).toHaveNoFormErrors());
    expect(responses.map(whyNot)).toMatchSnapshot();
    expect(whyNot(await follow(inUrl))).toContain('followed');
    const empty = `/signup?to=${encodeURIComponent('/home?error=&errors=0')}`;
    expect(await testClient(app).post(empty)).toHaveNoFormErrors();
  });

  test('only in the markup', async () => {
    const templates = [{ name: 'signup', context: { hint: 'Taken' } }];
    const page = await recorded(
      { templates },
      '<input name="email" aria-invalid="true"><input name=a>',
    );
    expect(usageError(() => expect(page).toHaveNoFormErrors())).toMatchSnapshot();
    expect(usageError(() => expect(page).not.toHaveFormError('email'))).toContain('as invalid');
    expect(page).not.toHaveFormError('a');
  });
});

describe('a template may be', () => {
  test('included by another', async () => {
    const page = await testClient(app).get('/framed');
    expect(usageError(() => expect(page).not.toRenderTemplate('parts/menu'))).toMatchSnapshot();
    expect(page).not.toRenderTemplate('page');
  });

  test('given to app.render', async () => {
    const response = await testClient(app).post('/mail');
    expect(usageError(() => expect(response).not.toRenderTemplate('users/list'))).toMatchSnapshot();
    expect(await testClient(app).get('/home')).not.toRenderTemplate('users/list');
  });
});

describe('a session', () => {
  test('is read through a Map', async () => {
    const response = await recorded({ session: new Map([['cart', new Map([[7, 'Teapot']])]]) });
    expect(response).toHaveSession('cart.7', 'Teapot');
    expect(response).not.toHaveSession('cart.8');
  });

  test('may wrap its data', async () => {
    const data = { user: 'ada' };
    const wrapped = await recorded({ session: { data, get: (key) => data[key] } });
    expect(usageError(() => expect(wrapped).not.toHaveSession('user'))).toMatchSnapshot();
    expect(await recorded({ session: { data } })).not.toHaveSession('user');
  });

  test('that shows nothing is not an empty one', async () => {
    class Sealed {
      #data = { user: 'ada' };
      get(key) {
        return this.#data[key];
      }
    }
    const response = await recorded({ session: new Sealed() });
    expect(misuse(response, 'toHaveSession', 'user')).toContain('{ session }) with its data');
  });
});
