import type { Node, Program } from 'oxc-parser';
import { requestsOfCall, requestsOfValues } from './calls.js';
import { freeNames, NAME_NODES } from './names.js';
import { isMarkedType } from './nodes.js';
import { collect, type Placed } from './scope.js';
import type { Request, Scan, Source } from './types.js';
import { Values } from './values.js';

const IMPORT_NODES = new Set([
  'ImportDeclaration',
  'ExportAllDeclaration',
  'ExportNamedDeclaration',
  'ImportExpression',
  'TSImportType',
  'TSImportEqualsDeclaration',
  'CallExpression',
  'NewExpression',
]);
const IMPORT_AND_NAME_NODES = new Set([...IMPORT_NODES, ...NAME_NODES]);

export function scanTree(program: Program, { file, withNames }: Source): Scan {
  const { found, top } = collect(program, withNames ? IMPORT_AND_NAME_NODES : IMPORT_NODES);
  const values = new Values(file);
  const requests = withoutEchoes(found.flatMap((placed) => requestsOf(placed, values)));
  if (!withNames) return { requests };
  return { requests, names: found.flatMap(freeNames), declared: [...top.bindings.keys()] };
}

/** `import(new URL(…))` is one import, and not an address as well. */
function withoutEchoes(requests: Request[]): Request[] {
  const loaded = requests.filter(({ isOptional, types }) => !isOptional && !types);
  const specifiers = new Set(loaded.map(({ specifier }) => specifier));
  return requests.filter(({ isOptional, specifier }) => !(isOptional && specifiers.has(specifier)));
}

function requestsOf({ node, scope }: Placed, values: Values): Request[] {
  const request = (source: Node, how: Partial<Request>): Request[] =>
    requestsOfValues(values.of(source, scope), { offset: node.start, ...how });

  switch (node.type) {
    case 'ImportDeclaration':
    case 'ExportAllDeclaration':
    case 'ExportNamedDeclaration':
      return node.source ? request(node.source, { types: typesOf(node) }) : [];
    case 'ImportExpression':
      return request(node.source, { isDynamic: true });
    case 'TSImportType':
      return request(node.source, { types: 'only' });
    case 'TSImportEqualsDeclaration':
      return node.moduleReference.type === 'TSExternalModuleReference'
        ? request(node.moduleReference.expression, { loader: 'require', types: typesOf(node) })
        : [];
    case 'CallExpression':
    case 'NewExpression':
      return requestsOfCall(node, scope, values);
    default:
      return [];
  }
}

function typesOf(statement: Node): Request['types'] {
  if (isMarkedType(statement)) return 'only';
  const names: Node[] = 'specifiers' in statement ? statement.specifiers : [];
  return names.length > 0 && names.every(isMarkedType) && 'inline';
}
