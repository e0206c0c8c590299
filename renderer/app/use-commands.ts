import { useRunCommands } from '../results/index.ts';
import { IMPORT_COMMAND, useEditCommands, useViewCommands } from '../setup/commands.ts';
import { usePrepared } from '../state/prepared.ts';
import { useProject } from '../state/project.ts';
import { reportError } from '../widgets/index.ts';
import type { Command } from './command.ts';
import { useFileCommands, useHistoryCommands } from './file-commands.ts';
import { useHelpCommands } from './help-commands.tsx';

/** Every command, in the order of the menus. A failure of any is shown to the user. */
export function useCommands(): Command[] {
  const malformed = usePrepared((state) => state.malformed);
  const open = useProject(({ id }) => id !== null) && !malformed;
  const ofProject = [...useHistoryCommands(), ...useEditCommands(), ...useViewCommands(), ...useRunCommands()];
  const commands = [
    ...useFileCommands(),
    IMPORT_COMMAND,
    ...ofProject.map((command) => (open ? command : { ...command, enabled: false })),
  ];
  return [...commands, ...useHelpCommands(commands)].map((command) => ({
    ...command,
    run: () => Promise.resolve().then(command.run).catch(reportError),
  }));
}
