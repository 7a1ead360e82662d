import { onTestEnd } from '../../core/index.js';
import type { ByteSource } from '../response/index.js';

/** A body that is closed when the test that asked for it ends, so that the runner can exit. */
export function streamUntilTestEnd(source: ByteSource): ReadableStream<Uint8Array> {
  let forget: () => void;
  return new ReadableStream<Uint8Array>({
    start(controller) {
      forget = onTestEnd(() => {
        controller.error(new Error('it was closed when the test that opened it ended'));
        source.cancel();
      });
    },
    async pull(controller) {
      const chunk = await source.next().catch((error: unknown) => {
        forget();
        throw error;
      });
      if (chunk !== undefined) return controller.enqueue(chunk as Uint8Array);
      forget();
      controller.close();
    },
    cancel() {
      forget();
      source.cancel();
    },
  });
}
