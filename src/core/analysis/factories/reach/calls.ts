// What a call does to the regions that it is given.
import { Effect, type Action } from './actions';
import type { Facts } from './facts';
import { METHODS, type Behaviour } from './known-names';
import { containerOf, parameterOf, parametersFrom, Region, Trait } from './regions';

export interface Value {
  region: Region;
  /** Whether it was made right here, so that changing it changes nothing that existed before. */
  isFresh?: boolean;
  isSpread?: boolean;
}

export interface Invocation {
  caller: Action;
  /** The action that has no use for the result, if there is one. */
  droppedBy?: Action;
  args: Value[];
}

interface MethodCall extends Invocation {
  receiver: Value;
  name?: string;
  result: Region;
}

/** The object of a method may show what it is only after other calls have been followed. */
const ROUNDS = 3;

/**
 * An instance of the module's own class can be a map or the like only through a parent class. What
 * it then holds is kept apart from its members, which would otherwise all become one region.
 */
function inheritedContents(instance: Region): Region {
  const contents = instance.field('#inherited');
  return contents.merge(contents.field());
}

export class Calls {
  readonly #facts: Facts;
  #undecided: MethodCall[] = [];
  readonly #callbacks: (() => void)[] = [];
  /** Whether a callee is outside the module shows only at the end. */
  readonly #mayLeave: { callee: Region; call: Invocation; name?: string }[] = [];

  constructor(facts: Facts) {
    this.#facts = facts;
  }

  /** Follows a call of whatever functions `callee` holds. */
  invoke(callee: Region, call: Invocation, self?: Region): Region {
    // Nothing flows into the outside, or all that is ever passed there would become one.
    const isOutside = callee.has(Trait.Outside);
    const result = isOutside ? this.#resultFromOutside(callee) : callee.slot('result');
    if (!isOutside) {
      call.args.forEach(({ region, isSpread }, index) =>
        (isSpread ? parametersFrom : parameterOf)(callee, index).merge(region),
      );
      if (self) callee.slot('this').merge(self);
    }
    this.#facts.call(call.caller, callee, call.droppedBy);
    this.#mayLeave.push({ callee, call });
    return result;
  }

  method(receiver: Value, name: string | undefined, call: Invocation): Region {
    const pending = { ...call, receiver, name, result: new Region() };
    if (!this.#decide(pending)) this.#undecided.push(pending);
    this.#mayLeave.push({ callee: receiver.region, call, name });
    return pending.result;
  }

  /**
   * Follows a call of a function or method of the language. Without a `behaviour`, it is presumed
   * to change its subject.
   */
  builtIn(
    behaviour: Behaviour | undefined,
    subject: Value,
    call: Invocation,
    name?: string,
  ): Region {
    const { caller, args } = call;
    const isChanged =
      behaviour === undefined ||
      behaviour === 'stores' ||
      behaviour === 'assigns' ||
      behaviour === 'decorates';
    if (isChanged && !subject.isFresh)
      this.#facts.write(caller, subject.region, behaviour !== undefined);
    const elements = () => subject.region.field();

    if (behaviour === 'assigns') for (const { region } of args) elements().merge(region.field());
    else if (behaviour === 'stores' && name !== 'sort') {
      const stored = subject.region.has(Trait.Weak) ? args.slice(1) : args;
      for (const { region } of stored) elements().merge(region);
    } else {
      const given = behaviour === 'passes' ? subject.region : elements;
      for (const { region } of args) this.#callBack(region, call, given, name);
    }

    if (behaviour === 'reads') return new Region();
    if (name === 'reduce' || name === 'reduceRight')
      return (args[0]?.region.slot('result') ?? new Region()).merge(args[1]?.region ?? elements());
    if (behaviour === 'picks' || name === 'pop' || name === 'shift') return elements();
    if (behaviour !== 'copies') return subject.region;
    return this.#copy(subject.region, args, name);
  }

  #copy(subject: Region, args: Value[], name?: string): Region {
    if (name === 'map') return containerOf(args[0]?.region.slot('result') ?? new Region());
    const copy = containerOf(subject.field());
    if (name === 'WeakMap' || name === 'WeakSet') copy.merge(new Region(Trait.Weak));
    for (const { region } of args) {
      if (region.bodies.length > 0) copy.field().merge(region.slot('result'));
      else if (region.has(Trait.Data)) copy.field().merge(region.field());
    }
    // Pairs and nested lists are not told apart from what they hold.
    if (/^(entries|flat|flatMap|Map|WeakMap|Object\.(entries|fromEntries))$/.test(name ?? ''))
      copy.field().merge(copy.field().field());
    return copy;
  }

