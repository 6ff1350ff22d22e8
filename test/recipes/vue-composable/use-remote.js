import { onScopeDispose } from 'vue';
import { terminate } from 'worker-webpack-plugin/rpc';

export function useRemote(start) {
  let remote;
  onScopeDispose(() => remote && terminate(remote));
  return () => (remote ??= start());
}
