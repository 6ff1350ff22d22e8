let rows = [];
const searched = [];

export async function load(file, onProgress) {
  let text = '';
  let bytes = 0;
  const decoder = new TextDecoder();
  for await (const chunk of file.stream()) {
    text += decoder.decode(chunk, { stream: true });
    bytes += chunk.length;
    await onProgress(bytes / file.size);
  }
  rows = text.split('\n');
}

export function search(word) {
  searched.push(word);
  return rows.filter((row) => row.includes(word)).slice(0, 50);
}

export const getSearched = () => searched;
