// One element's entry in the manifest. Attributes come from the class's own table, which is what the element reads;
// types and doc comments come from the compiler, which also sees properties that are made from the keyword table.
import ts from 'typescript';

const isOurs = (node) => !node.getSourceFile().fileName.includes('/node_modules/');
const isHidden = (node) =>
  ts.getCombinedModifierFlags(node) & ts.ModifierFlags.NonPublicAccessibilityModifier ||
  ts.getJSDocTags(node).some((tag) => tag.tagName.text === 'internal');

/** A default as an author would write it. */
function defaultText(value) {
  if (typeof value === 'boolean') return value ? 'on' : 'off';
  if (Array.isArray(value) || ArrayBuffer.isView(value)) return Array.from(value, defaultText).join(' ') || undefined;
  if (value === 0xffffffff) return '0xffffffff';
  return (typeof value === 'string' && value) || Number.isFinite(value) ? String(value) : undefined;
}

/** A keyword's syntax is set as code, since Markdown would take its `<value>` for a tag. */
const takes = (syntax) => (/[<|]/.test(syntax) ? `Takes \`${syntax}\`.` : `Takes ${syntax}.`);

export function describeElement(checker, symbol, elementClass) {
  const type = checker.getDeclaredTypeOfSymbol(symbol);
  const commentOf = (documented) => ts.displayPartsToString(documented.getDocumentationComment(checker)) || undefined;
  const typeText = (some) => ({ text: checker.typeToString(some, undefined, ts.TypeFormatFlags.NoTruncation) });

  /** Tags of the form `@fires {Type} name - Description`. */
  const tagged = (tagName) =>
    symbol
      .getJsDocTags(checker)
      .filter(({ name }) => name === tagName)
      .map((tag) => {
        const written = ts.displayPartsToString(tag.text);
        const [, text, name = '', description] = /^(?:\{(.*?)\}\s*)?((?!- )\S+)?\s*(?:- )?(.*)$/s.exec(written);
        return { name, description, ...(tagName === 'fires' && { type: { text: text ?? 'Event' } }) };
      });

  function describeMember(member) {
    const { name, flags } = member;
    const memberType = checker.getTypeOfSymbol(member);
    if (flags & ts.SymbolFlags.Method) {
      const [signature] = memberType.getCallSignatures();
      const parameters = signature.parameters.map((parameter) => ({
        name: parameter.name,
        type: typeText(checker.getTypeOfSymbol(parameter)),
      }));
      const result = { type: typeText(signature.getReturnType()) };
      return { kind: 'method', name, description: commentOf(member), parameters, return: result };
    }
    const attribute = elementClass.attributes.find(({ property }) => property === name);
    const onlyGetter = flags & ts.SymbolFlags.GetAccessor && !(flags & ts.SymbolFlags.SetAccessor);
    const readonly = member.declarations?.some((node) => ts.getCombinedModifierFlags(node) & ts.ModifierFlags.Readonly);
    return {
      kind: 'field',
      name,
      description: attribute?.help ?? commentOf(member),
      type: typeText(memberType),
      readonly: onlyGetter || readonly ? true : undefined,
      attribute: attribute?.name,
    };
  }

  const members = checker
    .getPropertiesOfType(type)
    .filter(
      ({ name, declarations = [] }) =>
        !name.startsWith('#') && declarations.every(isOurs) && !declarations.some(isHidden),
    )
    .filter(
      ({ name }) => !['setAttribute', 'removeAttribute', 'addEventListener', 'removeEventListener'].includes(name),
    )
    .map(describeMember);

  const attributes = elementClass.attributes.flatMap(({ name, aliases, property, type, help, default: initial }) => {
    const said = help ?? members.find((member) => member.name === property)?.description;
    const common = {
      type: { text: type.options?.map((word) => `'${word}'`).join(' | ') ?? 'string' },
      default: defaultText(initial),
      fieldName: property,
    };
    return [
      { name, description: [said, takes(type.syntax)].filter(Boolean).join('\n\n'), ...common },
      ...aliases.map((alias) => ({ name: alias, description: `Another spelling of \`${name}\`.`, ...common })),
    ];
  });

  return {
    kind: 'class',
    name: symbol.name,
    description: commentOf(symbol),
    customElement: true,
    tagName: elementClass.tagName,
    attributes,
    members,
    events: tagged('fires'),
    slots: tagged('slot'),
    cssParts: tagged('csspart'),
    cssProperties: tagged('cssprop'),
  };
}
