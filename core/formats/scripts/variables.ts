/** The variables of a block and of those around it. */
export interface Variables {
  readonly own: ReadonlyMap<string, string> | undefined;
  readonly outer: Variables | undefined;
}

export function findVariable(name: string, variables: Variables | undefined): string | undefined {
  return variables && (variables.own?.get(name) ?? findVariable(name, variables.outer));
}
