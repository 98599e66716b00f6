import { COMPOSITOR_TECHNIQUE_KEYWORDS } from '../keywords/compositor-technique.js';
import { MATERIAL_KEYWORDS, TECHNIQUE_KEYWORDS } from '../keywords/material.js';
import { PASS_KEYWORDS } from '../keywords/pass.js';
import { cite, createBlock, originOf, SHORT_UNIT_KEYWORDS, UNSTAGED_REF, type Block, type Line } from './block.js';
import type { Compilation } from './compilation.js';

const isPassLine = (line: Line) =>
  PASS_KEYWORDS.find(line.keyword) !== undefined || SHORT_UNIT_KEYWORDS.includes(line.keyword);
const isPassChild = (block: Block) => block.type === 'texture_unit' || block.type.endsWith(UNSTAGED_REF);
const has = (block: Block, type: string) => block.children.some((child) => child.type === type);

/** Puts in the levels that short forms leave out, so that inheritance sees one shape. */
export function expandShortForms(block: Block, compilation: Compilation): Block {
  if (block.type === 'material') return expandMaterial(block, compilation);
  if (!block.markup) return block;
  if (block.type === 'pass') return expandPass(block, compilation);
  if (block.type === 'compositor' && !has(block, 'technique')) {
    return wrap(
      block,
      'technique',
      (line) => COMPOSITOR_TECHNIQUE_KEYWORDS.find(line.keyword) !== undefined,
      () => true,
    );
  }
  return { ...block, children: block.children.map((child) => expandShortForms(child, compilation)) };
}

function expandMaterial(material: Block, compilation: Compilation): Block {
  if (has(material, 'technique')) {
    return { ...material, children: material.children.map((child) => expandShortForms(child, compilation)) };
  }
  // An empty element is a plain white material, while an empty script block stays empty, as in OGRE.
  const needsPass = material.markup === true && material.parents.length === 0;
  const withPass = has(material, 'pass') ? material : wrap(material, 'pass', isPassLine, isPassChild, needsPass);
  const children = withPass.children.map((child) =>
    child.type === 'pass' && (child.markup || withPass !== material) ? expandPass(child, compilation) : child,
  );
  const isTechniqueLine = ({ keyword }: Line) => !MATERIAL_KEYWORDS.find(keyword) && !!TECHNIQUE_KEYWORDS.find(keyword);
  return wrap({ ...withPass, children }, 'technique', isTechniqueLine, (child) => child.type === 'pass');
}

function expandPass(pass: Block, compilation: Compilation): Block {
  const withUnit = wrap(
    pass,
    'texture_unit',
    (line) => line.keyword === 'texture',
    () => false,
  );
  const filtering = withUnit.lines.filter((line) => line.keyword === 'filtering');
  const lines = withUnit.lines.filter((line) => line.keyword !== 'filtering');
  let { children } = withUnit;
  if (filtering.length > 0 && !has(withUnit, 'texture_unit')) {
    compilation.warn(
      'no-effect',
      '"filtering" has no effect here: it sets the texture units beside it, and there are none.',
      filtering[0],
    );
  }
  children = children.map((child) =>
    child.type === 'texture_unit' ? { ...child, lines: [...filtering.slice(-1), ...child.lines] } : child,
  );
  return { ...withUnit, lines, children: stageReferences(children, compilation) };
}

/** Moves some of a block's contents into a new first child. */
function wrap(
  block: Block,
  type: string,
  takesLine: (line: Line) => boolean,
  takesChild: (child: Block) => boolean,
  evenIfEmpty = false,
): Block {
  const lines = block.lines.filter(takesLine);
  const children = block.children.filter(takesChild);
  if (lines.length + children.length === 0 && !evenIfEmpty) return block;
  // Short forms override by position, in scripts too.
  const inner = createBlock(type, { ...originOf(block), markup: true, lines, children });
  return {
    ...block,
    lines: block.lines.filter((line) => !takesLine(line)),
    children: [inner, ...block.children.filter((child) => !takesChild(child))],
  };
}

function stageReferences(children: readonly Block[], compilation: Compilation): Block[] {
  const stages = children.map((child) =>
    child.type === UNSTAGED_REF ? compilation.scope.programType(child.name) : undefined,
  );
  const taken = new Set(stages.filter((stage) => stage !== undefined));
  const used = new Set<string>();
  return children.map((child, index) => {
    if (child.type !== UNSTAGED_REF) return child;
    // A missing program takes a free stage, so that the pass is known to need it.
    const stage = stages[index] ?? (['fragment', 'vertex'] as const).find((free) => !taken.has(free)) ?? 'compute';
    taken.add(stage);
    if (used.has(stage))
      compilation.warn('no-effect', `${cite(child.name)} replaces the pass's earlier ${stage} program.`, child);
    used.add(stage);
    return { ...child, type: `${stage}_${UNSTAGED_REF}` };
  });
}
