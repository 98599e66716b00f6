import { PARAMETER_KEYWORDS, SHARED_PARAMETER_KEYWORDS } from '../keywords/parameters.js';
import type { BlockReader } from './block-reader.js';
import type { Parameter, ProgramParameters, SharedParameters } from './descriptions.js';

export function translateParameters(reader: BlockReader): ProgramParameters {
  const { parameters, sharedParamsRefs, useLinearColours } = reader.read(PARAMETER_KEYWORDS);
  reader.forEachChild(new Map());
  return { parameters: lastOfEach(parameters), sharedParamsRefs: [...new Set(sharedParamsRefs)], useLinearColours };
}

export function translateSharedParameters(reader: BlockReader): SharedParameters {
  reader.forEachChild(new Map());
  return { name: reader.name, parameters: lastOfEach(reader.read(SHARED_PARAMETER_KEYWORDS).parameters) };
}

function lastOfEach<Item extends Parameter>(parameters: readonly Item[]): Item[] {
  return [...new Map(parameters.map((parameter) => [parameter.target, parameter])).values()];
}
