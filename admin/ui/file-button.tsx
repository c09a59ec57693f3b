import { type ReactNode, useRef } from 'react';

interface Props {
  readonly onFiles: (files: File[]) => void;
  readonly accept?: string;
  readonly multiple?: boolean;
  readonly className?: string;
  readonly children: ReactNode;
}

/** A button that opens the browser's file chooser. */
export function FileButton({
  onFiles,
  className = 'button',
  children,
  ...input
}: Props): ReactNode {
  const ref = useRef<HTMLInputElement>(null);
  return (
    <>
      <button type="button" className={className} onClick={() => ref.current?.click()}>
        {children}
      </button>
      <input
        {...input}
        ref={ref}
        type="file"
        hidden
        onChange={({ target }) => {
          onFiles([...(target.files ?? [])]);
          // Otherwise choosing the same file again would be no change.
          target.value = '';
        }}
      />
    </>
  );
}
