import { useCallback, useEffect, useRef } from 'react';
import { terminate } from 'worker-webpack-plugin/rpc';

export function useRemote<Api extends object>(start: () => Api): () => Api {
  const held = useRef<Api>(undefined);
  useEffect(() => {
    return () => {
      if (held.current) void terminate(held.current);
      held.current = undefined;
    };
  }, [start]);
  return useCallback(() => (held.current ??= start()), [start]);
}
