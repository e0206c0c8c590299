import { Component, type ReactNode } from 'react';
import { Button, Empty, messageOf } from '../widgets/index.ts';

interface GuardProps {
  /** A change of it tries the children again. */
  resetKey?: unknown;
  children: ReactNode;
}

/** Keeps a fault in one panel from taking the window, and the unsaved work in it, with it. */
export class Guard extends Component<GuardProps, { fault: string | null }> {
  override state = { fault: null };

  static getDerivedStateFromError(error: unknown): { fault: string } {
    return { fault: messageOf(error) };
  }

  override componentDidUpdate(previous: GuardProps): void {
    if (this.state.fault !== null && previous.resetKey !== this.props.resetKey) this.setState({ fault: null });
  }

  override render(): ReactNode {
    if (this.state.fault === null) return this.props.children;
    return (
      <div className="guard">
        <Empty title="This panel could not be drawn">
          {this.state.fault}
          <Button onClick={() => this.setState({ fault: null })}>Try again</Button>
        </Empty>
      </div>
    );
  }
}
