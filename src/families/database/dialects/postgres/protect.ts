import { succeeds } from '../../connections/texts.js';
import { SAVEPOINT, TO_SAVEPOINT } from '../common.js';
import type { Tables } from '../types.js';

export const protect: Tables['protect'] = async (session, work) => {
  if (!(await succeeds(session, SAVEPOINT))) return work();
  try {
    const outcome = await work();
    await session.query(`RELEASE ${SAVEPOINT}`);
    return outcome;
  } catch (error) {
    for (const sql of TO_SAVEPOINT) await succeeds(session, sql);
    throw error;
  }
};
