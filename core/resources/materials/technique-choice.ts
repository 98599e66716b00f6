import { type Diagnostic, type Origin, warning } from '../../formats/diagnostic.js';
import type { MaterialDescription, TechniqueDescription } from '../../formats/scripts/descriptions.js';
import { gpu } from '../../gpu/device.js';

interface Rule {
  readonly include: boolean;
}

/** As in OGRE: no rule that excludes may match, and if any rule includes, one of those must. */
function admits<R extends Rule>(rules: readonly R[], matches: (rule: R) => boolean): boolean {
  const including = rules.filter((rule) => rule.include);
  return !rules.some((rule) => !rule.include && matches(rule)) && (!including.length || including.some(matches));
}

function matchesPattern(text: string, pattern: string): boolean {
  const parts = pattern.split('*');
  let at = 0;
  return (
    text.startsWith(parts[0]) &&
    text.endsWith(parts[parts.length - 1]) &&
    parts.every((part) => {
      const found = text.indexOf(part, at);
      at = found + part.length;
      return found >= 0;
    }) &&
    (parts.length > 1 || text === pattern)
  );
}

/** Why a technique cannot be drawn here, if it cannot. */
function obstacle({ gpuVendorRules, gpuDeviceRules }: TechniqueDescription): string | undefined {
  if (!gpuVendorRules.length && !gpuDeviceRules.length) return undefined;
  const { vendor = '', description = '', architecture = '' } = gpu.device?.adapterInfo ?? {};
  const name = description || architecture;
  const ofVendor = admits(gpuVendorRules, (rule) => rule.vendor.toLowerCase().replace(/^ati$/, 'amd') === vendor);
  const ofDevice = admits(gpuDeviceRules, ({ pattern, caseSensitive }) =>
    caseSensitive ? matchesPattern(name, pattern) : matchesPattern(name.toLowerCase(), pattern.toLowerCase()),
  );
  return ofVendor && ofDevice ? undefined : 'its GPU rules leave out this device';
}

/** The first technique that can be drawn, for each scheme and level of detail. `further` gives more obstacles. */
export function chooseTechniques(
  material: MaterialDescription,
  origin: Origin,
  diagnostics: Diagnostic[],
  further?: (technique: TechniqueDescription) => string | undefined,
): TechniqueDescription[] {
  const chosen: TechniqueDescription[] = [];
  material.techniques.forEach((technique, i) => {
    if (chosen.some(({ scheme, lodIndex }) => scheme === technique.scheme && lodIndex === technique.lodIndex)) return;
    const reason = obstacle(technique) ?? further?.(technique);
    if (!reason) chosen.push(technique);
    else
      diagnostics.push(
        warning('technique-skipped', `Technique ${i} of "${material.name}" is passed over: ${reason}.`, origin),
      );
  });
  return chosen;
}
