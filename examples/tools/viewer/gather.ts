/** A file that the user brought, and its path from the folder that they chose. */
export interface BroughtFile {
  readonly path: string;
  readonly file: File;
}

export const MAX_FILES = 100_000;

export function pickedFiles(files: Iterable<File>): BroughtFile[] {
  return [...files].map((file) => ({ path: file.webkitRelativePath || file.name, file }));
}

async function* childrenOf(folder: FileSystemDirectoryEntry): AsyncGenerator<FileSystemEntry> {
  const reader = folder.createReader();
  // A reader gives a folder in batches, and then an empty one.
  for (;;) {
    const batch = await new Promise<FileSystemEntry[]>((resolve, reject) => {
      reader.readEntries(resolve, reject);
    });
    if (!batch.length) return;
    yield* batch;
  }
}

async function collect(entry: FileSystemEntry, found: BroughtFile[]): Promise<void> {
  if (entry.name.startsWith('.')) return;
  if (found.length >= MAX_FILES) throw new Error(`There are over ${MAX_FILES} files. Bring a smaller folder.`);
  if (entry.isDirectory) {
    for await (const child of childrenOf(entry as FileSystemDirectoryEntry)) await collect(child, found);
    return;
  }
  const file = await new Promise<File>((resolve, reject) => {
    (entry as FileSystemFileEntry).file(resolve, reject);
  });
  found.push({ path: entry.fullPath.slice(1), file });
}

/** Call it in the `drop` listener itself: the browser takes the items back afterwards. */
export async function droppedFiles({ items, files }: DataTransfer): Promise<BroughtFile[]> {
  const entries = [...items].flatMap((item) => item.webkitGetAsEntry() ?? []);
  if (!entries.length) return pickedFiles(files);
  const found: BroughtFile[] = [];
  for (const entry of entries) await collect(entry, found);
  return found;
}
