import type { ReactNode } from 'react';

type Place = 'top-left' | 'top' | 'top-right' | 'right' | 'bottom-right' | 'bottom' | 'bottom-left';

/** HTML above the scene. Give its children the class `card` for a backing. */
export function Overlay({ at, children }: { at: Place; children: ReactNode }): ReactNode {
  return (
    <div className="overlay" data-at={at}>
      {children}
    </div>
  );
}
