import {
  checkFunction,
  checkName,
  checkOneOf,
  checkThat,
  isArray,
  isObject,
  isPlainObject,
  type Check,
} from '../../../core/index.js';

/** madge's own options; its documentation describes them. */
export interface MadgeOptions {
  baseDir?: string;
  /** Default: those of JavaScript, TypeScript, Vue and style sheets. */
  fileExtensions?: readonly string[];
  excludeRegExp?: readonly (string | RegExp)[];
  requireConfig?: string;
  webpackConfig?: string;
  tsConfig?: string | object;
  detectiveOptions?: Record<string, object>;
  dependencyFilter?: (dependency: string, file: string, baseDir: string) => boolean | undefined;
  /** Packages are always included. */
  includeNpm?: true;
}

const checkList = checkThat('a list', isArray);
export const OPTION_CHECKS: Record<keyof MadgeOptions, Check> = {
  baseDir: checkName,
  fileExtensions: checkList,
  excludeRegExp: checkList,
  requireConfig: checkName,
  webpackConfig: checkName,
  tsConfig: checkThat(
    'a path or an object',
    (value) => typeof value === 'string' || isObject(value),
  ),
  detectiveOptions: checkThat('an object', isPlainObject),
  dependencyFilter: checkFunction,
  includeNpm: checkOneOf(true),
};
