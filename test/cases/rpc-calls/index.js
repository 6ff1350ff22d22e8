import { release, spawn, terminate, transfer, withOptions } from 'worker-webpack-plugin/rpc';

const start = () => spawn(() => import('./jobs'));
const nameOf = async (call) => (await rejection(call)).name;

async function collect(stream, most = Infinity) {
  const items = [];
  for await (const item of stream) if (items.push(item) === most) break;
  return items;
}

const checks = {
  async calls(api) {
    const instance = spawn(
      () =>
        new (class {
          toString() {
            return 'from the class';
          }
        })(),
    );
    return Promise.all([api.where(), api.count(), api.count(), instance.toString()]);
  },
  notMethods(api) {
    const object = spawn(() => ({}));
    return Promise.all(
      [api.missing(), api.notAFunction(), object.valueOf(), object.constructor()].map(nameOf),
    );
  },
  plainValue: async (api) => [
    typeof api,
    (await api) === api,
    JSON.stringify(api),
    api.count === api.count,
    !api.__v_raw,
    `${api}`,
  ],
  copiedAtTheCall(api) {
    const list = [1];
    const answer = api.echo(list);
    list.push(2);
    return answer;
  },
  async error(api) {
    const error = await rejection(api.fail());
    const { name, message, code, cause, stack } = error;
    return {
      isRange: error instanceof RangeError,
      name,
      message,
      code,
      cause: cause.message,
      hasStack: /worker|blob:|jobs|^fail@/.test(stack),
      keys: Object.keys(error).filter((key) => /name|code|stack|message|cause/.test(key)),
    };
  },
  async thrown(api) {
    const values = [
      0,
      null,
      { plain: true },
      new DOMException('', 'NotFoundError'),
      new AggregateError([new Error('inner')]),
    ];
    const [zero, nothing, plain, dom, many] = await Promise.all(
      values.map((value) => rejection(api.throwValue(value))),
    );
    return [
      zero,
      nothing,
      plain,
      dom instanceof DOMException && dom.name,
      [many instanceof AggregateError, many.errors[0].message],
    ];
  },
  async cloneFailures(api) {
    const [sent, returned, thrown] = await Promise.all(
      [api.echo(document.body), api.returnUncloneable(), api.throwUncloneable()].map(rejection),
    );
    return [
      [sent.name, sent.message.includes('echo()')],
      [returned.name, returned.message.includes('returnUncloneable()')],
      thrown.message,
    ];
  },
  async transfers(api) {
    const buffer = new ArrayBuffer(8);
    const filled = await api.fill(transfer(buffer, [buffer]));
    const canvas = document.createElement('canvas').transferControlToOffscreen();
    return [
      buffer.byteLength,
      filled[7],
      await api.widthOf({ canvas }),
      await new Response(await api.stream()).text(),
    ];
  },
  async functions(api) {
    const seen = [];
    await api.steps((step) => seen.push(step));
    const counter = await api.makeCounter();
    await counter();
    const listener = (value) => value;
    await api.subscribe(listener);
    const results = [
      seen,
      await api.report({ hooks: [async (n) => n * 2] }),
      await counter(),
      await api.publish('later'),
    ];
    [counter, listener].forEach(release);
    return [...results, await nameOf(counter()), await nameOf(api.publish())];
  },
  streams: async (api) => [
    await collect(api.naturals(), 3),
    ...(await api.streamState()),
    (await rejection(collect(api.breaks()))).message,
  ],
  async signals(api) {
    const controller = new AbortController();
    const waiting = api.whenAborted(controller.signal);
    await api.count();
    controller.abort('stopped');
    return [await waiting, await api.whenAborted(AbortSignal.abort('already'))];
  },
  async eachOther(api) {
    const other = start();
    await other.count();
    return api.countOn(other);
  },
  async limits(api) {
    const controller = new AbortController();
    const cancellable = withOptions(api, { signal: controller.signal });
    const hurried = withOptions(api, { timeout: 20 });
    const calls = [hurried.never(), cancellable.never()].map(nameOf);
    controller.abort();
    return Promise.all([
      ...calls,
      nameOf(cancellable.count()),
      nameOf(collect(hurried.stalls())),
      api.where(),
    ]);
  },
  foreignMessages: (api) => api.chatter().then(() => api.where()),
  async terminated(api) {
    const pending = nameOf(api.never());
    await terminate(api);
    return [await pending, await nameOf(api.count())];
  },
};

window.result = Promise.all(
  Object.entries(checks).map(async ([name, check]) => [name, await check(start())]),
).then(Object.fromEntries);
