import { expect } from '../../test/support/standalone-expect.js';
import { cost, growth, medians, time } from '../measure.js';

const USERS_IN_5_MB = 28_000;

function makeUsers(count) {
  return Array.from({ length: count }, (_, id) => ({
    id,
    name: `User number ${id}`,
    email: `user${id}@example.com`,
    active: id % 3 === 0,
    balance: id * 1.25,
    tags: ['reader', `team-${id % 50}`],
    address: { street: `${id} High Street`, city: 'London' },
  }));
}

/** Text that no earlier round has seen, so that nothing is cached. */
function freshBodies(count) {
  const users = JSON.stringify(makeUsers(count));
  let serial = 0;
  return () => Buffer.from(`{"serial":${serial++},"users":${users}}`).toString();
}

function twentyPaths(body) {
  const response = { status: 200, headers: { 'content-type': 'application/json' }, body };
  return time(() => {
    for (let id = 0; id < 20; id++) {
      expect(response).toHaveJsonPath(`users.${id * 100}.email`, `user${id * 100}@example.com`);
    }
  });
}

function anyOrder(count) {
  const users = makeUsers(count);
  const body = JSON.stringify(users);
  const expected = users.toReversed().map((user) => ({ ...user, name: expect.any(String) }));
  return () => time(() => expect(body).toEqualJson(expected, { anyOrder: true }));
}

export default async function measure() {
  const [body, tenth] = [freshBodies(USERS_IN_5_MB), freshBodies(USERS_IN_5_MB / 10)];
  const paths = await medians(
    {
      ours: () => twentyPaths(body()),
      tenth: () => twentyPaths(tenth()),
      parse() {
        const text = body();
        return time(() => JSON.parse(text));
      },
    },
    31,
  );
  const unordered = await medians({ small: anyOrder(1000), large: anyOrder(10_000) });

  return [
    cost({
      what: 'Twenty JSON path assertions on a 5 MB body',
      ours: paths.ours,
      peer: 'one JSON.parse',
      theirs: paths.parse,
      atMost: 1.5,
    }),
    growth({ what: 'JSON paths on 5 MB', small: paths.tenth, large: paths.ours, atMost: 20 }),
    growth({ what: 'toEqualJson in any order, 10,000 patterns', ...unordered }),
  ];
}
