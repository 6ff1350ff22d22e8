import { registry, transfers, type RegisteredClass } from '../registry';
import type { Describe, Fields, WithFields } from '../values/descriptions';
import { fieldsOfError } from '../values/errors';
import { isError } from '../values/kinds';
import { pack } from '../values/pack';
import { packetOf, type Packet } from '../values/packet';

export interface ClassOptions<Instance, Data> {
  /** Gives what is sent in the place of an instance. Default: its own fields. */
  toData?(instance: Instance): Data;
  /** Makes an instance of that. Default: an object of the class, with the data as its fields. */
  fromData?(data: Data): Instance;
}

// eslint-disable-next-line @typescript-eslint/no-unsafe-function-type -- it may be private
type Constructor = Function;

/**
 * Has the instances of a class arrive as that class. Call it on both threads, with the same name.
 */
export function registerClass<Instance extends object, Data = Fields>(
  name: string,
  Class: { prototype: Instance } & Constructor,
  { toData, fromData }: ClassOptions<Instance, Data> = {},
): void {
  if (typeof name !== 'string' || typeof Class !== 'function' || !Class.prototype) {
    throw new TypeError(
      "registerClass() takes a name and a class, as in registerClass('Point', Point)",
    );
  }
  const { prototype } = Class;

  const registered: RegisteredClass = {
    describe(instance) {
      const named = { type: 'instance', className: name, isError: isError(instance) } as const;
      const own = toData ? undefined : ownFields(instance);
      const data = toData ? toData(instance as Instance) : own!.fields;
      if (fromData) return { ...named, fields: {}, data };
      return { ...named, fields: { ...(data as Fields) }, enumerable: own?.enumerable };
    },
    // `fromData` needs its data whole. Fields are filled in later, and so may form cycles.
    pack: (description, createDescribe) =>
      fromData
        ? { ...description, data: packApart(description.data, createDescribe()) }
        : description,
    create({ data }, unpackApart) {
      if (data && fromData) return fromData(unpackApart(data as Packet) as Data);
      if (data || fromData)
        throw new TypeError(`the class ${name} has fromData on one thread only`);
      const blank = prototype instanceof Error ? new Error() : {};
      return Object.setPrototypeOf(blank, prototype) as object;
    },
  };

  (registry.classesByName ??= new Map()).set(name, registered);
  (registry.classesByPrototype ??= new WeakMap()).set(prototype, registered);
  registry.findClassOf = findNearestClass;
}

const ownFields = (instance: object): WithFields =>
  isError(instance) ? fieldsOfError(instance) : { fields: { ...instance } };

function findNearestClass(instance: object): RegisteredClass | undefined {
  const prototype = Object.getPrototypeOf(instance) as object | null;
  if (!prototype) return undefined;
  return registry.classesByPrototype!.get(prototype) ?? findNearestClass(prototype);
}

/** Packs data as a packet of its own, which can be unpacked before the one that it travels in. */
function packApart(data: unknown, describe: Describe): Packet {
  const moving = new Set<Transferable>();
  const packet = pack(packetOf(data), describe, moving);
  transfers.set(packet, [...moving]);
  return packet;
}
