import { existsSync } from 'node:fs';
import { fileURLToPath } from 'node:url';

/** Public sample files and reference tables, kept beside the checkout. Tests that need them skip when it is absent. */
export const sharedData = process.env.WAKELINE_DATA ?? fileURLToPath(new URL('../../../shared/data', import.meta.url));
export const hasSharedData = existsSync(sharedData);
