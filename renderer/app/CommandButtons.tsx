import type { ReactNode } from 'react';
import { IconButton } from '../widgets/index.ts';
import type { Command } from './command.ts';

/** An icon button for each of the commands named in `ids`, in that order. */
export function CommandButtons({ commands, ids }: { commands: Command[]; ids: string[] }): ReactNode {
  return ids.map((wanted) => {
    const { id, icon, label = '', shortcut, enabled, checked, run } = commands.find((each) => each.id === wanted) ?? {};
    return (
      icon && (
        <IconButton
          key={id}
          {...{ icon, label, shortcut }}
          active={checked}
          disabled={enabled === false}
          onClick={() => run?.()}
        />
      )
    );
  });
}
