interface Dispatcher {
  dispatch(options: object, handler: unknown): boolean;
}

/** Node's `fetch` is undici, which keeps its connections under a name for each form of its API. */
const GLOBAL_DISPATCHER = Symbol.for("undici.globalDispatcher.2");

const dispatcher: Dispatcher = {
  dispatch: (options, handler) =>
    (Reflect.get(globalThis, GLOBAL_DISPATCHER) as Dispatcher).dispatch(
      { ...options, headersTimeout: 0, bodyTimeout: 0 },
      handler,
    ),
};

/**
 * Options that keep `fetch` from giving up by itself after 300 seconds of silence, for a request that
 * has its own limit. It still goes through the process's dispatcher, which may be a proxy.
 */
export const PATIENT = { dispatcher } as RequestInit;
