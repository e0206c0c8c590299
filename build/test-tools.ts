import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { chromium } from '@playwright/test';

const SYSTEM_BROWSERS = [
  '/usr/bin/chromium',
  '/usr/bin/google-chrome',
  '/Applications/Google Chrome.app/Contents/MacOS/Google Chrome',
  'C:\\Program Files\\Google\\Chrome\\Application\\chrome.exe',
];

/** vtk.js needs WebGL, which a machine with no graphics card gets from SwiftShader. */
export const CHROMIUM_OPTIONS = ['--use-angle=swiftshader', '--enable-unsafe-swiftshader'];

export const findChromium = (): string | undefined =>
  [process.env.WAKELINE_CHROMIUM, ...SYSTEM_BROWSERS, chromium.executablePath()].find(
    (path) => path && existsSync(path),
  );

const hasVtk = (): boolean => spawnSync('/usr/bin/python3', ['-c', 'import vtkmodules.vtkIOXML']).status === 0;

/** Only as root, as in CI: a test run never asks for a password. */
function installDebianPackage(name: string): void {
  if (process.getuid?.() !== 0 || !existsSync('/etc/debian_version')) return;
  console.error(`Installing ${name} for the tests.`);
  const env = { ...process.env, DEBIAN_FRONTEND: 'noninteractive' };
  const apt = (...options: string[]): unknown =>
    spawnSync('apt-get', ['-qq', '-o', 'DPkg::Lock::Timeout=120', ...options], { stdio: ['ignore', 'ignore', 2], env });
  apt('update');
  apt('install', '--yes', '--no-install-recommends', name);
}

export function ensureChromium(): void {
  if (!findChromium()) installDebianPackage('chromium');
  if (!findChromium()) spawnSync('playwright install --no-shell chromium', { shell: true, stdio: ['ignore', 2, 2] });
  if (!findChromium()) console.error('No Chromium could be had: install one, or name it in WAKELINE_CHROMIUM.');
}

/** VTK's own reader checks our result files; without it, that test reports itself skipped. */
export function ensureVtk(): void {
  if (!hasVtk()) installDebianPackage('python3-vtk9');
}

const MPI_PACKAGES = { openmpi: 'openmpi-bin', mpich: 'mpich' };

/** Debian gives each library's launcher a name of its own; elsewhere `mpirun` is of one or the other. */
export const findLauncher = (library: keyof typeof MPI_PACKAGES): string | undefined =>
  [`mpirun.${library}`, 'mpirun'].find((name) =>
    spawnSync(name, ['--version'], { encoding: 'utf8' }).stdout?.match(
      library === 'mpich' ? /HYDRA/ : /Open ?(MPI|RTE)/,
    ),
  );

/** Without a library, its tests report themselves skipped. */
export function ensureMpi(): void {
  for (const [library, name] of Object.entries(MPI_PACKAGES))
    if (!findLauncher(library as keyof typeof MPI_PACKAGES)) installDebianPackage(name);
}
