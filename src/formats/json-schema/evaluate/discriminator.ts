import { isObject, show } from '../../../core/index.js';
import { isRecord } from '../../json/index.js';
import { isAmong, type Discriminator, type SchemaNode } from '../model/index.js';
import { declarationsOf, isExcused, partsOf } from './access.js';
import { reportClosest, type Branch } from './closest.js';
import type { ApiRules } from './scope.js';
import type { Steps, Visit } from './visit.js';

/**
 * Applies the schema that the value's tag names, in place of `oneOf` or `anyOf`. Without those, it
 * is one of the schemas that extend this one with `allOf`.
 */
export function* applyDiscriminator(visit: Visit): Steps {
  const { api } = visit.scope.run;
  if (!api) return;
  // The schema that was picked has come back to the one that it extends.
  const picker = visit.chain().find(({ node, isPicker }) => node === visit.node && isPicker);
  if (picker) {
    visit.dependOn(picker);
    visit.skipsBranches = true;
    return;
  }
  visit.isPicker = true;
  if (!isRecord(visit.value)) return;

  const { propertyName } = visit.keywords.discriminator as Discriminator;
  const tag = Object.hasOwn(visit.value, propertyName) ? visit.value[propertyName] : undefined;
  const picked = pick(visit.node, tag, api);
  if (picked.length === 0) return refuseTag(visit, propertyName, tag);

  visit.skipsBranches = true;
  const failed: Branch[] = [];
  for (const [index, node] of picked.entries()) {
    const outcome = yield visit.also(node);
    if (outcome.isValid || picked.length === 1) {
      return visit.outcome.merge(
        outcome,
        () => `as ${show(propertyName)} is ${tag === undefined ? 'missing' : show(tag, 40)}`,
      );
    }
    failed.push({ index, node, outcome });
  }
  reportClosest(visit, 'the discriminator', failed);
}

function branchesOf({ keywords }: SchemaNode): SchemaNode[] {
  return keywords.oneOf ?? keywords.anyOf ?? [];
}

function pick(node: SchemaNode, tag: unknown, api: ApiRules): SchemaNode[] {
  const { propertyName, mapping, defaultMapping } = node.keywords.discriminator as Discriminator;
  const branches = branchesOf(node);
  const mapped = (target: unknown): SchemaNode[] => {
    if (typeof target !== 'string') return [];
    const schema = api.resolve(api.component(target) ?? target, node);
    // The branch may say more beside its `$ref`.
    return [branches.find(({ references }) => references[0]?.target === schema) ?? schema];
  };
  if (tag === undefined || isObject(tag)) return mapped(defaultMapping);

  const name = typeof tag === 'string' ? tag : show(tag);
  if (Object.hasOwn(mapping, name)) return mapped(mapping[name]);
  const fitting = branches.filter((branch) => {
    const choices = tagsOf(branch, propertyName);
    return choices ? isAmong(tag, choices) : componentName(branch) === name;
  });
  if (fitting.length > 0) return fitting;

  const heir = branches.length === 0 && api.component(name) ? mapped(name) : [];
  return heir.some((schema) => partsOf(schema).includes(node)) ? heir : mapped(defaultMapping);
}

/** The values that a branch allows for the tag, if it says so itself or has no name to go by. */
function tagsOf(branch: SchemaNode, propertyName: string): unknown[] | undefined {
  const lists = declarationsOf(branch, propertyName)
    .flatMap(partsOf)
    .flatMap(({ keywords }) => keywords.choices ?? []);
  const [shortest] = lists.toSorted((a, b) => a.length - b.length);
  // A list that holds the branch's name among others is that of all the branches.
  return shortest?.includes(componentName(branch)) ? undefined : shortest;
}

function componentName(branch: SchemaNode): string | undefined {
  const { pointer, resource } = branch.references[0]?.target ?? branch;
  if (pointer === '') return /([^/]+?)(?:\.\w+)?$/.exec(resource.document.uri)?.[1];
  const isNamed =
    branch.references.length > 0 || /^\/(?:components\/schemas|definitions)\/[^/]+$/.test(pointer);
  return isNamed ? pointer.slice(pointer.lastIndexOf('/') + 1) : undefined;
}

/** The tag names no schema, which is a fault if all the schemas that it could name are known. */
function refuseTag(visit: Visit, key: string, tag: unknown): void {
  const { mapping } = visit.keywords.discriminator as Discriminator;
  const branches = branchesOf(visit.node);
  if (tag === undefined) {
    // Where a branch can do without it, the branches decide as they would without a discriminator.
    const needsTag = (branch: SchemaNode): boolean =>
      partsOf(branch).some(({ keywords }) => keywords.required?.includes(key));
    if (branches.length === 0 || !branches.every(needsTag) || isExcused(visit, key)) return;
    visit.outcome.fail(() => 'is required, but missing', key);
  } else {
    const names = branches.map((branch) => tagsOf(branch, key) ?? componentName(branch));
    const isInherited =
      branches.length === 0 &&
      visit
        .chain()
        .slice(1)
        .some(({ keywords }) => keywords.allOf);
    const values = Object.keys(mapping).length > 0 ? Object.keys(mapping) : names.flat();
    if (values.length === 0 || names.includes(undefined) || isInherited) return;
    visit.outcome.failToMatch({ key, value: tag, types: [], values });
  }
  visit.skipsBranches = true;
  // Which properties belong is unknown until this is mended.
  visit.outcome.markEvaluated('all');
}
