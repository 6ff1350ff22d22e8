// Random programs of calls, and the means to run one. It has no imports, so that a bundled page can
// use it too. The referee is the same program with direct calls on copied values.

/** The worker's side. It keeps what it is given, and goes on changing what it has returned. */
exports.createStore = () => {
  const rows = [];
  return {
    echo: (value) => value,
    add(row) {
      rows.push(row);
      return rows;
    },
    async addAsync(row) {
      rows.push(row);
      return rows;
    },
    spoil(value) {
      value.list.push('spoilt');
      value.table[0].n = -1;
      value.bytes.fill(9);
      return value;
    },
    isInTable: ({ table, row }) => table.includes(row),
    fail(value) {
      throw Object.assign(new Error('failed'), { value });
    },
  };
};

const METHODS = Object.keys(exports.createStore());

/** Each changes the caller's one value, which all calls are given. */
const CHANGES = [
  (value, n) => (value.n = n),
  (value, n) => value.list.push(n),
  (value) => value.list.pop(),
  (value, n) => (value.table[n % 3].n = n),
  (value, n) => (value.row = n % 2 ? value.table[n % 3] : { ...value.row }),
  (value) => value.table.reverse(),
  (value, n) => (value.bytes[n % 4] = n),
  (value, n) => (value.bytes = value.bytes.subarray(n % 2)),
  (value, n) => value.byName.set(n % 3, { n }),
  (value, n) => value.date.setTime(n),
  (value, n) => (n % 2 ? delete value.extra : (value.extra = undefined)),
  (value, n) => (value.table[n % 3].owner = n % 2 ? value : value.table[0]),
];

function createValue() {
  const table = [0, 1, 2].map((n) => ({ n }));
  const bytes = new Uint8Array(16);
  return { n: 0, list: [], table, row: table[1], bytes, byName: new Map(), date: new Date(0) };
}

/** A program is a list of numbers, each of which picks a step. */
function stepOf(number) {
  const choice = Math.floor(number / 5);
  if (number % 5 < 2) return { method: METHODS[choice % METHODS.length] };
  if (number % 5 < 4 || choice % 2) return { change: CHANGES[choice % CHANGES.length] };
  return { waits: true };
}

/** Gives a value as text, with its cycles and shared parts. */
function show(root) {
  const seen = new Map();
  return JSON.stringify(root, function (key, shown) {
    const value = this[key];
    if (value === undefined) return 'undefined';
    if (Object(value) !== value) return shown;
    if (seen.has(value)) return `part ${seen.get(value)}`;
    seen.set(value, seen.size);
    return Symbol.iterator in value ? [...value] : shown;
  });
}

/** Gives the outcome of each call. `call` takes a method's name and its argument. */
async function play(program, call) {
  const value = createValue();
  const outcomes = [];
  for (const [index, number] of program.entries()) {
    const { method, change, waits } = stepOf(number);
    if (change) change(value, index);
    if (waits) await Promise.all(outcomes);
    if (!method) continue;
    // Half the calls have the value's parts in an object of their own.
    const given = index % 2 ? value : { ...value };
    const describe = (error) => (error.value ? `threw ${show(error.value)}` : error.name);
    outcomes.push(call(method, given).then(show, describe));
  }
  return Promise.all(outcomes);
}

/** `skips` tells whether a call is one that never runs. */
function playDirectly(program, skips = () => false) {
  const store = exports.createStore();
  let count = 0;
  return play(program, async (method, value) => {
    if (skips(count++)) return undefined;
    const direct = method === 'addAsync' ? 'add' : method;
    return structuredClone(store[direct](structuredClone(value)));
  });
}

/** With `latest`, the first call of a batch runs and the last one too, but only that one answers. */
async function playLatestDirectly(program) {
  const places = [];
  let batch = [];
  for (const { method, waits } of program.map(stepOf)) {
    if (waits) batch = [];
    if (method) places.push({ batch, index: batch.push(0) - 1 });
  }
  const isLast = ({ batch, index }) => index === batch.length - 1;
  const skips = (count) => places[count].index > 0 && !isLast(places[count]);
  const outcomes = await playDirectly(program, skips);
  return outcomes.map((outcome, count) => (isLast(places[count]) ? outcome : 'AbortError'));
}

exports.WAYS = ['spawn', 'pool', 'broadcast', 'latest', 'latest in a pool'];

/** Gives what a program has given through a remote, and what it should have. */
exports.compare = async (
  { program, way, isWarm },
  start,
  { broadcast, terminate, withOptions },
) => {
  const remote = start(way === 'spawn' || way === 'latest' ? 'spawn' : 'pool');
  const isLatest = way.startsWith('latest');
  // Whether an overtaken call has begun is a race while its worker starts.
  if (isWarm || isLatest) await remote.echo();
  const api = isLatest ? withOptions(remote, { latest: true }) : remote;
  const everyWorker = (method, value) => broadcast(api)[method](value);
  const actual = await play(program, async (method, value) =>
    way === 'broadcast' ? (await everyWorker(method, value))[0] : api[method](value),
  );
  await terminate(remote);
  return { actual, expected: await (isLatest ? playLatestDirectly : playDirectly)(program) };
};
