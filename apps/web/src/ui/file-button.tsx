import type { VNode } from 'preact';

interface Props {
  readonly label: string;
  readonly onFiles: (files: readonly File[]) => void;
}

export function FileButton({ label, onFiles }: Props): VNode {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        multiple
        class="unseen"
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? []);
          // The same file can then be chosen again.
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </label>
  );
}
