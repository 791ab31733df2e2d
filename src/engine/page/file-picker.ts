/**
 * Gives the function that opens the system's file dialog, which needs a gesture. Keep it: Safari forgets the dialog of an
 * input that nothing refers to.
 */
export function filePicker(
  kind: { accept?: string; multiple?: boolean },
  onChoice: (files: File[]) => void,
  signal: AbortSignal,
): () => void {
  const input = Object.assign(document.createElement('input'), { type: 'file' }, kind);
  const onChange = (): void => {
    if (input.files?.length) onChoice([...input.files]);
    // Or choosing the same file again would be no change.
    input.value = '';
  };
  input.addEventListener('change', onChange, { signal });
  return () => input.click();
}
