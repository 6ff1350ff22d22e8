import { useCallback, useEffect, useRef } from 'react';
import { terminate } from 'worker-webpack-plugin/rpc';

export function useRemote(start) {
  const held = useRef();
  useEffect(() => {
    return () => {
      if (held.current) terminate(held.current);
      held.current = undefined;
    };
  }, [start]);
  return useCallback(() => (held.current ??= start()), [start]);
}
