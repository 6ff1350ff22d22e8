// Has a function that is lent again arrive as the function that it arrived as before. Each time it
// comes by a loan of its own, which on Node has the async context of the call that passed it.
import { makeCall, type Control } from '../calls/call';
import { controls, registry } from '../registry';
import { holdWeakly, type Weak } from '../weak';
import type { Arrivals } from './borrower';
import type { Connection } from './connection';

type Callable = (...args: unknown[]) => Promise<unknown>;

class BorrowedFunction implements Control {
  /** How often it has arrived and not been released, as each call may release what it was given. */
  private uses = 0;
  /** Whether a call has the latest loan in its context, and so still needs it after the next. */
  private isLatestInContext = false;
  /** The loan that came with the factory's `args`. It serves the calls that bring none. */
  private fromArgs?: Control;
  readonly value: Callable = (...args) => (this.latest.makeCall ?? makeCall)(this.send, [], args);
  readonly send: Control['send'] = (call) => this.loan.send(call);

  constructor(private latest: Control) {}

  get borrowed() {
    return this.loan.borrowed;
  }

  private get loan(): Control {
    if (this.uses === 0) return this.latest;
    return registry.loansOfCall?.getStore()?.get(this.value) ?? this.fromArgs ?? this.latest;
  }

  add(loan: Control, { loans, isStart }: Arrivals): void {
    if (this.latest !== loan && !this.isLatestInContext) this.latest.stop();
    this.latest = loan;
    this.isLatestInContext = Boolean(loans?.set(this.value, loan));
    if (loans && isStart) this.fromArgs = loan;
    this.uses++;
  }

  readonly stop = (): void => {
    if (this.uses > 0 && --this.uses === 0) this.latest.stop();
  };
}

/** This is a class for the reason that borrowed.ts gives. */
class Entry {
  constructor(
    private readonly all: Map<string, Entry>,
    private readonly identity: string,
    readonly ref: Weak<BorrowedFunction>,
  ) {}

  /** Is called when the function has been collected. */
  stop(): void {
    if (this.all.get(this.identity) === this) this.all.delete(this.identity);
  }
}

export class BorrowedFunctions {
  private readonly entries = new Map<string, Entry>();

  constructor(private readonly connection: Connection) {}

  get(identity: string, loan: Control, arrivals: Arrivals): Callable {
    let borrowed = this.entries.get(identity)?.ref.deref();
    if (!borrowed) {
      borrowed = new BorrowedFunction(loan);
      const entry = new Entry(this.entries, identity, holdWeakly(borrowed));
      this.entries.set(identity, entry);
      this.connection.whenCollected(borrowed, entry);
      controls.set(borrowed.value, borrowed);
    }
    borrowed.add(loan, arrivals);
    return borrowed.value;
  }
}
