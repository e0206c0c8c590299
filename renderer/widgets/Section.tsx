import { ChevronRight } from 'lucide-react';
import { Collapsible } from 'radix-ui';
import type { ReactNode } from 'react';
import { Tooltip } from './Tooltip.tsx';

interface SectionProps {
  title: string;
  help?: string;
  /** Controls at the end of the header, such as a switch. */
  actions?: ReactNode;
  defaultOpen?: boolean;
  children?: ReactNode;
}

/** A titled, collapsible part of an inspector. */
export function Section({ title, help, actions, defaultOpen = true, children }: SectionProps): ReactNode {
  return (
    <Collapsible.Root asChild defaultOpen={defaultOpen}>
      <section className="section" aria-label={title}>
        <div className="section-header">
          <Collapsible.Trigger className="section-title">
            <ChevronRight />
            <Tooltip content={help} side="left">
              <span className="truncate">{title}</span>
            </Tooltip>
          </Collapsible.Trigger>
          {actions}
        </div>
        <Collapsible.Content>{children && <div className="section-body stack">{children}</div>}</Collapsible.Content>
      </section>
    </Collapsible.Root>
  );
}
