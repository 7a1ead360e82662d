import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { medians, time } from '../measure.js';

const USERS_IN_5_MB = 28_000;
const ROUNDS = 21;
const IDS = Array.from({ length: 20 }, (_, index) => index * 100);

setFlagsFromString('--expose-gc');
const collectGarbage = runInNewContext('gc');

export function makeUsers(count) {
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

/** A contender that times `work` on text that no earlier round has seen, so nothing is cached. */
function onFreshBody(count, work) {
  const users = JSON.stringify(makeUsers(count));
  return (round) => {
    const body = Buffer.from(`{"round":${round},"users":${users}}`).toString();
    // Otherwise a contender pays for what the one before it left behind.
    collectGarbage();
    return time(() => work(body));
  };
}

export function measurePaths(expect) {
  function withMatchers(body) {
    const response = { status: 200, headers: { 'content-type': 'application/json' }, body };
    for (const id of IDS) {
      expect(response).toHaveJsonPath(`users.${id}.email`, `user${id}@example.com`);
    }
  }
  function byHand(body) {
    const { users } = JSON.parse(body);
    for (const id of IDS) expect(users[id].email).toBe(`user${id}@example.com`);
  }
  const contenders = {
    ours: onFreshBody(USERS_IN_5_MB, withMatchers),
    tenth: onFreshBody(USERS_IN_5_MB / 10, withMatchers),
    parse: onFreshBody(USERS_IN_5_MB, JSON.parse),
    byHand: onFreshBody(USERS_IN_5_MB, byHand),
  };
  return medians(contenders, ROUNDS);
}
