import { checkName, checkValue, defineMatchers, type Value } from '../../src/core/index.js';
import { judgeSession, judgeTemplate, judgeTemplateContext } from '../../src/families/app/index.js';

export interface RecordedMatchers<R> {
  /**
   * The session held that path, with that value, when the response ended. A list is several paths:
   * all must be there, and with `.not` none. Needs `testClient` or `observe`.
   *
   * @example
   * expect(response).toHaveSession('user.id', 7);
   * expect(response).not.toHaveSession(['user', 'cart']);
   */
  toHaveSession(path: string | readonly string[], value?: Value): R;
  /**
   * The app rendered that template. The extension may be left out. Needs `testClient` or `observe`.
   *
   * @example
   * expect(response).toRenderTemplate('orders/list');
   */
  toRenderTemplate(name: string): R;
  /**
   * A template was rendered with that local, and that value. Needs `testClient` or `observe`.
   *
   * @example
   * expect(response).toHaveTemplateContext('orders[0].total', 12);
   */
  toHaveTemplateContext(path: string, value?: Value): R;
}

export const recordedMatchers = defineMatchers<RecordedMatchers<void>>({
  toHaveSession(context, subject, path, value) {
    if (context.argumentCount > 1) checkValue(value, 'The value');
    return judgeSession(context, subject, path, value);
  },

  toRenderTemplate(_, subject, name) {
    checkName(name, 'The name');
    return judgeTemplate(subject, name);
  },

  toHaveTemplateContext(context, subject, path, value) {
    if (context.argumentCount > 1) checkValue(value, 'The value');
    return judgeTemplateContext(context, subject, path, value);
  },
});
