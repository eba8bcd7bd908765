import type { Calls, Reply } from './protocol.js';

/** The worker's code, put in by the build. As a blob it also starts from a `file:` page. */
declare const WORKER_SOURCE: string;

const workerUrl = URL.createObjectURL(new Blob([WORKER_SOURCE], { type: 'text/javascript' }));

/** One worker, for the audit of one workbook. Once it is ended, its calls never settle, so no stale answer can arrive. */
export class Session {
  readonly #worker = new Worker(workerUrl);
  readonly #waiting = new Map<number, { resolve(result: never): void; reject(error: Error): void }>();
  #lastId = 0;

  constructor(onProgress: (share: number) => void) {
    this.#worker.onmessage = ({ data }: MessageEvent<Reply>) => {
      if ('progress' in data) return onProgress(data.progress);
      const call = this.#waiting.get(data.id);
      this.#waiting.delete(data.id);
      return 'error' in data ? call?.reject(new Error(data.error)) : call?.resolve(data.result as never);
    };
    this.#worker.onerror = ({ message }) => {
      for (const { reject } of this.#waiting.values()) reject(new Error(`the reader stopped: ${message}`));
    };
  }

  call<Name extends keyof Calls>(
    name: Name,
    argument: Parameters<Calls[Name]>[0],
  ): Promise<Awaited<ReturnType<Calls[Name]>>> {
    const id = ++this.#lastId;
    this.#worker.postMessage({ id, name, argument });
    return new Promise((resolve, reject) => this.#waiting.set(id, { resolve, reject }));
  }

  end(): void {
    this.#worker.onmessage = null;
    this.#worker.terminate();
  }
}
