/** `importScripts` for a shim or an injector under Trusted Types. */
export = function trustedImport(policyName: string): (url: string) => void {
  const types = self.trustedTypes;
  if (!types) return (url) => importScripts(url);
  const same = (text: string) => text;
  const create = types.createPolicy;
  const policy = types.createPolicy(policyName, { createScript: same, createScriptURL: same });
  // A name can be claimed only once, and the bundle is about to ask for the same one.
  types.createPolicy = (name, rules) =>
    name === policyName ? policy : create.call(types, name, rules);
  return (url) => importScripts(policy.createScriptURL(url));
};
