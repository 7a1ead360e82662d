// A real app would keep password hashes in a database.
const USERS = [{ id: 1, name: 'demo', password: 'open sesame' }];

export function findUser({ name, password }) {
  const user = USERS.find((known) => known.name === name && known.password === password);
  return user && { id: user.id, name: user.name };
}
