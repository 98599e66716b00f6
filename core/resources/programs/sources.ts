import { decodeText } from '../../formats/text.js';
import { type Asset, Assets } from '../files/assets.js';
import type { FileRequest, OpenFile } from '../files/file-system.js';

export interface SourceFile {
  readonly text: string;
  readonly file: OpenFile;
}

/** The files that programs are written in, and those that they include. */
export class Sources extends Assets<SourceFile> {
  read(request: FileRequest): Asset<SourceFile> {
    const { name, trusted = false, beside } = request;
    return this.use(JSON.stringify([name, trusted, beside?.place]), async (open) => {
      const file = await open(request);
      return { text: decodeText(file.data), file };
    });
  }
}
