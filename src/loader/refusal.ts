/**
 * A mistake in the user's project. Our stack would tell them nothing, so webpack is asked to hide
 * it.
 */
export class Refusal extends Error {
  override stack = '';
  readonly hideStack = true;
}
