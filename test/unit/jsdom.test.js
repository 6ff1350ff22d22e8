/** @jest-environment jsdom */
const { pool, spawn, terminate, transfer } = require('worker-webpack-plugin/rpc');

test.each([spawn, pool])(
  'without workers or structuredClone, %p runs on the same thread and still copies',
  async (start) => {
    const warn = jest.spyOn(console, 'warn');
    const api = start(
      (step) => ({
        push: async (list, more) => list.push(step, await more()),
        size: (buffer) => buffer.byteLength,
      }),
      { args: [1] },
    );
    const list = [];
    expect(await api.push(list, () => 2)).toBe(2);
    expect(list).toEqual([]);

    const buffer = new ArrayBuffer(8);
    expect([await api.size(transfer(buffer, [buffer])), buffer.byteLength]).toEqual([8, 0]);

    await terminate(api);
    await expect(api.size(buffer)).rejects.toMatchObject({ name: 'WorkerTerminatedError' });
    expect(warn.mock.calls).toEqual([[expect.stringContaining("runs in the test's own scope")]]);
  },
);
