import type { ReactNode } from 'react';

interface Props {
  readonly fileName: string;
  readonly onClick: () => void;
  /** A `Thumbnail`. */
  readonly children: ReactNode;
}

/** One file in a grid of the class `tiles`. */
export function Tile({ fileName, onClick, children }: Props): ReactNode {
  return (
    <li>
      <button type="button" className="tile" onClick={onClick}>
        {children}
        <bdi className="truncate">{fileName}</bdi>
      </button>
    </li>
  );
}
