import { type ReactNode, useEffect, useEffectEvent } from 'react';
import { setTool } from '../state/tool.ts';
import { useScene } from '../viewport/hooks.ts';
import { Overlay } from '../viewport/Overlay.tsx';
import { Button } from '../widgets/index.ts';

interface ToolHintProps {
  /** What keys do while the tool is in hand. Escape always puts it down. */
  keys?: Record<string, () => void>;
  leave?: string;
  children: ReactNode;
}

const putDown = (): void => setTool('select');

/** Says what the tool in hand does, and how to leave it. */
export function ToolHint({ keys, leave = 'Done', children }: ToolHintProps): ReactNode {
  const { container } = useScene();
  const onKeyDown = useEffectEvent((event: KeyboardEvent): void => {
    const action = event.key === 'Escape' ? putDown : keys?.[event.key];
    if (!action || (event.target as HTMLElement).closest('input, textarea, [role=dialog], [role=menu]')) return;
    event.preventDefault();
    action();
  });
  useEffect(() => {
    container.dataset.tool = 'true';
    addEventListener('keydown', onKeyDown, true);
    return () => {
      delete container.dataset.tool;
      removeEventListener('keydown', onKeyDown, true);
    };
  }, [container]);

  return (
    <Overlay at="top">
      <div className="tool-hint card row">
        <span>{children}</span>
        <Button variant="ghost" onClick={putDown}>
          {leave}
        </Button>
      </div>
    </Overlay>
  );
}
