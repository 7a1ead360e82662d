import { parse } from 'postgres-array';
import { isArray } from '../../../../core/index.js';
import { toCell, toList, type Cell, type Kind } from '../../values/cell.js';
import type { ColumnType } from '../../values/column-type.js';
import { readJson } from '../../values/json.js';

/** The types that need no look at the catalogue, by their fixed OIDs. */
export const KNOWN_TYPES: Record<number, ColumnType> = Object.fromEntries(
  (
    [
      [16, 'bool', 'boolean'],
      [17, 'bytea', 'bytes'],
      [18, 'char', 'text'],
      [19, 'name', 'text'],
      [20, 'int8', 'decimal'],
      [21, 'int2', 'number'],
      [23, 'int4', 'number'],
      [25, 'text', 'text'],
      [26, 'oid', 'number'],
      [114, 'json', 'json'],
      [700, 'float4', 'number'],
      [701, 'float8', 'number'],
      [1042, 'bpchar', 'text'],
      [1043, 'varchar', 'text'],
      [1082, 'date', 'day'],
      [1114, 'timestamp', 'timestamp'],
      [1184, 'timestamptz', 'instant'],
      [1700, 'numeric', 'decimal'],
      [3802, 'jsonb', 'json'],
    ] satisfies [number, string, Kind][]
  ).map(([oid, type, kind]) => [oid, { type, kind }]),
);

/** The arrays of those among them that are not text. */
export const KNOWN_ARRAYS = [
  199, 1000, 1001, 1005, 1007, 1016, 1021, 1022, 1028, 1115, 1182, 1185, 1231, 3807,
];

/** Strings and bit strings, which a cast might cut short, and enums. */
const HAS_ONE_SPELLING = /^[SVE]$/;

type Entry = [
  oid: string,
  name: string,
  category: string,
  cast: string,
  base: string,
  element: string,
  labels: string,
];

const CATALOGUE = `
  SELECT t.oid::text AS id, t.typname::text AS name, t.typcategory::text AS category,
    format_type(t.oid, -1) AS spelling, t.typbasetype::text AS base,
    CASE WHEN t.typdelim = ',' AND t.typname LIKE '\\_%' THEN t.typelem::text ELSE '0' END AS element,
    (SELECT coalesce(json_agg(enumlabel ORDER BY enumsortorder), '[]')::text
     FROM pg_enum WHERE enumtypid = t.oid) AS labels
  FROM pg_type t WHERE t.oid = ANY (string_to_array($1::text, ',')::oid[])`;

/** `ask` runs a query whose columns are all text. A domain counts as the type that it narrows. */
export async function describeTypes(
  oids: number[],
  ask: (sql: string, params: string[]) => Promise<unknown[][]>,
): Promise<ColumnType[]> {
  const entries = new Map<number, Entry>();
  const isNew = (oid: number): boolean => oid > 0 && !KNOWN_TYPES[oid] && !entries.has(oid);
  for (let open = oids.filter(isNew); open.length > 0;) {
    const found = (await ask(CATALOGUE, [open.join()])) as Entry[];
    for (const entry of found) entries.set(Number(entry[0]), entry);
    open = found.flatMap(([, , , , base, element]) => [+base, +element]).filter(isNew);
  }

  const describe = (oid: number): ColumnType => {
    const entry = entries.get(oid);
    if (!entry) return KNOWN_TYPES[oid] ?? { type: 'unknown', kind: 'text' };
    const [, type, category, cast, base, element, labels] = entry;
    if (base !== '0') return describe(Number(base));
    if (category === 'A' && element !== '0') {
      return { type, kind: 'json', cast, element: describe(Number(element)) };
    }
    return {
      type,
      kind: category === 'A' ? 'json' : 'text',
      cast: HAS_ONE_SPELLING.test(category) ? undefined : cast,
      labels: category === 'E' ? (JSON.parse(labels) as string[]) : undefined,
    };
  };
  return oids.map(describe);
}

/** Reads a value as PostgreSQL prints it. What a driver has parsed already is taken as it is. */
export function readPrinted(value: unknown, column: ColumnType): Cell {
  const { type, kind, element } = column;
  if (element && isArray(value)) {
    return toList(value.map((item) => readPrinted(item, isArray(item) ? column : element)));
  }
  if (typeof value !== 'string') return toCell(value, kind);
  if (element) return { ...readPrinted(parse(value), column)!, printed: value };
  if (kind === 'json') return /^json/.test(type) ? toCell(readJson(value), kind) : toCell(value);
  if (kind === 'boolean') return toCell(value === 't');
  if (kind === 'bytes') return toCell(readBytes(value));
  return toCell(kind === 'number' ? Number(value) : value, kind);
}

/** In either setting of `bytea_output`. */
function readBytes(printed: string): Buffer {
  if (printed.startsWith('\\x')) return Buffer.from(printed.slice(2), 'hex');
  const unescaped = printed.replace(/\\(\\|\d{3})/g, (_, code: string) =>
    code === '\\' ? code : String.fromCharCode(Number.parseInt(code, 8)),
  );
  return Buffer.from(unescaped, 'latin1');
}
