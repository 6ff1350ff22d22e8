import { onScopeDispose } from 'vue';
import { terminate } from 'worker-webpack-plugin/rpc';

export function useRemote<Api extends object>(start: () => Api): () => Api {
  let remote: Api | undefined;
  onScopeDispose(() => {
    if (remote) void terminate(remote);
  });
  return () => (remote ??= start());
}
