import { useEffect, useEffectEvent, useRef, useState } from 'react';
import { messageOf } from '../../widgets/index.ts';

export interface JobState<Value> {
  /** The last result; it stays while the next is worked out. */
  value?: Value;
  fault?: string;
  busy: boolean;
}

/** Runs `job` whenever `key` changes, one at a time, skipping keys that were overtaken while they waited. */
export function useJob<Value>(key: unknown, job: () => Promise<Value> | undefined): JobState<Value> {
  const [state, setState] = useState<{ key?: unknown; value?: Value; fault?: string }>({});
  const queue = useRef<Promise<void>>(Promise.resolve());
  const start = useEffectEvent(job);
  useEffect(() => {
    let wanted = true;
    queue.current = queue.current.then(async () => {
      try {
        if (wanted) setState({ key, value: await start() });
      } catch (error) {
        setState({ key, fault: messageOf(error) });
      }
    });
    return () => {
      wanted = false;
    };
  }, [key]);
  return { value: state.value, fault: state.fault, busy: state.key !== key };
}
