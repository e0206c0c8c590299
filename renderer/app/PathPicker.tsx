import { ArrowUp, File, Folder } from 'lucide-react';
import { type ReactNode, useEffect, useEffectEvent, useState } from 'react';
import type { FolderListing } from '../../electron/host/api.ts';
import { host } from '../../electron/host/client.ts';
import { useHost } from '../state/host.ts';
import {
  ask,
  Button,
  Dialog,
  Empty,
  formatMemory,
  IconButton,
  messageOf,
  Notice,
  TextField,
} from '../widgets/index.ts';

type Purpose = 'open' | 'save';

const WORDING = {
  open: { title: 'Open', description: 'A Wakeline project, a case file, or the folder of a run.', action: 'Open' },
  save: { title: 'Save project', description: 'Its runs are kept in a folder beside it.', action: 'Save' },
};
const MAX_LISTED = 1000;
const ABSOLUTE = /^([/\\~]|[a-z]:[/\\])/i;

interface PathPickerProps {
  purpose: Purpose;
  suggestion: string;
  answer(path: string | null): void;
}

function PathPicker({ purpose, suggestion, answer }: PathPickerProps): ReactNode {
  const [listing, setListing] = useState<FolderListing | null>(null);
  const [fault, setFault] = useState('');
  const [name, setName] = useState(suggestion);
  const { title, description, action } = WORDING[purpose];

  const visit = async (folder?: string): Promise<void> => {
    try {
      setListing(await host.listFolder(purpose, folder));
      setFault('');
    } catch (error) {
      setFault(messageOf(error));
    }
  };
  const start = useEffectEvent(visit);
  useEffect(() => void start(), []);

  const typed = name.trim();
  const run = purpose === 'open' && typed === '' && listing?.isRun ? listing.path : null;
  const ready = run !== null || (typed !== '' && (listing !== null || ABSOLUTE.test(typed)));
  const accept = (): void => {
    if (ready) answer(run ?? (ABSOLUTE.test(typed) ? typed : `${listing?.prefix}${typed}`));
  };
  const footer = (
    <>
      <label className="input">
        <input
          data-autofocus
          aria-label="File name"
          placeholder="File name or full path"
          value={name}
          onChange={({ target }) => setName(target.value)}
          onFocus={({ target }) => target.select()}
          onKeyDown={(event) => {
            if (event.key !== 'Enter') return;
            event.preventDefault();
            accept();
          }}
        />
      </label>
      <Button onClick={() => answer(null)}>Cancel</Button>
      <Button variant="primary" disabled={!ready} onClick={accept}>
        {run ? 'Open this run' : action}
      </Button>
    </>
  );

  return (
    <Dialog title={title} description={description} width={580} footer={footer} onClose={() => answer(null)}>
      <div className="row">
        <IconButton
          icon={ArrowUp}
          label="Parent folder"
          disabled={!listing?.parent}
          onClick={() => visit(listing?.parent ?? undefined)}
        />
        <TextField label="Folder" value={listing?.path ?? ''} onChange={visit} />
      </div>
      {fault && <Notice tone="error">{fault}</Notice>}
      <div className="file-list">
        {listing?.entries.length === 0 && <Empty title="No projects in this folder" />}
        {listing?.entries.slice(0, MAX_LISTED).map((entry) => (
          <button
            type="button"
            key={entry.path}
            className="list-row"
            aria-current={!entry.folder && entry.name === name}
            onClick={() => (entry.folder ? visit(entry.path) : setName(entry.name))}
            onDoubleClick={() => entry.folder || answer(entry.path)}
          >
            {entry.folder ? <Folder /> : <File />}
            <span className="grow truncate">{entry.name}</span>
            {!entry.folder && <span className="muted">{formatMemory(entry.bytes)}</span>}
          </button>
        ))}
      </div>
    </Dialog>
  );
}

/** A path on the host's machine, from the system's dialog where there is one. Null if the user cancels. */
export const pickPath = (purpose: Purpose, suggestion = ''): Promise<string | null> =>
  useHost.getState().info?.nativeDialogs
    ? host.showDialog(purpose)
    : ask<string>((answer) => <PathPicker purpose={purpose} suggestion={suggestion} answer={answer} />);
