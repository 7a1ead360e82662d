import { checkName, checkOptions, defineMatchers } from '../../src/core/index.js';
import {
  judgeChecklist,
  type ChecklistItem,
  type ChecklistOptions,
} from '../../src/families/checklist/index.js';

export interface ChecklistMatchers<R> {
  /**
   * Every item of the checklist passes; a failure shows them all as a ticked list. It has to be
   * awaited only when one of the checks does.
   *
   * @example
   * expect(page).toPassChecklist([
   *   { message: 'The page has a title', check: (page) => page.toContainElement('title') },
   * ]);
   */
  // eslint-disable-next-line @typescript-eslint/no-explicit-any -- fits a list for any subject
  toPassChecklist(items: readonly ChecklistItem<any>[], options?: ChecklistOptions): R;
}

export const matchers = defineMatchers<ChecklistMatchers<void>>({
  toPassChecklist(_, subject, items, options) {
    checkOptions(options, { language: checkName });
    return judgeChecklist(subject, items, options?.language);
  },
});
