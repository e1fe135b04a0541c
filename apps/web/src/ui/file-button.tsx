import type { VNode } from 'preact';
import { withPath } from './folders.js';

interface Props {
  readonly label: string;
  /** It chooses a folder, and gives all the files in that. */
  readonly isForFolder?: boolean;
  readonly onFiles: (files: readonly File[]) => void;
}

export function FileButton({ label, isForFolder, onFiles }: Props): VNode {
  return (
    <label class="button">
      {label}
      <input
        type="file"
        multiple
        {...(isForFolder && { webkitdirectory: true })}
        class="unseen"
        onChange={({ currentTarget }) => {
          const files = Array.from(currentTarget.files ?? [], (file) => withPath(file, file.webkitRelativePath));
          // The same file can then be chosen again.
          currentTarget.value = '';
          if (files.length > 0) onFiles(files);
        }}
      />
    </label>
  );
}
