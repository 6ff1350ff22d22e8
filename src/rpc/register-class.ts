import { describeError, isError, type Fields } from './wire/errors';
import { canSend } from './wire/lender';
import { Special, type Message } from './wire/protocol';
import { registry, transfers, type Describe } from './wire/registry';
import { envelope, pack } from './wire/values';

export interface ClassOptions<Instance, Data> {
  /** Gives what is sent in the place of an instance. Default: its own fields. */
  toData?(instance: Instance): Data;
  /** Makes an instance of that. Default: an object of the class, with the data as its fields. */
  fromData?(data: Data): Instance;
}

/**
 * Has the instances of a class arrive as that class. Call it on both threads, with the same name.
 */
export function registerClass<Instance extends object, Data = Fields>(
  name: string,
  Class: { prototype: Instance } & Function, // eslint-disable-line @typescript-eslint/no-unsafe-function-type -- its constructor may be private
  { toData, fromData }: ClassOptions<Instance, Data> = {},
): void {
  if (typeof name !== 'string' || typeof Class !== 'function' || !Class.prototype) {
    throw new TypeError(
      "registerClass() takes a name and a class, as in registerClass('Point', Point)",
    );
  }
  const { prototype } = Class;

  // Of several registered classes that a value is an instance of, the nearest counts.
  const describers = (registry.describers ??= new WeakMap());
  registry.describeInstance = (value, describer) => {
    for (let owner = value; (owner = Object.getPrototypeOf(owner) as object);) {
      if (describers.has(owner)) return describers.get(owner)!(value, describer);
    }
    return undefined;
  };

  describers.set(prototype, (value, describer) => {
    const [, , ownFields, enumerable] =
      isError(value) && !toData ? describeError(value, canSend) : [0, 0, { ...value }];
    const data = toData ? toData(value as Instance) : ownFields;
    // `fromData` needs its data whole, so that is unpacked first. Fields are filled in later, and
    // may form cycles.
    return fromData
      ? [Special.Instance, name, {}, 0, packApart(data, describer())]
      : [Special.Instance, name, { ...data! }, enumerable];
  });

  (registry.classes ??= new Map() as NonNullable<typeof registry.classes>).set(
    name,
    ([, , , , data], unpackApart) => {
      if (data && fromData) return fromData(unpackApart(data as Message) as Data);
      if (data || fromData)
        throw new TypeError(`the class ${name} has fromData on one thread only`);
      return Object.setPrototypeOf(
        prototype instanceof Error ? new Error() : {},
        prototype,
      ) as object;
    },
  );
}

/** Packs data as a message of its own, which can be unpacked before the one that it travels in. */
function packApart(data: unknown, describe: Describe): Message {
  const [message, moving] = pack(envelope(data), describe);
  transfers.set(message, moving);
  return message;
}
