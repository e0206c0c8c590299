import { ensureBuilt } from '../../../build/bundle.ts';

export default () => ensureBuilt();
