import type { VNode } from 'preact';
import { useState } from 'preact/hooks';

export function CommandLine({ text, label }: { readonly text: string; readonly label: string }): VNode {
  const [copied, setCopied] = useState('');
  const copy = (): void => void navigator.clipboard.writeText(text).then(() => setCopied(text));
  return (
    <div class="command-line">
      <code aria-label={label}>{text.split(' ').map((word, index) => [index > 0 && ' ', <span>{word}</span>])}</code>
      {isSecureContext && (
        <button type="button" class="link" onClick={copy}>
          {copied === text ? 'Copied' : 'Copy'}
        </button>
      )}
    </div>
  );
}