  /**
   * An argument of a built-in function may be a function, which is then called with the subject's
   * elements.
   */
  #callBack(
    callback: Region,
    { caller }: Invocation,
    given: Region | (() => Region),
    name?: string,
  ): void {
    this.#facts.call(caller, callback, name === 'forEach' ? caller : undefined);
    this.#callbacks.push(() => {
      if (callback.bodies.length === 0) return;
      const element = typeof given === 'function' ? given() : given;
      const isFold = name === 'reduce' || name === 'reduceRight';
      parameterOf(callback, isFold ? 1 : 0).merge(element);
      if (isFold) parameterOf(callback, 0).merge(callback.slot('result'));
      if (name === 'sort' || name === 'toSorted') parameterOf(callback, 1).merge(element);
    });
  }

  /** Follows a method call if the kind of its object is known by now, and tells whether it is. */
  #decide(call: MethodCall): boolean {
    const { receiver, name, result } = call;
    if (receiver.region.has(Trait.Outside)) result.merge(this.#resultFromOutside(receiver.region));
    else if (name !== undefined && receiver.region.has(Trait.BuiltIn)) {
      // The module may have given it a method of its own.
      if (
        !METHODS.has(name) &&
        this.#facts.hasMethod(name) &&
        receiver.region.field().bodies.length > 0
      )
        this.#asOwn(call);
      this.#asBuiltIn(call);
    } else if (receiver.region.field(name).bodies.length > 0) this.#asOwn(call);
    else return false;
    return true;
  }

  /** Follows a call whose object has shown no such method, as every method of that name. */
  #decideByName(call: MethodCall): void {
    const { receiver, name } = call;
    const namesakes = this.#facts.namesakes(name ?? '');
    if (namesakes) receiver.region.field(name).merge(namesakes);
    this.#asOwn(call);
    if (name === undefined || (namesakes && !METHODS.has(name))) return;

    const isOwnInstance = namesakes && receiver.region.has(Trait.Data);
    const region = isOwnInstance ? inheritedContents(receiver.region) : receiver.region;
    this.#asBuiltIn({ ...call, receiver: { ...receiver, region } });
  }

  #asOwn(call: MethodCall): void {
    const { region } = call.receiver;
    call.result.merge(this.invoke(region.field(call.name), call, region));
  }

  #asBuiltIn(call: MethodCall): void {
    const { receiver, name, args, result } = call;
    // Babel marks a generator this way, and does not run it yet.
    const isMark = (name === 'm' || name === 'mark') && args[0]?.region.bodies.length;
    result.merge(
      isMark ? args[0]!.region : this.builtIn(METHODS.get(name ?? ''), receiver, call, name),
    );
  }

  #resultFromOutside(callee: Region): Region {
    // A method of an object that an import has made may return a part of that object, so a change
    // to the result counts as one to the object.
    if (callee.has(Trait.MadeByImport)) return callee;
    return callee.has(Trait.Import)
      ? new Region(Trait.MadeByImport, callee.request)
      : new Region(Trait.Platform);
  }

  /** Is called when the whole module has been walked. */
  finish(): void {
    for (let round = 0; round < ROUNDS; round++) {
      for (const bind of this.#callbacks.splice(0)) bind();
      this.#undecided = this.#undecided.filter((call) => !this.#decide(call));
    }
    for (const call of this.#undecided) this.#decideByName(call);
    for (const bind of this.#callbacks.splice(0)) bind();
    for (const { callee, call, name } of this.#mayLeave)
      if (callee.has(Trait.Outside)) this.#leave(callee, call, name);
  }

  /** Follows a call of code outside the module. `name` is that of the method, if it is one. */
  #leave(callee: Region, { caller, droppedBy, args }: Invocation, name?: string): void {
    const facts = this.#facts;
    const behaviour = METHODS.get(name ?? '');
    const mayChange = behaviour === undefined || behaviour === 'stores';
    // A function whose result is kept, as that of `memo(Component)` is, may be for later.
    const runner = mayChange ? droppedBy : caller;
    for (const { region } of args) {
      if (runner) facts.callBack(runner, region, name === 'forEach' ? runner : undefined);
    }
    if (callee.has(Trait.Platform | Trait.UnknownGlobal)) {
      caller.effects |= Effect.UsesPlatform | (mayChange ? Effect.ActsOnPlatform : 0);
    }
    if (!callee.has(Trait.Import | Trait.MadeByImport) || !mayChange) return;

    // The worker makes its own copy of what an import has made, and can fill that as it does a map.
    if (!callee.has(Trait.Import) && behaviour === 'stores') return facts.write(caller, callee);

    // Nobody can tell what an import does, but a call whose result is dropped is made for an
    // effect.
    const actor = behaviour === 'stores' ? caller : droppedBy;
    if (!actor) return;
    actor.effects |= Effect.ActsOnImport;
    if (!droppedBy) return;
    facts.write(droppedBy, callee);
    if (callee.has(Trait.Import) && callee.request !== undefined) {
      facts.write(droppedBy, facts.cellOf('import', callee.request));
    }
  }
}
