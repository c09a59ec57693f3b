import { Component, type ReactNode } from 'react';
import { Failure } from '../ui/states.tsx';

const FAILED = new Error(
  'This screen could not be loaded. The server may be out of reach, or have been upgraded.',
);

/** Shows a way out in place of a screen that has thrown, or whose script did not arrive. */
export class ErrorBoundary extends Component<{ children: ReactNode }, { hasFailed: boolean }> {
  override state = { hasFailed: false };

  static getDerivedStateFromError(): { hasFailed: boolean } {
    return { hasFailed: true };
  }

  override render(): ReactNode {
    if (!this.state.hasFailed) return this.props.children;
    return (
      <main className="page">
        <Failure error={FAILED} retry={() => location.reload()} />
      </main>
    );
  }
}
