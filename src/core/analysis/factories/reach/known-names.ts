// What is known of code that the module does not hold. These names only ever narrow what a call is
// taken to do: a method that is not here is presumed to change its object. They decide what goes
// with a factory, which must stay as it is, so no more names are added.

const oneOf = (names: string) => new Set(names.split(/\s+/));

/**
 * Globals that are the same in a worker, and whose functions have no effect beyond their arguments.
 */
export const LANGUAGE =
  oneOf(`Object Function Array String Number Boolean Symbol BigInt Math JSON Date RegExp Promise
  Map Set WeakMap WeakSet WeakRef Reflect Proxy Intl Atomics Iterator WebAssembly ArrayBuffer
  SharedArrayBuffer DataView Int8Array Uint8Array Uint8ClampedArray Int16Array Uint16Array
  Int32Array Uint32Array Float16Array Float32Array Float64Array BigInt64Array BigUint64Array
  Error TypeError RangeError SyntaxError ReferenceError AggregateError parseInt parseFloat isNaN
  isFinite encodeURI decodeURI encodeURIComponent decodeURIComponent atob btoa structuredClone
  URL URLSearchParams TextEncoder TextDecoder Blob Headers Buffer EventTarget AbortController
  crypto performance undefined NaN Infinity $RefreshReg$ $RefreshSig$`);

/** Globals that a worker lacks, or has another of. */
export const PAGE =
  oneOf(`window document localStorage sessionStorage location history screen innerWidth innerHeight
  devicePixelRatio matchMedia getComputedStyle`);

/** Globals that act on the world, but change nothing that they are given. */
export const PLATFORM =
  oneOf(`${[...PAGE].join(' ')} console fetch navigator alert confirm postMessage
  addEventListener removeEventListener dispatchEvent setTimeout setInterval clearTimeout
  clearInterval queueMicrotask requestAnimationFrame requestIdleCallback customElements indexedDB
  caches Worker SharedWorker WebSocket EventSource XMLHttpRequest BroadcastChannel Request
  Response Event CustomEvent Image process module`);

export type Behaviour =
  /** Changes nothing, and gives nothing that it was given. */
  | 'reads'
  /** Changes nothing, and gives one of the subject's elements. */
  | 'picks'
  /** Changes nothing, and gives a new container with the same elements. */
  | 'copies'
  /** Changes nothing, and gives the subject itself, or a view of it. */
  | 'passes'
  /** Puts its arguments into the subject, without calling them. */
  | 'stores'
  /** Puts the fields of its arguments into the subject. */
  | 'assigns'
  /** Calls the functions in its first argument on its second. */
  | 'decorates'
  /** Calls its function arguments. */
  | 'runs'
  /** Makes its first argument a subclass of its second. */
  | 'inherits';

function table(groups: Partial<Record<Behaviour, string>>): Map<string, Behaviour> {
  return new Map(
    Object.entries(groups).flatMap(([behaviour, names]) =>
      [...oneOf(names)].map((name) => [name, behaviour as Behaviour]),
    ),
  );
}

/** The subject is the object that the method is called on. */
export const METHODS = table({
  reads: `has includes indexOf lastIndexOf findIndex findLastIndex some every forEach join test
    match matchAll search toString toJSON toFixed toPrecision toLocaleString toISOString
    toLocaleDateString toLocaleTimeString getTime getFullYear getMonth getDate getDay getHours
    getMinutes getSeconds hasOwnProperty isPrototypeOf trim trimStart trimEnd split replace
    replaceAll repeat padStart padEnd toUpperCase toLowerCase startsWith endsWith charAt
    charCodeAt codePointAt substring substr localeCompare normalize format decode encode getAll`,
  picks: 'get at find findLast reduce reduceRight deref',
  copies: `slice concat filter map flatMap flat keys values entries toSorted toReversed toSpliced
    with union intersection difference Symbol.iterator`,
  passes: 'then catch finally valueOf subarray',
  stores: 'set add push unshift splice fill delete clear pop shift sort reverse append',
});

/**
 * The subject is the first argument. Any other function of the language `copies` from its
 * arguments.
 */
export const FUNCTIONS = table({
  reads: `JSON.stringify JSON.parse Object.keys Object.is Object.hasOwn Object.isFrozen
    Object.getOwnPropertyNames Array.isArray Reflect.has Reflect.ownKeys String Number Boolean
    Symbol BigInt structuredClone`,
  picks: 'Reflect.get Object.getPrototypeOf Reflect.getPrototypeOf',
  passes: `Object Proxy Promise.resolve DataView Int8Array Uint8Array Uint8ClampedArray
    Int16Array Uint16Array Int32Array Uint32Array Float16Array Float32Array Float64Array
    BigInt64Array BigUint64Array Buffer.from`,
  assigns: `Object.assign Object.defineProperty Object.defineProperties Object.setPrototypeOf
    Object.freeze Object.seal Object.preventExtensions Reflect.defineProperty
    Reflect.deleteProperty Reflect.setPrototypeOf`,
  stores: `Reflect.set crypto.getRandomValues Atomics.store Atomics.add Atomics.sub Atomics.or
    Atomics.and Atomics.xor Atomics.exchange Atomics.compareExchange`,
});

/**
 * The helpers of Babel, TypeScript, SWC and esbuild, in lower case and without underscores. Every
 * use of one goes through the same body, which would merge all their objects. One that is not here
 * is analysed like any function, or by the rule in helper-calls.ts if it is imported.
 */
export const HELPERS = table({
  reads: 'classcallcheck typeof instanceof topropertykey taggedtemplateliteral maketemplateobject',
  copies: `toconsumablearray slicedtoarray toarray createforofiteratorhelper
    createforofiteratorhelperloose values tsvalues read spreadarray spreadarrays rest
    objectwithoutproperties objectwithoutpropertiesloose regenerator regeneratorruntime`,
  passes: 'asynctogenerator wrapasyncgenerator assertthisinitialized',
  stores: 'defineproperty publicfield setfunctionname name',
  assigns: 'objectspread objectspreadprops extends assign spreadvalues spreadprops createclass',
  inherits: 'inherits inheritsloose',
  decorates: 'decorate tsdecorate decorateclass',
  runs: 'awaiter async generator tsgenerator',
});
