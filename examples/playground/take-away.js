// Hands a result to the person, by the clipboard or as a file.
import { element } from './dom.js';

/** Says in `status` whether it has worked. */
export async function copy(text, what, status) {
  try {
    await navigator.clipboard.writeText(text);
    status.textContent = `Copied ${what}.`;
  } catch {
    status.textContent = 'The browser does not let this page copy.';
  }
}

export function download(bytes, path) {
  const href = URL.createObjectURL(new Blob([bytes], { type: 'application/octet-stream' }));
  element('a', { href, download: path.split(/[\\/]/).at(-1) || 'edited.ini' }).click();
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
