import { isArray, isBytes, isDate, toBuffer } from '../../../../core/index.js';
import { tokenize } from '../../../../formats/sql/index.js';
import type { Session } from '../../connections/types.js';
import { texts } from '../../connections/texts.js';
import { shortestFloat } from '../../values/numbers.js';
import type { Tables } from '../types.js';

const TIME = /^-?(\d+ )?\d+:\d\d?(:\d\d?(\.\d+)?)?$/;

/** Of `enum('a','b')` or `set('a','b')`. */
export function labelsOf(type: string): string[] | undefined {
  if (!/^(enum|set)\(/.test(type)) return undefined;
  const strings = tokenize(type, 'mysql').filter((token) => token.type === 'string');
  return strings.map(({ text }) => text.slice(1, -1).replace(/''|\\\\/g, (pair) => pair.charAt(0)));
}

export const respell: Tables['respell'] = (session, column, value, checkLabel) => {
  const { type, labels = [], precision = 0 } = column;
  const [, name, size] = /^(\w+)(?:\((\d+)\))?/.exec(type) ?? [];
  if (name === 'float' && typeof value === 'number') return shortestFloat(Math.fround(value));
  if (name === 'bit' && isBytes(value)) return BigInt(`0x0${toBuffer(value).toString('hex')}`);
  if (name === 'binary' && isBytes(value) && value.byteLength < Number(size)) {
    return Buffer.concat([toBuffer(value)], Number(size));
  }
  if (name === 'time' && isDate(value)) {
    return printTime(session, value.toISOString().slice(11, -1), precision);
  }
  if (name === 'set' && (typeof value === 'string' || isArray(value))) {
    const members = String(value).split(',').filter(Boolean);
    members.forEach((member) => checkLabel(member));
    return labels.filter((label) => members.includes(label)).join(',');
  }
  if (typeof value !== 'string') return value;
  checkLabel(value);
  if (name === 'time' && TIME.test(value)) return printTime(session, value, precision);
  return name === 'uuid' ? value.toLowerCase() : value;
};

async function printTime(session: Session, time: string, precision: number): Promise<string> {
  const rows = await texts(session, `SELECT CONCAT(CAST(? AS TIME(${precision})))`, [time]);
  return rows[0]?.[0] || time;
}
