import Sqlite from 'better-sqlite3';
import { expect } from '../../test/support/standalone-expect.js';

// Prints the peak memory, in MB, of a process that scans the database with us or by hand.
const [file, contender] = process.argv.slice(2);
const db = new Sqlite(file, { readonly: true });

// Both sides load the same code, so that only the work differs.
await expect(db).toHaveRow('users', { id: 1 });

if (contender === 'ours') {
  await expect(db).toHaveRowCount('users', { min: 1 }, { active: true });
  await expect(expect(db).toHaveRow('users', { email: 'nobody' })).rejects.toThrow('Nearest rows');
} else {
  db.prepare('SELECT count(*) FROM users WHERE active = 1').get();
  db.prepare('SELECT 1 FROM users WHERE email = ?').get('nobody');
}
console.log(process.resourceUsage().maxRSS / 1024);
