import { defineMatchers, type Text } from '../../src/core/index.js';
import {
  judgeFormError,
  judgeNoFormErrors,
  type FormOptions,
} from '../../src/families/app/index.js';

export interface FormMatchers<R> {
  /**
   * The field has an error, with that message, in the template's context or in the JSON body.
   * `null` is the form itself. A list is several messages: all must be there, and with `.not` none.
   *
   * @example
   * await expect(response).toHaveFormError('email', /already taken/);
   * await expect(response).toHaveFormError('quantity', 'Too few', { form: 'lines', index: 1 });
   */
  toHaveFormError(field: string | null, message?: Text | readonly Text[], options?: FormOptions): R;
  /**
   * No field has an error, and neither has the form. Errors that it cannot read throw.
   *
   * @example
   * await expect(response).toHaveNoFormErrors();
   */
  toHaveNoFormErrors(options?: FormOptions): R;
}

export const formMatchers = defineMatchers<FormMatchers<void>>({
  toHaveFormError: (context, subject, field, message, options) =>
    judgeFormError(context, subject, { field, message, options }),

  toHaveNoFormErrors: (_, subject, options) => judgeNoFormErrors(subject, options),
});
