import 'axe-core';

/** The rules of axe-core that an element and its content break. */
export async function violationsOf(element) {
  const { violations } = await globalThis.axe.run(element);
  return violations.map(({ id, nodes }) => `${id}: ${nodes[0].html}`);
}
