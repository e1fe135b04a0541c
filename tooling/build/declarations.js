import ts from 'typescript';

/**
 * The last word of a parameter's type, as in `list` for `FaultList`.
 * @param {ts.ParameterDeclaration} parameter
 * @returns {string}
 */
function wordFor({ type }) {
  if (!type || !ts.isTypeReferenceNode(type) || !ts.isIdentifier(type.typeName)) return 'options';
  if (type.typeName.text === 'Pick') return 'fields';
  return /[A-Z][a-z]*$/.exec(type.typeName.text)?.[0].toLowerCase() ?? 'options';
}

/**
 * Gives each destructured parameter a name. A declaration would repeat its members, also those stripped as internal.
 * @type {ts.TransformerFactory<ts.SourceFile | ts.Bundle>}
 */
export const nameParameters = (context) => (file) => {
  /** @type {(parent: ts.Node) => ts.Visitor} */
  const visitorIn = (parent) => {
    const taken = new Set(
      ts.isFunctionLike(parent) ? parent.parameters.map(({ name }) => ts.isIdentifier(name) && name.text) : [],
    );
    return (node) => {
      if (!ts.isParameter(node) || !ts.isObjectBindingPattern(node.name))
        return ts.visitEachChild(node, visitorIn(node), context);
      let name = wordFor(node);
      while (taken.has(name)) name += '_';
      taken.add(name);
      const { questionToken, type } = node;
      return context.factory.createParameterDeclaration(undefined, undefined, name, questionToken, type);
    };
  };
  return ts.visitEachChild(file, visitorIn(file), context);
};
