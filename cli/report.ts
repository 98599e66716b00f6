import type { Diagnostic } from '../core/formats/diagnostic.js';
import type { Report } from './check.js';

const counted = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** Messages quote the files, whose control characters a terminal would obey. */
const printable = (text: string): string => text.replace(/\p{Cc}/gu, '\ufffd');

function formatDiagnostic({ file, line, severity, code, message }: Diagnostic): string {
  const place = [file, line].filter((part) => part !== undefined).join(':');
  return printable(`${place && `${place}: `}${severity}: ${message} [${code}]`);
}

/** One line for each diagnostic, in the form that editors and terminals link to the file, and then the totals. */
export function formatReport({ files, errors, warnings, diagnostics }: Report): string {
  const totals = `${counted(files, 'file')} checked: ${counted(errors, 'error')}, ${counted(warnings, 'warning')}`;
  return [...diagnostics.map(formatDiagnostic), totals].join('\n');
}
