// Reads from a compilation what codegen/ must know of it.
import type { Compilation } from 'webpack';
import type { Output } from '../../../core/codegen/description';
import { isDevelopment, platformOf, targetsDenoOrBun } from './read-config';

export function describeOutput({ compiler, outputOptions }: Compilation): Output {
  const { importMetaName, trustedTypes, crossOriginLoading } = outputOptions;
  return {
    platform: platformOf(compiler),
    prefersGlobalWorker: targetsDenoOrBun(compiler),
    isDevelopment: isDevelopment(compiler),
    metaUrl: `${importMetaName}.url`,
    runtime: compiler.webpack.RuntimeGlobals,
    hasHelperModules: false,
    trustedTypes: trustedTypes && {
      policyName: trustedTypes.policyName!,
      mayBeRefused: trustedTypes.onPolicyCreationFailure === 'continue',
    },
    cors: crossOriginLoading
      ? { withCredentials: crossOriginLoading === 'use-credentials' }
      : undefined,
  };
}
