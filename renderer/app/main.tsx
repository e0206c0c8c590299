import { createRoot } from 'react-dom/client';
import { host } from '../../electron/host/client.ts';
import { connectHost } from '../state/host.ts';
import { adoptProject } from '../state/project.ts';
import { reportError } from '../widgets/index.ts';
import { App } from './App.tsx';

await connectHost().then(host.currentProject).then(adoptProject).catch(reportError);
createRoot(document.getElementById('root') as HTMLElement).render(<App />);
