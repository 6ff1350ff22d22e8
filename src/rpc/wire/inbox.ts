/**
 * Runs deliveries in order, and can make them wait. Those that have waited are spaced by `gap`, so
 * that the result of an async function is copied before the next call can change it.
 */
export class Inbox {
  private waiting: (() => void)[] = [];
  private next = 0;
  private isPaused = false;
  private isDraining = false;

  constructor(private readonly gap?: () => Promise<void>) {}

  get isOpen(): boolean {
    return !this.isPaused && !this.isDraining;
  }

  add(deliver: () => void): void {
    if (this.isOpen) deliver();
    else this.waiting.push(deliver);
  }

  pause(): void {
    this.isPaused = true;
  }

  resume(): void {
    this.isPaused = false;
    if (!this.isDraining) void this.drain();
  }

  private async drain(): Promise<void> {
    this.isDraining = true;
    try {
      while (!this.isPaused && this.next < this.waiting.length) {
        this.takeNext()();
        await this.gap?.();
      }
    } finally {
      this.isDraining = false;
      // A delivery that has thrown must not hold up the others.
      if (!this.isPaused && this.next < this.waiting.length) void this.drain();
    }
  }

  /** `shift` takes time in proportion to the length of a long list. */
  private takeNext(): () => void {
    const deliver = this.waiting[this.next++]!;
    if (this.next * 2 >= this.waiting.length) {
      this.waiting = this.waiting.slice(this.next);
      this.next = 0;
    }
    return deliver;
  }
}
