import {
  Activity,
  Box,
  ChartSpline,
  Droplets,
  Grid3x3,
  Grip,
  type LucideIcon,
  Play,
  Sigma,
  SquareDashed,
} from 'lucide-react';
import type { NodeId } from '../state/selection.ts';

export const NODE_INFO: Record<NodeId, { title: string; icon: LucideIcon; purpose: string }> = {
  geometry: { title: 'Geometry', icon: Box, purpose: 'The bodies in the flow' },
  markers: { title: 'Markers', icon: Grip, purpose: 'Where each body holds the fluid' },
  mesh: { title: 'Mesh', icon: Grid3x3, purpose: 'The domain and its cells' },
  physics: { title: 'Physics', icon: Droplets, purpose: 'The fluid and how it starts' },
  boundaries: { title: 'Boundaries', icon: SquareDashed, purpose: 'What happens at each face' },
  method: { title: 'Method', icon: Sigma, purpose: 'How the equations are solved' },
  monitors: { title: 'Monitors', icon: Activity, purpose: 'Probes and reference scales' },
  run: { title: 'Run', icon: Play, purpose: 'Duration, output and runs' },
  results: { title: 'Results', icon: ChartSpline, purpose: 'Fields, surfaces and forces' },
};
