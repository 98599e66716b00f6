import { type Diagnostic, error, type Origin } from '../../formats/diagnostic.js';
import { gpu } from '../../gpu/device.js';
import { programModule } from '../../materials/programs/checked-objects.js';

/** The faults that the device finds in WGSL, each at `originOf` its line. Never rejects. */
export async function deviceFaults(code: string, originOf: (line: number) => Origin): Promise<Diagnostic[]> {
  const device = await gpu.request();
  const info = await (device && programModule(device, code).getCompilationInfo())?.catch(() => undefined);
  // A lost device finds no fault in anything.
  if (device && device !== gpu.device) return deviceFaults(code, originOf);
  return (info?.messages ?? [])
    .filter(({ type }) => type === 'error')
    .map(({ message, lineNum }) => error('program-invalid', message.trim().replace(/\.?$/, '.'), originOf(lineNum)));
}
