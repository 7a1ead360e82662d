import { fileURLToPath } from 'node:url';
import express from 'express';
import session from 'express-session';
import { findUser } from './users.js';
import { createOrders, toCsv, validateOrder } from './orders.js';

/** A small shop office: log in, list orders, add one, export them. Each app has its own data. */
export function createApp() {
  const orders = createOrders();
  const app = express();
  app.set('views', fileURLToPath(new URL('views', import.meta.url)));
  app.set('view engine', 'ejs');
  app.disable('x-powered-by');

  app.use(express.urlencoded({ extended: false }));
  app.use(
    session({
      name: 'sid',
      secret: 'for this example only',
      resave: false,
      saveUninitialized: false,
      cookie: { sameSite: 'lax' },
    }),
  );
  app.use((request, response, next) => {
    response.locals.user = request.session.user;
    next();
  });

  app.get('/login', (_, response) => response.render('login', { errors: {} }));

  app.post('/login', (request, response, next) => {
    const user = findUser(request.body ?? {});
    if (!user) {
      return response.status(401).render('login', { errors: { _form: 'Wrong name or password' } });
    }
    request.session.regenerate((error) => {
      if (error) return next(error);
      request.session.user = user;
      response.redirect(303, '/orders');
    });
  });

  app.post('/logout', (request, response) => {
    request.session.destroy(() => response.clearCookie('sid').redirect(303, '/login'));
  });

  app.use(['/orders', '/orders.csv', '/api'], requireLogin);

  app.get('/orders', (_, response) => {
    response.render('orders', { orders, values: {}, errors: {} });
  });

  app.post('/orders', ({ body: values = {} }, response) => {
    const { order, errors } = validateOrder(values);
    if (!order) return response.status(422).render('orders', { orders, values, errors });
    orders.push({ id: orders.length + 1, ...order });
    response.redirect(303, '/orders');
  });

  app.get('/orders.csv', (_, response) => response.attachment('orders.csv').send(toCsv(orders)));

  app.get('/api/orders', (_, response) => response.json({ count: orders.length, orders }));

  app.get('/api/orders/:id', ({ params }, response) => {
    const order = orders.find(({ id }) => String(id) === params.id);
    if (order) response.json(order);
    else response.status(404).json({ error: 'No such order' });
  });

  return app;
}

function requireLogin(request, response, next) {
  if (request.session.user) next();
  else if (request.baseUrl === '/api') response.status(401).json({ error: 'Log in first' });
  else response.redirect('/login');
}
