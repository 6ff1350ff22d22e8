// What a call does to the regions that it is given.
import type { Facts } from './facts';
import { METHODS, type Behaviour } from './known-names';
import {
  containerOf,
  Effect,
  parameterOf,
  parametersFrom,
  Region,
  Trait,
  type Action,
} from './regions';

export interface Value {
  region: Region;
  /** It was made right here, so changing it changes nothing that existed before. */
  isFresh?: boolean;
  isSpread?: boolean;
}

export interface Invocation {
  caller: Action;
  /** The action that has no use for the result, if there is one. */
  discardedIn?: Action;
  args: Value[];
  /**
   * In the arguments of a transpiler's helper, calling an import is part of a declaration, as with
   * a decorator.
   */
  isDeclaring?: boolean;
}

interface MethodCall extends Invocation {
  receiver: Value;
  name?: string;
  result: Region;
}

/** The object of a method may show what it is only after other calls have been followed. */
const ROUNDS = 3;

export class Calls {
  readonly #facts: Facts;
  #undecided: MethodCall[] = [];
  readonly #callbacks: (() => void)[] = [];
  readonly #mayLeave: { callee: Region; call: Invocation; name?: string }[] = [];

  constructor(facts: Facts) {
    this.#facts = facts;
  }

  /** A call of whatever functions `callee` holds. */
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
    this.#facts.call(call.caller, callee, call.discardedIn);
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
   * A function or a method of the language. Without a `behaviour`, it may do anything with what it
   * is given.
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
    if (isChanged && !subject.isFresh) this.#facts.writes.push([caller, subject.region]);
    const elements = () => subject.region.field();

    if (behaviour === 'assigns') for (const { region } of args) elements().merge(region.field());
    else if (behaviour === 'stores' && name !== 'sort')
      for (const { region } of args) elements().merge(region);
    else
      for (const { region } of args)
        this.#callBack(region, call, behaviour === 'passes' ? subject.region : elements, name);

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
    // What a made object gives may be a part of it.
    if (callee.has(Trait.Made)) return callee;
    return callee.has(Trait.Import)
      ? new Region(Trait.Made, callee.request)
      : new Region(Trait.Platform);
  }

  /** To be called when the whole module has been walked. */
  finish(): void {
    for (let round = 0; round < ROUNDS; round++) {
      for (const bind of this.#callbacks.splice(0)) bind();
      this.#undecided = this.#undecided.filter((call) => !this.#decide(call));
    }
    for (const call of this.#undecided) {
      const namesakes = this.#facts.namesakes(call.name ?? '');
      if (namesakes) call.receiver.region.field(call.name).merge(namesakes);
      this.#asOwn(call);
      if (call.name !== undefined && (!namesakes || METHODS.has(call.name))) this.#asBuiltIn(call);
    }
    for (const bind of this.#callbacks.splice(0)) bind();
    for (const { callee, call, name } of this.#mayLeave)
      if (callee.has(Trait.Outside)) this.#leave(callee, call, name);
  }

  /** A call of code outside the module. */
  #leave(
    callee: Region,
    { caller, discardedIn, args, isDeclaring }: Invocation,
    name?: string,
  ): void {
    const facts = this.#facts;
    const behaviour = METHODS.get(name ?? '');
    const isForeign = callee.has(Trait.UnknownGlobal | Trait.Import | Trait.Made);
    for (const { region } of args) {
      if (isForeign && behaviour === undefined) facts.handOver(caller, region);
      else if (behaviour !== 'stores') facts.handFunction(caller, region);
    }
    if (callee.has(Trait.Platform | Trait.UnknownGlobal)) caller.effects |= Effect.OnPlatform;
    if (!callee.has(Trait.Import | Trait.Made)) return;

    // The worker makes its own copy of a made object, and can fill that as it does a map.
    if (!callee.has(Trait.Import) && behaviour === 'stores')
      return void facts.writes.push([caller, callee]);
    if (!isDeclaring && behaviour === undefined) caller.effects |= Effect.UsesImport;
    // Nobody can tell what an import does. A call whose result goes unused is surely made to change
    // something.
    const actor = behaviour === 'stores' ? caller : behaviour === undefined && discardedIn;
    if (!actor) return;
    actor.effects |= Effect.OnImport;
    facts.writes.push([actor, callee]);
    if (callee.request !== undefined)
      facts.writes.push([actor, facts.cellOf('import', callee.request)]);
  }
}
