import type { ReactNode } from 'react';
import { ResultsScene } from '../results/index.ts';
import { useProject } from '../state/project.ts';
import { Viewport } from '../viewport/Viewport.tsx';

export function Stage(): ReactNode {
  const planar = useProject(({ spec }) => !spec.mesh.z);
  return (
    <Viewport planar={planar}>
      <ResultsScene />
    </Viewport>
  );
}
