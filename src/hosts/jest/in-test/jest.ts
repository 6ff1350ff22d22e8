// Jest gives this object to every module, as it gives `require`.
declare const jest: Jest | undefined;

interface Jest {
  isolateModules(run: () => void): void;
  requireActual(request: string): unknown;
  isEnvironmentTornDown?(): boolean;
}

// `injectGlobals: false` takes it away, and leaves the import.
export const jestObject: Jest =
  typeof jest === 'undefined' ? module.require('@jest/globals').jest : jest;
