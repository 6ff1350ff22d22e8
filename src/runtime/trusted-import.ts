/**
 * `importScripts` for a shim or an injector under Trusted Types. With `mayBeRefused`, it goes on
 * without the policy if a CSP does not allow its name, as the page does.
 */
export = function trustedImport(policyName: string, mayBeRefused: boolean): (url: string) => void {
  const types = self.trustedTypes;
  const load = importScripts;
  if (!types) return load;

  const same = (text: string) => text;
  const create = types.createPolicy;
  let policy: ReturnType<typeof create>;
  try {
    policy = types.createPolicy(policyName, { createScript: same, createScriptURL: same });
  } catch (error) {
    if (mayBeRefused) return load;
    throw error;
  }
  // A name can be claimed only once, and the bundle is about to ask for the same one.
  types.createPolicy = (name, rules) =>
    name === policyName ? policy : create.call(types, name, rules);
  return (url) => load(policy.createScriptURL(url));
};
